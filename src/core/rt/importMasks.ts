import { greatest } from 'd3-array';
import { InputError, round } from '../base';
import { fitText, newUid, studyOf, type Study } from '../dicom';
import { boxAround, cornersOf, cross, magnitude, type Box, type Vec3 } from '../geometry';
import {
  normalOf,
  positionIn,
  readMasks,
  reslice,
  turnTransverse,
  volumeOf,
  type MaskSource,
  type NamedMask,
} from '../masks';
import { emptyRoi, roiOfMask, structureSetOf } from './fromMasks';
import type { EncodedObject } from './planObjects';
import type { ContouredImage } from './writeRois';
import { encodeStructureSet } from './writeStructureSet';

/** The series that masks were drawn on. */
export interface MaskImages {
  study: Study;
  /** All in one frame of reference. */
  images: ContouredImage[];
  /** What they cover, in patient coordinates. */
  box: Box;
}

export interface ImportOptions {
  /** The patient's ID, in a new study and frame of reference; or the images whose own to take. */
  into: string | MaskImages;
  /** Leaves out images and empty masks with a warning, as suits a whole folder. */
  passOver?: boolean;
}

/** Over a 200 mm structure this leaves contours 0.1 mm from flat. */
const PARALLEL_SINE = 5e-4;
/** A mask's last voxel may reach this far past the images. */
const OVERHANG_MM = 5;

function newStudy(patient: string): Study {
  const id = fitText(patient.replace(/[\^=]/g, ' '), 64);
  return {
    ...studyOf(new Map()),
    PatientName: id,
    PatientID: id,
    StudyInstanceUID: newUid(),
    StudyDescription: 'Imported masks',
  };
}

/** A mask says nothing of its frame of reference, so its place is all that ties it to the images. */
function checkOnImages({ name, mask }: NamedMask, { box }: MaskImages): void {
  const corners = cornersOf({ min: [0, 0, 0], max: mask.size.map(count => count - 1) as Vec3 });
  const { min, max } = boxAround(corners.map(index => positionIn(mask, index)));
  const beyondMm = Math.max(
    ...[0, 1, 2].flatMap(axis => [box.min[axis] - min[axis], max[axis] - box.max[axis]])
  );
  if (beyondMm > OVERHANG_MM)
    throw new InputError(
      `The mask "${name}" reaches ${round(beyondMm, 0)} mm beyond the images, so it was not drawn on them or has lost its geometry. Give the images that it was drawn on.`
    );
}

/** An RTSTRUCT in which all contours are parallel to the largest mask's. */
export function encodeMasks(masks: NamedMask[], into: ImportOptions['into']): EncodedObject {
  const { study, images } = typeof into === 'string' ? { study: newStudy(into), images: [] } : into;
  if (typeof into !== 'string') for (const mask of masks) checkOnImages(mask, into);
  const frameOfReferenceUid = images.at(0)?.frameOfReferenceUid ?? newUid();
  const largest = greatest(masks, ({ mask }) => volumeOf(mask)) ?? masks[0];
  const normal = normalOf(turnTransverse(largest.mask));
  const made = masks.map(({ name, mask, caution }, i) => {
    const turned = turnTransverse(mask);
    const isParallel = magnitude(cross(normalOf(turned), normal)) < PARALLEL_SINE;
    return roiOfMask(
      { ...emptyRoi(i + 1, name, frameOfReferenceUid), caution },
      isParallel ? turned : reslice(turned, normal),
      { algorithm: '', description: 'Traced from a mask' }
    );
  });
  return encodeStructureSet(structureSetOf('Imported masks', made), {
    study,
    images,
    methodOf: roi => made[roi.number - 1].method,
  });
}

/**
 * NIfTI, NRRD and MetaImage masks as one RTSTRUCT. The `warnings` concern the files. What concerns
 * a structure is kept in the RTSTRUCT too, and is given apart as `cautions`.
 */
export function importMasks(
  sources: MaskSource[],
  { into, passOver = false }: ImportOptions
): { bytes: Uint8Array; warnings: string[]; cautions: string[] } {
  const warnings = new Set<string>();
  const masks = sources.flatMap(source => {
    try {
      const read = readMasks(source, passOver);
      for (const warning of read.warnings) warnings.add(`${source.fileName}: ${warning}`);
      return read.masks;
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`${source.fileName}: ${error.message}`)
        : error;
    }
  });
  if (!masks.length) throw new InputError(['There is no mask to import.', ...warnings].join(' '));
  const twice = masks.find(({ name }, i) =>
    masks.slice(0, i).some(other => other.name.toLowerCase() === name.toLowerCase())
  );
  if (twice)
    throw new InputError(`Two masks are named "${twice.name}". Give each a name of its own.`);
  return {
    bytes: encodeMasks(masks, into).bytes,
    warnings: [...warnings],
    cautions: masks.flatMap(({ name, caution }) => (caution ? `"${name}" ${caution}` : [])),
  };
}
