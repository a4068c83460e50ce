import { readFileSync, statSync } from 'node:fs';
import { InputError } from '@core/base';
import { checkFileSize } from '@core/dicom';

export function readSeedFile(path: string): Uint8Array {
  const stats = statSync(path);
  if (stats.isDirectory())
    throw new InputError(`${path} is a folder. Give the seed list itself, as a CSV file.`);
  checkFileSize(stats.size);
  return readFileSync(path);
}
