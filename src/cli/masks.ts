import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '@core/base';
import { checkFileSize } from '@core/dicom';
import { MASK_ENDING, type MaskSource } from '@core/masks';

function readLimited(path: string): Uint8Array {
  // A volume of the greatest size has a header besides.
  checkFileSize(statSync(path).size - 2 ** 20);
  return readFileSync(path);
}

/** A mask file, which is read only when its turn comes. */
export function maskFile(
  path: string,
  { name, labels }: Pick<MaskSource, 'name' | 'labels'> = {}
): MaskSource {
  return {
    fileName: path,
    name,
    labels,
    get bytes() {
      return readLimited(path);
    },
    readBeside(dataFile) {
      // A header must not lead to a file elsewhere, and a path in it is often another computer's.
      const beside = join(dirname(path), dataFile.replace(/^.*[\\/]/, ''));
      if (!existsSync(beside) || !statSync(beside).isFile())
        throw new InputError(
          `Its voxels are in "${dataFile}", which is not beside it. Copy both files.`
        );
      return readLimited(beside);
    },
  };
}

/** The NIfTI, NRRD and MetaImage files in a folder. */
export function masksIn(folder: string): MaskSource[] {
  if (!statSync(folder).isDirectory()) return [];
  return readdirSync(folder)
    .sort()
    .filter(name => MASK_ENDING.test(name) && !name.startsWith('.'))
    .map(name => maskFile(join(folder, name)));
}
