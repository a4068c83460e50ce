import type { Solid } from '../geometry';
import { SMALLEST_GLAND_CC } from './glandCandidates';
import { shapeInGlandFrame } from './organCandidates';
import { isEnlarged, isPieceOf } from './placement';
import { isNamedAs } from './roiNames';
import { shapeOf } from './roiShape';
import { findRole } from './roles';
import type { Roi } from './structureSet';

/** What the organs are found and checked against. */
export interface Gland {
  roi: Roi;
  /** On the target's planes. */
  solid: Solid;
  /** False where the user chose a target that may be only a lesion or a side, and no gland is drawn around it. */
  isWhole: boolean;
  hasMargin: boolean;
}

/** A half holds less than this of its gland. */
const MORE_THAN_HALF = 0.55;

/** Whether the ROI that was found is only the chosen one with a margin, as a PTV is. */
function isWithMargin(found: Roi, outer: Solid, chosen: Solid): boolean {
  const isGrown = isNamedAs(found, 'grown') || found.type === 'PTV';
  return (
    chosen.volumeCc >= SMALLEST_GLAND_CC &&
    isEnlarged(outer, chosen) &&
    (isGrown || chosen.volumeCc > MORE_THAN_HALF * outer.volumeCc)
  );
}

/** The target itself, unless the user chose a piece of a gland that is drawn too, as a lesion is. */
export function glandAround(rois: Roi[], target: Roi, isChosen: boolean): Gland | null {
  const { solid } = shapeOf(target);
  if (!solid) return null;
  const roi = isChosen ? findRole(rois, 'target').roi : target;
  const whole =
    roi?.frameOfReferenceUid === target.frameOfReferenceUid && shapeInGlandFrame(roi, solid).solid;
  if (whole && roi.parts?.includes(target))
    return { roi, solid: whole, isWhole: true, hasMargin: false };
  if (whole && isWithMargin(roi, whole, solid))
    return { roi: target, solid, isWhole: true, hasMargin: false };
  return whole && isPieceOf(solid, whole)
    ? { roi, solid: whole, isWhole: true, hasMargin: isNamedAs(roi, 'grown') }
    : { roi: target, solid, isWhole: roi === target, hasMargin: isNamedAs(target, 'grown') };
}

/** Whether it is the whole gland or, by its size, at least a side of it. */
export function mayBeWhole({ solid, isWhole }: Gland): boolean {
  return isWhole || solid.volumeCc >= SMALLEST_GLAND_CC;
}
