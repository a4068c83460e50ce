import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { InputError, LIMITS, messageOf } from '@core/base';
import { checkFileSize, fitText } from '@core/dicom';
import { maskOfVolume, NotAMaskError, readNifti, type Mask } from '@core/masks';
import { encodeMasks } from '@core/rt';

export interface MaskFile {
  name: string;
  path: string;
  label?: number;
}

export const NIFTI_ENDING = /\.nii(\.gz)?$/i;
/** A volume of 512 × 512 × 512 in four bytes a voxel, and its header. */
const MAX_UNPACKED_BYTES = LIMITS.fileBytes + 2 ** 20;

function unpack(path: string): Uint8Array {
  checkFileSize(statSync(path).size - 2 ** 20);
  const bytes = readFileSync(path);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES });
  } catch (error) {
    if (error instanceof RangeError)
      throw new InputError(
        `The mask unpacks to more than the limit of ${LIMITS.fileBytes / 2 ** 20} MB. Crop it, or save it as 8-bit integers.`
      );
    throw new InputError(
      `The file is cut short or damaged (${messageOf(error)}). Copy or save it again.`
    );
  }
}

function readMask({ path, label }: MaskFile, warnings: string[], skipImages: boolean): Mask | null {
  try {
    const read = maskOfVolume(readNifti(unpack(path)), label);
    warnings.push(...read.warnings.map(warning => `${path}: ${warning}`));
    return read.mask;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!(skipImages && error instanceof NotAMaskError))
      throw new InputError(`${path}: ${error.message}`);
    warnings.push(`${path} is an image, not a mask. It was passed over.`);
    return null;
  }
}

/** The masks as one RTSTRUCT. */
export function importMasks(
  files: MaskFile[],
  patientId: string,
  { skipImages = false } = {}
): { bytes: Uint8Array; warnings: string[] } {
  const twice = files.find((file, i) =>
    files.slice(0, i).some(other => other.name.toLowerCase() === file.name.toLowerCase())
  );
  if (twice)
    throw new InputError(`Two masks are named "${twice.name}". Give each a name of its own.`);
  const warnings: string[] = [];
  const masks = files.flatMap(file => {
    const mask = readMask(file, warnings, skipImages);
    return mask ? { name: file.name, mask } : [];
  });
  if (!masks.length) throw new InputError(`There is no mask to import. ${warnings.join(' ')}`);
  const { bytes } = encodeMasks(masks, fitText(patientId.replace(/[\^=]/g, ' '), 64));
  return { bytes, warnings: [...new Set(warnings)] };
}

/** The NIfTI files in a folder, each named for its structure. */
export function masksIn(folder: string): MaskFile[] {
  if (!statSync(folder).isDirectory()) return [];
  return readdirSync(folder)
    .sort()
    .filter(name => NIFTI_ENDING.test(name) && !name.startsWith('.'))
    .map(name => ({ name: name.replace(NIFTI_ENDING, ''), path: join(folder, name) }));
}
