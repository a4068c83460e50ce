import { glandOf, type Anatomy } from '../anatomy';
import { toLocal, type Vec3 } from '../geometry';
import { seedsOf, type Plan } from './plan';

/** Just over half the usual 5 mm between slices, so that a seed in the top slice's own thickness does not count. */
export const ABOVE_BASE_MM = 2.6;

/** Whether a point lies well above the gland's top slice, where the bladder is. */
export function isAboveBase(anatomy: Anatomy, positionMm: Vec3): boolean {
  const { frame, slabs } = glandOf(anatomy).solid;
  return toLocal(frame, positionMm)[2] > slabs[slabs.length - 1].z + ABOVE_BASE_MM;
}

export function countSeedsAboveBase(plan: Plan, anatomy: Anatomy): number {
  return seedsOf(plan).filter(({ positionMm }) => isAboveBase(anatomy, positionMm)).length;
}
