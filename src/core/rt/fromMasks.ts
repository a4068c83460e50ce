import { greatest } from 'd3-array';
import type { Roi, StructureSet } from '../anatomy';
import { InputError, LIMITS } from '../base';
import { newUid, type Attributes, type Study } from '../dicom';
import { cross, dot, magnitude, normalize } from '../geometry';
import {
  contoursOfMask,
  normalOf,
  planeStepOf,
  positionIn,
  reslice,
  turnTransverse,
  volumeOf,
  type Mask,
} from '../masks';
import type { EncodedObject } from './planObjects';
import type { RoiMethod } from './writeRois';
import { encodeStructureSet } from './writeStructureSet';

export interface MaskRoi {
  roi: Roi;
  method: RoiMethod;
}

/** Over a 200 mm structure this leaves contours 0.1 mm from flat. */
const PARALLEL_SINE = 5e-4;

/** Says that the contours lie on planes of voxels, so that a plane with none is known to be empty. */
function sourcePlanes(mask: Mask): Attributes {
  const normal = normalOf(mask);
  const across = normalize(mask.steps[0]);
  const firstPlane = dot(mask.steps[2], normal) > 0 ? 0 : mask.size[2] - 1;
  return {
    SourcePixelPlanesCharacteristicsSequence: [
      {
        PixelSpacing: [magnitude(mask.steps[1]), magnitude(mask.steps[0])],
        SpacingBetweenSlices: planeStepOf(mask),
        ImageOrientationPatient: [...across, ...cross(normal, across)],
        ImagePositionPatient: positionIn(mask, [0, 0, firstPlane]),
        NumberOfFrames: mask.size[2],
        Rows: mask.size[1],
        Columns: mask.size[0],
      },
    ],
  };
}

export function emptyRoi(number: number, name: string, frameOfReferenceUid: string): Roi {
  return {
    number,
    name,
    type: '',
    frameOfReferenceUid,
    contours: [],
    xor: false,
    otherContourCount: 0,
    defect: null,
  };
}

/** Fills an ROI from a mask whose planes of constant last index are the ones wanted. */
export function roiOfMask(roi: Roi, mask: Mask, method: RoiMethod): MaskRoi {
  return {
    roi: { ...roi, contours: contoursOfMask(mask), planeStepMm: planeStepOf(mask) },
    method: { ...method, contourAttributes: sourcePlanes(mask) },
  };
}

export function structureSetOf(label: string, made: MaskRoi[]): StructureSet {
  const rois = made.map(({ roi }) => roi);
  const points = rois.flatMap(roi => roi.contours).reduce((sum, { length }) => sum + length / 3, 0);
  if (points > LIMITS.contourPoints)
    throw new InputError(
      `The masks give ${points} contour points, over the limit of ${LIMITS.contourPoints}. Use fewer or smaller ones.`
    );
  return { sopInstanceUid: newUid(), label, rois };
}

/** An RTSTRUCT in a study and frame of reference of its own. All contours are parallel to the largest mask's. */
export function encodeMasks(
  masks: { name: string; mask: Mask }[],
  patientId: string
): EncodedObject {
  const frameOfReferenceUid = newUid();
  const largest = greatest(masks, ({ mask }) => volumeOf(mask)) ?? masks[0];
  const normal = normalOf(turnTransverse(largest.mask));
  const made = masks.map(({ name, mask }, i) => {
    const turned = turnTransverse(mask);
    const isParallel = magnitude(cross(normalOf(turned), normal)) < PARALLEL_SINE;
    return roiOfMask(
      emptyRoi(i + 1, name, frameOfReferenceUid),
      isParallel ? turned : reslice(turned, normal),
      { algorithm: '', description: 'Traced from a NIfTI mask' }
    );
  });
  const study: Study = {
    PatientName: patientId,
    PatientID: patientId,
    IssuerOfPatientID: '',
    PatientBirthDate: '',
    PatientSex: '',
    StudyInstanceUID: newUid(),
    StudyDate: '',
    StudyTime: '',
    StudyID: '',
    StudyDescription: 'Imported masks',
    AccessionNumber: '',
    ReferringPhysicianName: '',
  };
  return encodeStructureSet(structureSetOf('Imported masks', made), {
    study,
    images: [],
    methodOf: roi => made[roi.number - 1].method,
  });
}
