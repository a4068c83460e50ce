import { InputError, round } from '../base';
import { magnitude } from '../geometry';
import { inflate, isGzip } from './inflate';
import type { Mask } from './mask';
import { maskOfVolume, type Label } from './maskOfVolume';
import { isMetaImage, readMetaImage } from './metaImage';
import { readNifti } from './nifti';
import { isNrrd, readNrrd } from './nrrd';
import type { ReadBeside } from './textHeader';
import { tidyMask } from './tidyMask';
import { NotAMaskError, type Volume } from './volume';

/** A NIfTI, NRRD or MetaImage file, and what to take from it. */
export interface MaskSource {
  /** For messages. Without a `name`, and in a file that names no segments, its stem names the structure. */
  fileName: string;
  bytes: Uint8Array;
  /** For a header whose voxels are in a second file. */
  readBeside?: ReadBeside;
  /** Without one, each segment that the file names is a structure of its own. */
  name?: string;
  /** Those to join into the structure; otherwise all. */
  labels?: Label[];
}

export interface NamedMask {
  name: string;
  mask: Mask;
  /** What must be said wherever it is used, worded to follow its name. */
  caution?: string;
}

export const MASK_ENDING = /(\.seg)?\.(nii(\.gz)?|nrrd|nhdr|mha|mhd)$/i;

function readVolume({ bytes, readBeside }: MaskSource): Volume {
  const plain = isGzip(bytes) ? inflate(bytes) : bytes;
  if (isNrrd(plain)) return readNrrd(plain, readBeside);
  return isMetaImage(plain) ? readMetaImage(plain, readBeside) : readNifti(plain);
}

/** Libraries write this geometry for an array that was given none. */
function describeLostGeometry({ grid }: Volume, { size }: Mask): string | undefined {
  const isDefault =
    !(grid instanceof InputError) &&
    !magnitude(grid.origin) &&
    grid.steps.every((step, axis) => round(magnitude(step), 6) === 1 && Math.abs(step[axis]) === 1);
  return isDefault
    ? `comes from a file with voxels of 1 mm at the origin, as when an image's geometry is lost. It measures ${size.join(' × ')} mm. If that is wrong, save the mask with the geometry of its image.`
    : undefined;
}

/** Each structure to take from a file, by its name and its labels. */
function listStructures(
  { fileName, name, labels }: MaskSource,
  { segments }: Volume
): [string, Label[]][] {
  if (name === undefined && !labels && segments.length)
    return segments.map(segment => [segment.name, [segment.name]]);
  const own = name ?? fileName.replace(/^.*[\\/]/, '').replace(MASK_ENDING, '');
  const isNamedInFile = segments.some(other => other.name.toLowerCase() === own.toLowerCase());
  return [[own, labels ?? (isNamedInFile ? [own] : [])]];
}

/**
 * The masks in one file. With `passOver`, an image or an empty mask is left out with a warning
 * and not refused, as is an empty segment among others.
 */
export function readMasks(
  source: MaskSource,
  passOver: boolean
): { masks: NamedMask[]; warnings: string[] } {
  const warnings: string[] = [];
  const attempt = (subject: string, mayPass: boolean, read: () => NamedMask[]): NamedMask[] => {
    try {
      return read();
    } catch (error) {
      if (!(mayPass && error instanceof NotAMaskError)) throw error;
      warnings.push(`${subject} was passed over. ${error.message.replace(/\. [^.]*\.$/, '.')}`);
      return [];
    }
  };
  const masks = attempt('The file', passOver, () => {
    const volume = readVolume(source);
    const structures = listStructures(source, volume);
    return structures.flatMap(([name, labels]) =>
      attempt(`"${name}"`, structures.length > 1 || passOver, () => {
        const taken = maskOfVolume(volume, ...labels);
        const { mask, caution } = tidyMask(taken.mask);
        const cautions = [describeLostGeometry(volume, mask), caution].filter(Boolean);
        warnings.push(...taken.warnings);
        return [{ name, mask, caution: cautions.join(' It ') || undefined }];
      })
    );
  });
  return { masks, warnings };
}
