import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync, type UnzipFileInfo } from 'fflate';
import { InputError, LIMITS } from '@core/base';
import { checkFileSize, elementOf, itemsOf, type Dataset } from '@core/dicom';
import { checkMembers } from './zipChecksums';

// Files that stand for many: a zip archive, and the DICOMDIR of a disc or an export.

const MAX_UNPACKED_BYTES = 2 * LIMITS.fileBytes;

/** Each file in a zip archive by its name there, or null if this is no archive. */
export function readIfZip(path: string): [name: string, bytes: Uint8Array][] | null {
  checkFileSize(statSync(path).size);
  const bytes = readFileSync(path);
  if (bytes.toString('latin1', 0, 2) !== 'PK') return null;
  let unpackedBytes = 0;
  const names: string[] = [];
  const isWanted = ({ name, size, originalSize }: UnzipFileInfo): boolean => {
    names.push(name);
    unpackedBytes += Math.max(size, originalSize);
    if (unpackedBytes > MAX_UNPACKED_BYTES)
      throw new InputError(
        `The zip file unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MB. Unpack it, and name the folder.`
      );
    return originalSize > 0;
  };
  try {
    const members = unzipSync(bytes, { filter: isWanted });
    checkMembers(
      bytes,
      names.map(name => [name, members[name]])
    );
    return Object.entries(members).sort(([a], [b]) => (a < b ? -1 : 1));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      'The zip file is damaged, has a password, or is packed in a way that is not read here. Unpack it, and name the folder.'
    );
  }
}

/** Discs store names in capitals, and systems show them in either case. */
function childOf(folder: string, name: string): string {
  const exact = join(folder, name);
  if (existsSync(exact) || !statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    return exact;
  return join(
    folder,
    readdirSync(folder).find(entry => entry.toLowerCase() === name.toLowerCase()) ?? name
  );
}

/** The files that a DICOMDIR lists, which all lie under its own folder. None for other DICOM. */
export function filesListedIn(dataset: Dataset, path: string): string[] {
  return itemsOf(dataset, 'DirectoryRecordSequence').flatMap(record => {
    const names = elementOf(record, 'ReferencedFileID')?.values?.flatMap(value =>
      String(value).split('/')
    );
    if (names?.includes('..'))
      throw new InputError('The DICOMDIR lists a file outside its folder. Name the folder itself.');
    return names?.length ? [names.reduce(childOf, dirname(path))] : [];
  });
}
