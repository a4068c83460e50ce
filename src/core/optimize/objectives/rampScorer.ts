import { max } from 'd3-array';
import type { Points } from '../../geometry';
import { forEachDoseRow, type PointsForNeedle } from '../doseRows';
import { BLOCK_BYTES, checkMatrixSize, createKernel } from '../kernel';
import type { Problem } from '../problem';
import type { DoseScorer } from '../scorer';

/** Sets of points come in multiples of this. */
export const POINT_BLOCK = BLOCK_BYTES / 2;

/**
 * Each point scores from 0 at dose `from` to 1 at dose `to`, as fractions of the prescription. The
 * cost is `weight` times the amount by which the set's mean score is over `allowed`.
 */
export interface Ramp {
  from: number;
  to: number;
  allowed: number;
  weight: number;
}

export interface RampSet {
  points: Points;
  ramps: Ramp[];
}

const MAX_INT16 = 32767;
const MAX_UNITS_PER_PRESCRIPTION = 2048;

/** Doses are held as 16-bit integers, so sums are exact and never drift over many changes. */
export function createRampScorer(
  problem: Problem,
  slotCount: number,
  sets: RampSet[],
  pointsForNeedle: PointsForNeedle
): DoseScorer {
  const siteCount = problem.sites.length;
  const pointCount = sets.reduce((sum, set) => sum + set.points.length / 3, 0);
  checkMatrixSize(6 * siteCount * pointCount);

  // No ramp can tell apart doses above its top, so one row need not hold more.
  const cap =
    max(
      sets.flatMap(set => set.ramps),
      ramp => Math.max(ramp.from, ramp.to)
    ) ?? 1;
  const perGy = 1 / problem.settings.prescriptionGy;
  const relative = new Float32Array((siteCount + 1) * pointCount);
  const totals = new Float64Array(pointCount);
  forEachDoseRow(problem, pointsForNeedle, (doseGy, row) => {
    for (let p = 0, at = row * pointCount; p < pointCount; p++) {
      const dose = doseGy[p] * perGy;
      totals[p] += relative[at + p] = dose < cap ? dose : cap;
    }
  });
  // Even a seed on every site, each rounded up, cannot overflow.
  const units = Math.min(
    MAX_UNITS_PER_PRESCRIPTION,
    Math.floor((MAX_INT16 - siteCount / 2 - 1) / Math.max(cap, max(totals) ?? 0))
  );

  let start = 0;
  const terms = sets.flatMap(({ points, ramps }) => {
    const count = points.length / 3;
    const range = [2 * start, 2 * (start += count)];
    return ramps.map(({ from, to, allowed, weight }) => {
      const width = Math.max(1, Math.round(Math.abs(to - from) * units));
      return [
        ...range,
        Math.round(from * units),
        width,
        Number(to < from),
        allowed * count * width,
        count && weight / (count * width),
      ];
    });
  });
  const kernel = createKernel({
    cost: 'rampCost',
    siteCount,
    slotCount,
    rowBytes: 2 * pointCount,
    terms,
  });
  const rows = new Int16Array(kernel.buffer, kernel.rowOffset(0), relative.length);
  for (let i = 0; i < rows.length; i++) rows[i] = relative[i] * units + 0.5;
  return kernel;
}
