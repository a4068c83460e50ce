import { InputError } from '../base';
import {
  compressedFrame,
  compressionOf,
  decodeFrame,
  elementOf,
  frameReader,
  numberOf,
  type Decode,
  type DicomFile,
} from '../dicom';
import { unusable, type CtSlice } from './ctSlice';

type CtFile = Pick<DicomFile, 'dataset' | 'transferSyntaxUid'>;

/** The stored values of a slice in Hounsfield units. The file may be plain or run-length encoded. */
export function hounsfieldOf(
  { dataset }: Pick<CtFile, 'dataset'>,
  { frameIndex, columns, rows, rescale }: CtSlice,
  decoded?: Uint8Array | Uint16Array
): Float32Array {
  if (numberOf(dataset, 'BitsAllocated') !== 16 || (numberOf(dataset, 'SamplesPerPixel') ?? 1) > 1)
    throw unusable('its pixels are not 16-bit grey values');
  const { bytes, fragments } = elementOf(dataset, 'PixelData') ?? {};
  if (!fragments && (bytes?.length ?? 0) < 2 * columns * rows * (frameIndex + 1))
    throw unusable('an image has fewer pixels than its size calls for');
  const stored = decoded ?? frameReader(dataset)(frameIndex);
  const isSigned = numberOf(dataset, 'PixelRepresentation') === 1;
  const spareBits = 32 - (numberOf(dataset, 'BitsStored') ?? 16);
  const hu = new Float32Array(stored.length);
  for (let i = 0; i < hu.length; i++) {
    const shifted = stored[i] << spareBits;
    hu[i] =
      rescale.slope * (isSigned ? shifted >> spareBits : shifted >>> spareBits) + rescale.intercept;
  }
  return hu;
}

/** The same, however the file is compressed. */
export async function decodeSlice(
  file: CtFile,
  slice: CtSlice,
  decode: Decode
): Promise<Float32Array> {
  const stream = compressedFrame(file.dataset, slice.frameIndex);
  const codec = compressionOf(file.transferSyntaxUid);
  if (!stream || codec === 'RLE') return hounsfieldOf(file, slice);
  if (codec !== 'lossless JPEG' && codec !== 'JPEG-LS' && codec !== 'JPEG 2000')
    throw new InputError(
      `The CT is compressed${codec ? ` as ${codec}` : ''} (${file.transferSyntaxUid}), which the command line cannot unpack. Export it uncompressed or lossless, or find the seeds in the viewer.`
    );
  return hounsfieldOf(file, slice, await decodeFrame(codec, stream, slice, decode));
}
