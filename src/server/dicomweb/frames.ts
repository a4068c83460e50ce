import { InputError } from '@core/base';
import {
  compressedFrame,
  elementOf,
  frameCountOf,
  numberOf,
  textOf,
  TRANSFER_SYNTAX,
  type DicomFile,
  type Part,
} from '@core/dicom';

/** PS3.18 table 8.7.3-5, by the end of the transfer syntax. */
const MEDIA_TYPES: [RegExp, string][] = [
  [/\.1\.2\.5$/, 'image/dicom-rle'],
  [/\.4\.(50|51|57|70)$/, 'image/jpeg'],
  [/\.4\.8[01]$/, 'image/jls'],
  [/\.4\.9[01]$/, 'image/jp2'],
  [/\.4\.20[1-3]$/, 'image/jphc'],
];

/** A frame as it is stored, counted from 1. Null if there is no such frame. */
export function frameOf(file: DicomFile, frame: number): Part | null {
  const { dataset, transferSyntaxUid } = file;
  const pixels = elementOf(dataset, 'PixelData');
  if (!(frame >= 1 && frame <= frameCountOf(dataset))) return null;
  const stream = compressedFrame(dataset, frame - 1);
  if (stream) {
    const mediaType =
      MEDIA_TYPES.find(([pattern]) => pattern.test(transferSyntaxUid))?.[1] ??
      'application/octet-stream';
    return {
      contentType: `${mediaType}; transfer-syntax=${transferSyntaxUid}`,
      bytes: stream,
    };
  }
  const size = (keyword: string): number => numberOf(dataset, keyword) ?? 1;
  const samples =
    textOf(dataset, 'PhotometricInterpretation') === 'YBR_FULL_422' ? 2 : size('SamplesPerPixel');
  const frameBits = size('Rows') * size('Columns') * samples * size('BitsAllocated');
  if (frameBits % 8 && frame > 1)
    throw new InputError('These 1-bit frames do not start on a byte. Retrieve the whole instance.');
  const frameBytes = Math.ceil(frameBits / 8);
  if (!pixels?.bytes || pixels.bytes.length < frame * frameBytes) return null;
  return {
    contentType: `application/octet-stream; transfer-syntax=${TRANSFER_SYNTAX.explicitLittle}`,
    bytes: pixels.bytes.subarray((frame - 1) * frameBytes, frame * frameBytes),
  };
}
