import { InputError } from '@core/base';
import type { Codec, Decode } from '@core/dicom';

// Each library is loaded when the first image needs it.

type DecodeStream = (stream: Uint8Array) => Uint8Array;

/** The libraries would otherwise write into the command's output. */
const QUIET = { print: (): void => undefined, printErr: (): void => undefined };

function decodeWith(Decoder: new () => WasmDecoder): DecodeStream {
  return stream => {
    const decoder = new Decoder();
    try {
      decoder.getEncodedBuffer(stream.length).set(stream);
      decoder.decode();
      return new Uint8Array(decoder.getDecodedBuffer());
    } finally {
      decoder.delete();
    }
  };
}

const LOADERS: Record<Codec, () => Promise<DecodeStream>> = {
  async 'lossless JPEG'() {
    const { Decoder } = await import('jpeg-lossless-decoder-js');
    return stream =>
      new Uint8Array(new Decoder().decompress(stream.buffer, stream.byteOffset, stream.length));
  },
  async 'JPEG-LS'() {
    const { default: start } = await import('@cornerstonejs/codec-charls/decodewasmjs');
    const { default: wasmBinary } = await import('@cornerstonejs/codec-charls/decodewasm');
    return decodeWith((await start({ wasmBinary, ...QUIET })).JpegLSDecoder);
  },
  async 'JPEG 2000'() {
    const { default: start } = await import('@cornerstonejs/codec-openjpeg/decodewasmjs');
    const { default: wasmBinary } = await import('@cornerstonejs/codec-openjpeg/decodewasm');
    return decodeWith((await start({ wasmBinary, ...QUIET })).J2KDecoder);
  },
};

const loaded: Partial<Record<Codec, Promise<DecodeStream>>> = {};

export const decodePixels: Decode = async (codec, stream) => {
  const decode = await (loaded[codec] ??= LOADERS[codec]());
  try {
    return decode(stream);
  } catch {
    throw new InputError(`An image's ${codec} data is damaged. Export it again.`);
  }
};
