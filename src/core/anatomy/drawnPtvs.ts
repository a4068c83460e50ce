import { shareInside } from './placement';
import { isNamedAs, wordsOf } from './roiNames';
import { shapeInFrame } from './roiShape';
import { glandOf, type Anatomy } from './structure';
import type { Roi } from './structureSet';

/** A PTV that holds less of the target than this is suspect. */
export const PTV_HOLDS = 0.9;

/** The ROIs that have no role yet, are named or typed as a PTV, and lie around the gland. */
export function findDrawnPtvs(anatomy: Anatomy, rois: Roi[]): Roi[] {
  return rois.filter(roi => {
    const isCalledPtv = roi.type === 'PTV' || wordsOf(roi).includes('ptv');
    if (
      !isCalledPtv ||
      isNamedAs(roi, 'helper') ||
      roi.frameOfReferenceUid !== anatomy.frameOfReferenceUid ||
      anatomy.structures.some(({ roiNumber }) => roiNumber === roi.number)
    )
      return false;
    const { solid } = shapeInFrame(roi, anatomy.frame);
    return solid ? shareInside(glandOf(anatomy).solid, solid) >= PTV_HOLDS : false;
  });
}
