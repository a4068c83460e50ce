import { range, sum } from 'd3-array';
import type { Structure } from '../anatomy';
import { clamp, memoizeByObject } from '../base';
import type { DoseField } from '../dose';
import { pointAt, toLocal, type Vec2 } from '../geometry';
import { computeDvh, doseToHottestPercent, percentAbove } from './dvh';
import { sampleOf } from './evaluator';

/** From the head down. */
export const LEVELS = ['base', 'middle', 'apex'] as const;
/** The patient's own left and right. */
const SIDES = ['front', 'back', 'left', 'right'] as const;

export interface Sector {
  level: (typeof LEVELS)[number];
  side: (typeof SIDES)[number];
  volumeCc: number;
  /** Null in a sector that holds none of the target. */
  v100Percent: number | null;
  d90Gy: number | null;
}

/** The sample points in thirds of the target's length, each cut along the diagonals through its centroid. */
const divisionOf = memoizeByObject((target: Structure): number[][] => {
  const { frame, box } = target.solid;
  const { points, weightsCc } = sampleOf(target);
  const local = range(weightsCc.length).map(i => toLocal(frame, pointAt(points, i)));
  const levels = LEVELS.map((): number[] => []);
  local.forEach(([, , z], i) =>
    levels[clamp(Math.floor((3 * (box.max[2] - z)) / (box.max[2] - box.min[2])), 0, 2)].push(i)
  );
  const centres = levels.map(
    level =>
      [0, 1].map(
        axis => sum(level, i => weightsCc[i] * local[i][axis]) / sum(level, i => weightsCc[i])
      ) as Vec2
  );
  return levels.flatMap((level, l) => {
    const sideOf = (i: number): Sector['side'] => {
      const [x, y] = [local[i][0] - centres[l][0], local[i][1] - centres[l][1]];
      if (Math.abs(y) > Math.abs(x)) return y < 0 ? 'front' : 'back';
      return x > 0 ? 'left' : 'right';
    };
    return SIDES.map(side => level.filter(i => sideOf(i) === side));
  });
});

export function computeSectors(
  target: Structure,
  field: DoseField,
  prescriptionGy: number
): Sector[] {
  const { points, weightsCc } = sampleOf(target);
  const doseGy = field(points);
  return divisionOf(target).map((members, s) => {
    const pick = (values: Float64Array): Float64Array =>
      new Float64Array(members.map(i => values[i]));
    const dvh = members.length ? computeDvh(pick(doseGy), pick(weightsCc)) : null;
    return {
      level: LEVELS[Math.floor(s / SIDES.length)],
      side: SIDES[s % SIDES.length],
      volumeCc: dvh?.cumulativeCc[0] ?? 0,
      v100Percent: dvh && percentAbove(dvh, prescriptionGy),
      d90Gy: dvh && doseToHottestPercent(dvh, 90),
    };
  });
}
