import { range } from 'd3-array';
import { InputError } from '../base';
import { elementOf, numberOf, type Dataset } from './dataset';
import { concatBytes } from './multipart';

type Pixels = Uint8Array | Uint16Array;

const RLE_HEADER_BYTES = 64;

function damaged(): InputError {
  return new InputError('The pixel data is cut short or damaged. Export the file again.');
}

export function unpackBits(bytes: Uint8Array, first: number, count: number): Uint8Array {
  if (8 * bytes.length < first + count) throw damaged();
  const values = new Uint8Array(count);
  for (let i = 0, at = first; i < count; i++, at++) values[i] = (bytes[at >>> 3] >> (at & 7)) & 1;
  return values;
}

/** One segment of PS3.5 annex G, up to `limit` bytes of it. */
function decodeRuns(runs: Uint8Array, limit: number): Uint8Array {
  const decoded = new Uint8Array(limit + 128);
  let length = 0;
  for (let at = 0; at + 1 < runs.length && length < limit;) {
    const code = runs[at++];
    if (code < 128) decoded.set(runs.subarray(at, (at += code + 1)), length);
    else if (code > 128) decoded.fill(runs[at++], length, length + 257 - code);
    if (at > runs.length) throw damaged();
    length += code < 128 ? code + 1 : code > 128 ? 257 - code : 0;
  }
  return decoded.subarray(0, Math.min(length, limit));
}

/** Each byte of a pixel has a segment of its own, the most significant first. */
function decodeRle(fragment: Uint8Array, pixels: number, bits: number, samples: number): Pixels {
  const [count, , , , firstOffset] = fragment;
  if (
    count !== samples * Math.ceil(bits / 8) ||
    firstOffset !== RLE_HEADER_BYTES ||
    fragment.length <= RLE_HEADER_BYTES
  )
    throw new InputError(
      'The pixel data is compressed as JPEG, or in another way that cannot be read. Export it uncompressed, or as RLE.'
    );
  const header = new DataView(fragment.buffer, fragment.byteOffset, RLE_HEADER_BYTES);
  const offsets = range(count).map(i => header.getUint32(4 + 4 * i, true));
  const segments = offsets.map((from, i) =>
    decodeRuns(fragment.subarray(from, offsets[i + 1]), pixels)
  );
  const [high, low] = segments;
  // Writers differ on whether single bits are packed before they are encoded.
  if (bits === 1 && high.length < pixels) return unpackBits(high, 0, pixels);
  if (segments.some(({ length }) => length < pixels)) throw damaged();
  if (samples > 1) return concatBytes(segments);
  return count === 1 ? high : Uint16Array.from(high, (value, i) => (value << 8) | low[i]);
}

/**
 * Reads frames of unsigned 1, 8 or 16-bit pixels, plain or run-length encoded. They count from 0.
 * Colour comes as it is stored, which for run lengths is plane after plane.
 * `firstBits` says where each frame of single bits starts, if not straight after the last.
 */
export function frameReader(dataset: Dataset, firstBits?: number[]): (frame: number) => Pixels {
  const pixels = (numberOf(dataset, 'Rows') ?? 0) * (numberOf(dataset, 'Columns') ?? 0);
  const bits = numberOf(dataset, 'BitsAllocated') ?? 0;
  const samples = bits === 8 && numberOf(dataset, 'SamplesPerPixel') === 3 ? 3 : 1;
  const { bytes, fragments } = elementOf(dataset, 'PixelData') ?? {};
  if (![1, 8, 16].includes(bits) || !pixels) throw damaged();
  return frame => {
    const fragment = fragments?.at(frame + 1);
    if (fragment) return decodeRle(fragment, pixels, bits, samples);
    if (!bytes) throw damaged();
    if (bits === 1) return unpackBits(bytes, firstBits?.[frame] ?? frame * pixels, pixels);
    const length = (pixels * bits * samples) / 8;
    const own = bytes.subarray(frame * length, (frame + 1) * length);
    if (own.length < length) throw damaged();
    return bits === 8 ? own : new Uint16Array(Uint8Array.from(own).buffer);
  };
}
