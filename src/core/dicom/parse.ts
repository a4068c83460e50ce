import { Inflate } from 'fflate';
import { InputError, LIMITS } from '../base';
import { textOf, type Dataset } from './dataset';
import { ElementReader, isVr } from './elementReader';
import { concatBytes } from './multipart';
import { TRANSFER_SYNTAX } from './uids';

export interface DicomFile {
  dataset: Dataset;
  transferSyntaxUid: string;
  /** Where the data set starts, in a file that lacks the Part 10 preamble; otherwise null. */
  bareFrom: number | null;
  /** Why reading stopped early. The data set then holds what came before. */
  error: InputError | null;
}

const PREAMBLE_BYTES = 132;
/** How much of a file `looksLikeDicom` needs. */
export const SNIFF_BYTES = PREAMBLE_BYTES;
const INFLATE_CHUNK_BYTES = 16_384;

function hasPreamble(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(128, PREAMBLE_BYTES)) === 'DICM';
}

/** With no preamble, a data set starts with an early attribute of group 0002 or 0008. */
export function looksLikeDicom(bytes: Uint8Array): boolean {
  return (
    hasPreamble(bytes) ||
    (bytes.length >= 8 &&
      [2, 8].includes(bytes[0]) &&
      bytes[1] === 0 &&
      bytes[2] <= 0x20 &&
      bytes[3] === 0)
  );
}

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(
      `The file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB. Export less in one file.`
    );
}

function inflate(bytes: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate(chunk => {
    checkFileSize((size += chunk.length));
    chunks.push(chunk);
  });
  try {
    for (let at = 0; at < bytes.length; at += INFLATE_CHUNK_BYTES)
      stream.push(
        bytes.subarray(at, at + INFLATE_CHUNK_BYTES),
        at + INFLATE_CHUNK_BYTES >= bytes.length
      );
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(
          'The file is cut short or damaged: its compressed data cannot be unpacked. Copy or export it again.'
        );
  }
  return concatBytes(chunks);
}

/** Reads as much as can be read, and reports damage instead of throwing. */
export function parseLeniently(bytes: Uint8Array): DicomFile {
  const file: DicomFile = {
    dataset: new Map(),
    transferSyntaxUid: '',
    bareFrom: null,
    error: null,
  };
  try {
    checkFileSize(bytes.length);
    if (!looksLikeDicom(bytes)) throw new InputError('The file is not DICOM.');
    const header = new ElementReader(bytes, hasPreamble(bytes) ? PREAMBLE_BYTES : 0);
    const stated = textOf(header.readMeta(), 'TransferSyntaxUID');
    if (!hasPreamble(bytes) || !stated) file.bareFrom = header.offset;
    const body =
      stated === TRANSFER_SYNTAX.deflated ? inflate(bytes.subarray(header.offset)) : bytes;
    const start = body === bytes ? header.offset : 0;
    if (start >= body.length)
      throw new InputError(
        'The file is cut short (truncated): it has a header but no data. Copy or export it again.'
      );
    // Some writers state the wrong VR encoding, and the first attribute shows the true one.
    const explicit = isVr(body, start + 4);
    file.transferSyntaxUid =
      stated || (explicit ? TRANSFER_SYNTAX.explicitLittle : TRANSFER_SYNTAX.implicitLittle);
    const encoding = {
      explicit,
      littleEndian: stated !== TRANSFER_SYNTAX.explicitBig,
      characterSet: '',
    };
    new ElementReader(body, start).readDataset(file.dataset, body.length, encoding, 0);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    file.error = error;
  }
  return file;
}

export function parseDicom(bytes: Uint8Array): Dataset {
  const { dataset, error } = parseLeniently(bytes);
  if (error) throw error;
  return dataset;
}
