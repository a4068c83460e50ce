import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { InputError } from '@core/base';
import { checkFileSize, looksLikeDicom, SNIFF_BYTES } from '@core/dicom';
import { explainFileError } from './fileErrors';

/** Half-written files end in this, and are never read. */
export const PARTIAL_SUFFIX = '.seed-plan-part';

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export interface ScanOptions {
  warn(message: string): void;
  /** A real path. Links that lead out of it are not followed. */
  confineTo?: string;
}

/** Every regular file under a folder, in name order, each once. */
export function filesUnder(folder: string, { warn, confineTo }: ScanOptions): string[] {
  const seen = new Set<string>();
  const walk = (path: string): string[] => {
    try {
      const real = realpathSync(path);
      if (seen.has(real) || path.endsWith(PARTIAL_SUFFIX)) return [];
      seen.add(real);
      if (confineTo && !isInside(confineTo, real))
        throw new InputError(`${path} is a link that leads out of the folder.`);
      const stats = statSync(real);
      if (stats.isDirectory())
        return readdirSync(path)
          .sort()
          .flatMap(name => walk(join(path, name)));
      return stats.isFile() ? [path] : [];
    } catch (error) {
      warn(`${explainFileError(error).message} It was passed over.`);
      return [];
    }
  };
  return walk(folder);
}

/** A file's bytes, or null if it is not DICOM. Other files are known by their start, and not read further. */
export function readIfDicom(path: string): Uint8Array | null {
  const start = new Uint8Array(SNIFF_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    if (!looksLikeDicom(start.subarray(0, readSync(descriptor, start)))) return null;
  } finally {
    closeSync(descriptor);
  }
  checkFileSize(statSync(path).size);
  return readFileSync(path);
}
