import { Inflate } from 'pako';
import { InputError, LIMITS } from '../base';
import { concatBytes } from '../dicom';

/** A volume of 512 × 512 × 512 in four bytes a voxel, and its header. */
const MAX_MASK_BYTES = LIMITS.fileBytes + 2 ** 20;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Unpacks gzip or zlib. Unlike fflate, pako checks their checksums. */
export function inflate(bytes: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let [size, status] = [0, NaN];
  const stream = new Inflate({ chunkSize: 2 ** 20 });
  stream.onData = chunk => {
    chunks.push(chunk);
    if ((size += chunk.byteLength) > MAX_MASK_BYTES)
      throw new InputError(
        `The mask unpacks to more than the limit of ${LIMITS.fileBytes / 2 ** 20} MB. Crop it, or save it as 8-bit integers.`
      );
  };
  stream.onEnd = code => (status = code);
  stream.push(bytes, true);
  if (status !== 0)
    throw new InputError('The file is cut short or damaged. Copy or save it again.');
  return concatBytes(chunks);
}
