import { inflateSync } from 'fflate';
import { InputError } from '../base';
import { elementOf, numberOf, type Dataset } from './dataset';

const RLE_HEADER_BYTES = 64;

function damaged(): InputError {
  return new InputError('The pixel data is cut short or damaged. Export the file again.');
}

/** PS3.5 annex G. Each byte of a pixel has a segment of its own, the most significant first. */
function decodeRle(fragment: Uint8Array, pixels: number, pixelBytes: number): Uint8Array {
  const header = new DataView(fragment.buffer, fragment.byteOffset, RLE_HEADER_BYTES);
  const decoded = new Uint8Array(pixels * pixelBytes);
  for (let segment = 0; segment < pixelBytes; segment++) {
    let at = header.getUint32(4 + 4 * segment, true);
    for (let pixel = 0; pixel < pixels;) {
      if (at + 1 >= fragment.length) throw damaged();
      const code = fragment[at++];
      const count = code < 128 ? code + 1 : code > 128 ? 257 - code : 0;
      for (let i = 0; i < count && pixel < pixels; i++)
        decoded[pixelBytes * ++pixel - 1 - segment] = fragment[code < 128 ? at + i : at];
      at += code < 128 ? count : Math.sign(count);
    }
  }
  return decoded;
}

function isRle(fragment: Uint8Array): boolean {
  const [segments, , , , firstOffset] = fragment;
  return fragment.length > RLE_HEADER_BYTES && segments <= 2 && firstOffset === RLE_HEADER_BYTES;
}

function unpack(fragment: Uint8Array, pixels: number, bits: number): Uint8Array {
  const length = Math.ceil((pixels * bits) / 8);
  if (isRle(fragment))
    return decodeRle(fragment, bits === 1 ? length : pixels, Math.ceil(bits / 8));
  try {
    // Every kind of JPEG starts with 0xFF, or with a box whose length starts with two zeros.
    if (fragment[0] !== 0xff && (fragment[0] || fragment[1])) {
      const inflated = inflateSync(fragment, { out: new Uint8Array(length + 1) });
      if (inflated.length >= length) return inflated;
    }
  } catch {
    // Reported below.
  }
  throw new InputError(
    'The pixel data is compressed as JPEG, or in another way that cannot be read. Export it uncompressed, or as RLE.'
  );
}

/** Reads frames of unsigned 1, 8 or 16-bit pixels, plain, run-length encoded or deflated. They count from 0. */
export function frameReader(dataset: Dataset): (frame: number) => Uint8Array | Uint16Array {
  const pixels = (numberOf(dataset, 'Rows') ?? 0) * (numberOf(dataset, 'Columns') ?? 0);
  const bits = numberOf(dataset, 'BitsAllocated') ?? 0;
  const { bytes, fragments } = elementOf(dataset, 'PixelData') ?? {};
  if (![1, 8, 16].includes(bits) || !pixels) throw damaged();
  return frame => {
    const fragment = fragments?.at(frame + 1);
    const data = fragment ? unpack(fragment, pixels, bits) : bytes;
    // Frames of one bit follow each other with no padding, so one may start inside a byte.
    const first = fragment ? 0 : frame * pixels;
    if (!data || 8 * data.length < (first + pixels) * bits) throw damaged();
    if (bits === 8) return data.subarray(first, first + pixels);
    const values = new Uint16Array(pixels);
    for (let i = 0, at = first; i < pixels; i++, at++)
      values[i] =
        bits === 1 ? (data[at >>> 3] >> (at & 7)) & 1 : data[2 * at] | (data[2 * at + 1] << 8);
    return values;
  };
}
