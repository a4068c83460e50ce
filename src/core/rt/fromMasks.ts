import type { Roi, StructureSet } from '../anatomy';
import { InputError, LIMITS } from '../base';
import { newUid, type Attributes } from '../dicom';
import { cross, dot, magnitude, normalize } from '../geometry';
import { contoursOfMask, normalOf, planeStepOf, positionIn, type Mask } from '../masks';
import type { RoiMethod } from './writeRois';

export interface MaskRoi {
  roi: Roi;
  method: RoiMethod;
}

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
