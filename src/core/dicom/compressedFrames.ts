import { InputError } from '../base';
import { elementOf, numberOf, type Dataset } from './dataset';
import { concatBytes } from './multipart';

const ITEM_HEADER_BYTES = 8;

export function frameCountOf(dataset: Dataset): number {
  return Math.max(1, numberOf(dataset, 'NumberOfFrames') ?? 1);
}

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

/** The stored bytes of one frame, counted from 0. Null if the pixels are not compressed. */
export function compressedFrame(dataset: Dataset, frame: number): Uint8Array | null {
  const fragments = elementOf(dataset, 'PixelData')?.fragments;
  return fragments?.length
    ? concatBytes(splitFragments(fragments, frameCountOf(dataset))[frame])
    : null;
}
