import { InputError } from '@core/base';
import {
  concatBytes,
  elementOf,
  numberOf,
  textOf,
  TRANSFER_SYNTAX,
  type DicomFile,
  type Part,
} from '@core/dicom';

const ITEM_HEADER_BYTES = 8;

/** PS3.18 table 8.7.3-5, by the end of the transfer syntax. */
const MEDIA_TYPES: [RegExp, string][] = [
  [/\.1\.2\.5$/, 'image/dicom-rle'],
  [/\.4\.(50|51|57|70)$/, 'image/jpeg'],
  [/\.4\.8[01]$/, 'image/jls'],
  [/\.4\.9[01]$/, 'image/jp2'],
  [/\.4\.20[1-3]$/, 'image/jphc'],
];

/** A frame may span fragments. The offset table says where each starts; without one, the codec's marker does. */
function splitFragments([table, ...fragments]: Uint8Array[], frameCount: number): Uint8Array[][] {
  if (frameCount === 1) return [fragments];
  if (fragments.length === frameCount) return fragments.map(fragment => [fragment]);
  const offsets = new Set(new Uint32Array(Uint8Array.from(table).buffer, 0, table.length >> 2));
  const frames: Uint8Array[][] = [];
  let offset = 0;
  for (const fragment of fragments) {
    const starts = offsets.size
      ? offsets.has(offset)
      : fragment[0] === 0xff && [0xd8, 0x4f].includes(fragment[1]);
    if (starts) frames.push([]);
    frames.at(-1)?.push(fragment);
    offset += ITEM_HEADER_BYTES + fragment.length;
  }
  if (frames.length !== frameCount)
    throw new InputError('The compressed image cannot be divided into its frames.');
  return frames;
}

export function frameCountOf({ dataset }: DicomFile): number {
  return Math.max(1, numberOf(dataset, 'NumberOfFrames') ?? 1);
}

/** A frame as it is stored, counted from 1. Null if there is no such frame. */
export function frameOf(file: DicomFile, frame: number): Part | null {
  const { dataset, transferSyntaxUid } = file;
  const pixels = elementOf(dataset, 'PixelData');
  if (!(frame >= 1 && frame <= frameCountOf(file))) return null;
  if (pixels?.fragments?.length) {
    const mediaType =
      MEDIA_TYPES.find(([pattern]) => pattern.test(transferSyntaxUid))?.[1] ??
      'application/octet-stream';
    return {
      contentType: `${mediaType}; transfer-syntax=${transferSyntaxUid}`,
      bytes: concatBytes(splitFragments(pixels.fragments, frameCountOf(file))[frame - 1]),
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
