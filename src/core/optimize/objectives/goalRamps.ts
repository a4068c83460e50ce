import { limitsOf, type Limit } from '../../goals';
import type { Ramp } from './rampScorer';

/** A dose-volume count is softened over this much dose each way, to give the search a slope. */
const SOFTNESS = 0.03;

/** The dose to spare, which must leave the bounds of a narrow range in their order. */
function spareDoseOf({ goal }: Limit, prescriptionGy: number): number {
  const [first, second] = limitsOf(goal, prescriptionGy);
  const room = second && goal.index.of === 'D' ? (second.dose - first.dose) / 2 : Infinity;
  return Math.min(goal.aim.spareDose ?? 0, room);
}

/** The cost of being on the wrong side of a limit, for points that stand for `part` of its structure. */
export function buildRamp(limit: Limit, prescriptionGy: number, part = 1): Ramp {
  const { goal, isFloor, dose, share } = limit;
  const { weight, spareShare = 0, uses = 1 } = goal.aim;
  const wrongWay = isFloor ? -1 : 1;
  const aimedDose = dose - wrongWay * spareDoseOf(limit, prescriptionGy);
  const isInCc = goal.unit === 'cc' || goal.index.atUnit === 'cc';
  return {
    from: aimedDose - wrongWay * SOFTNESS,
    to: aimedDose + wrongWay * SOFTNESS,
    allowed: Math.max(0, (isFloor ? 1 - share : share) * uses - spareShare) / part,
    weight: weight * part * (isInCc ? goal.structure.solid.volumeCc : 100),
  };
}

/** A limit's ramp and, where the search may start far from it, a long slope that costs nothing once it is met. */
export function buildRamps(limit: Limit, prescriptionGy: number, part = 1): Ramp[] {
  const ramp = buildRamp(limit, prescriptionGy, part);
  if (!limit.goal.aim.isFar) return [ramp];
  return [ramp, { ...ramp, from: limit.dose, to: limit.dose * (limit.isFloor ? 0.5 : 2) }];
}
