import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { range } from 'd3-array';
import { encodeDicom } from '../../src/core/dicom/encode';

// CT images as an archive sends them. Lossless JPEG and RLE are written here, from their standards.

const pixelsOf = image => new Uint16Array(Uint8Array.from(image.PixelData.value).buffer);
const word = (value: number) => [value >> 8, value & 255];

/** T.81 process 14 with the first predictor. Each of the 17 sizes of difference has a code of 5 bits. */
function losslessJpeg(pixels: Uint16Array, { Rows, Columns }) {
  const segment = (marker, body) => [0xff, marker, ...word(body.length + 2), ...body];
  const bytes = [
    ...[0xff, 0xd8],
    ...segment(0xc3, [16, ...word(Rows), ...word(Columns), 1, 1, 0x11, 0]),
    ...segment(0xc4, [0, ...range(16).map(i => (i === 4 ? 17 : 0)), ...range(17)]),
    ...segment(0xda, [1, 1, 0, 1, 0, 0]),
  ];
  let [held, count] = [0, 0];
  const put = (value: number, bits: number) => {
    held = (held << bits) | (value & ((1 << bits) - 1));
    for (count += bits; count >= 8; count -= 8) {
      bytes.push((held >> (count - 8)) & 255);
      if (bytes.at(-1) === 255) bytes.push(0);
    }
  };
  pixels.forEach((value, i) => {
    const difference =
      ((value - (i ? pixels[i % Columns ? i - 1 : i - Columns] : 2 ** 15)) << 16) >> 16;
    const size = 32 - Math.clz32(Math.abs(difference));
    put(size, 5);
    if (size < 16) put(difference < 0 ? difference - 1 : difference, size);
  });
  put(255, (8 - count) % 8);
  bytes.push(0xff, 0xd9);
  return Uint8Array.from(bytes);
}

/** PS3.5 annex G, in runs of at most 128 bytes. */
function rle(pixels: Uint16Array) {
  const [high, low] = [8, 0].map(shift => {
    const plane = Uint8Array.from(pixels, value => value >> shift);
    const runs = range(0, plane.length, 128).flatMap(at => {
      const run = plane.subarray(at, at + 128);
      const isEven = run.length > 1 && run.every(value => value === run[0]);
      return isEven ? [257 - run.length, run[0]] : [run.length - 1, ...run];
    });
    return Uint8Array.from(runs.length % 2 ? runs.concat(0) : runs);
  });
  const header = new Uint32Array(16);
  header.set([2, 64, 64 + high.length]);
  return Buffer.concat([new Uint8Array(header.buffer), high, low]);
}

function encodeWith(Encoder) {
  return (pixels: Uint16Array, image) => {
    const encoder = new Encoder();
    encoder
      .getDecodedBuffer({
        width: image.Columns,
        height: image.Rows,
        bitsPerSample: 16,
        componentCount: 1,
        isSigned: image.PixelRepresentation === 1,
      })
      .set(new Uint8Array(pixels.buffer));
    encoder.encode();
    const stream = Uint8Array.from(encoder.getEncodedBuffer());
    encoder.delete();
    return stream;
  };
}

/** Unbundled, so that in the benchmark too each library finds its WebAssembly. */
const start = (library: string) =>
  createRequire(resolve('package.json'))(library)({ print: () => {} });

const COMPRESSIONS = {
  'lossless JPEG': ['4.70', async () => losslessJpeg],
  'JPEG-LS': [
    '4.80',
    async () => encodeWith((await start('@cornerstonejs/codec-charls/wasmjs')).JpegLSEncoder),
  ],
  'JPEG 2000': [
    '4.90',
    async () => encodeWith((await start('@cornerstonejs/codec-openjpeg/wasmjs')).J2KEncoder),
  ],
  RLE: ['5', async () => rle],
};
export const COMPRESSION_NAMES = Object.keys(COMPRESSIONS);

/** A function that makes a compressed file of an image. `change` may damage each frame's stream. */
export async function compressor(name: string) {
  const [ending, load] = COMPRESSIONS[name];
  const encode = await load();
  return (image, change = (stream: Uint8Array) => stream) => {
    const [pixels, size] = [pixelsOf(image), image.Rows * image.Columns];
    const value = range(0, pixels.length, size).map(at =>
      Uint8Array.from(change(encode(pixels.slice(at, at + size), image)))
    );
    return encodeDicom({ ...image, PixelData: { vr: 'OB', value } }, `1.2.840.10008.1.2.${ending}`);
  };
}

/** The images as the frames of one Enhanced CT. */
export function enhancedCt(images) {
  const { ImageOrientationPatient, PixelSpacing, SliceThickness } = images[0];
  const moved = [
    'ImageOrientationPatient',
    'ImagePositionPatient',
    'PixelSpacing',
    'SliceThickness',
    'RescaleSlope',
    'RescaleIntercept',
  ];
  return {
    ...images[0],
    ...Object.fromEntries(moved.map(keyword => [keyword, undefined])),
    SOPClassUID: '1.2.840.10008.5.1.4.1.1.2.1',
    NumberOfFrames: images.length,
    SharedFunctionalGroupsSequence: [
      {
        PlaneOrientationSequence: [{ ImageOrientationPatient }],
        PixelMeasuresSequence: [{ PixelSpacing, SliceThickness }],
      },
    ],
    PerFrameFunctionalGroupsSequence: images.map(
      ({ ImagePositionPatient, RescaleSlope, RescaleIntercept }) => ({
        PlanePositionSequence: [{ ImagePositionPatient }],
        PixelValueTransformationSequence: [{ RescaleSlope, RescaleIntercept, RescaleType: 'HU' }],
      })
    ),
    PixelData: {
      vr: 'OW',
      value: Uint8Array.from(Buffer.concat(images.map(image => image.PixelData.value))),
    },
  };
}
