import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '@core/base';
import { looksLikeDicom } from '@core/dicom';
import { readIfZip } from '../files/archives';
import { writeFiles } from '../files/write';
import { demoFolder } from '../server/folders';
import { tell } from './print';

/** A folder as it is, or the folder that a zip file is unpacked into. The same content gets the same folder, and so its plans. */
export function folderToServe(path: string): string {
  if (!statSync(path).isFile()) return path;
  const members = readIfZip(path);
  if (!members)
    throw new InputError(
      `${path} is a file. Give the folder that holds the study, or a zip file of it.`
    );
  const files = members.map(([, bytes]) => bytes).filter(looksLikeDicom);
  if (!files.length)
    throw new InputError(`There is no DICOM in ${path}. Give a zip file of a study.`);
  const hash = files.reduce((sum, bytes) => sum.update(bytes), createHash('sha256'));
  const folder = join(dirname(demoFolder()), 'unpacked', hash.digest('hex').slice(0, 16));
  // The names in a zip file could lead anywhere, so the files are numbered.
  const missing = files
    .map((bytes, i): [string, Uint8Array] => [`${i + 1}.dcm`, bytes])
    .filter(([name]) => !existsSync(join(folder, name)));
  if (missing.length) writeFiles(folder, Object.fromEntries(missing), { inputs: [path] });
  tell(
    `${path} is unpacked in ${folder}. Delete that folder when you no longer need the study and its plans.`
  );
  return folder;
}
