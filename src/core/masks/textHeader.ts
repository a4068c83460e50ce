import { InputError } from '../base';

// NRRD and MetaImage both start with lines of text, and may keep their voxels in a second file.

/** Gives a file that lies beside the header. */
export type ReadBeside = (name: string) => Uint8Array;

const MAX_HEADER_BYTES = 2 ** 20;

/** The lines up to and with the first that `isLast` accepts, and the bytes after them. */
export function splitHeader(
  bytes: Uint8Array,
  isLast: (line: string) => boolean
): { lines: string[]; rest: Uint8Array } {
  const decoder = new TextDecoder();
  const lines: string[] = [];
  let at = 0;
  while (at < Math.min(bytes.length, MAX_HEADER_BYTES)) {
    const end = bytes.indexOf(0x0a, at) + 1 || bytes.length;
    const line = decoder.decode(bytes.subarray(at, Math.min(end, MAX_HEADER_BYTES))).trim();
    lines.push(line);
    at = end;
    if (isLast(line)) break;
  }
  return { lines, rest: bytes.subarray(at) };
}

export function numbersIn(text = ''): number[] {
  return text
    .split(/[\s,()]+/)
    .filter(Boolean)
    .map(Number);
}

export function readDataFile(name: string, readBeside?: ReadBeside): Uint8Array {
  if (/^LIST\b|%/.test(name))
    throw new InputError('The voxels are spread over several files. Save the mask as one file.');
  if (!readBeside)
    throw new InputError(`The voxels are in another file, "${name}". Save the mask as one file.`);
  return readBeside(name);
}

/** A `skip` of -1 says that the voxels are the last bytes. */
export function skipBytes(bytes: Uint8Array, skip: number, length: number): Uint8Array {
  return bytes.subarray(skip < 0 ? Math.max(0, bytes.length - length) : skip);
}
