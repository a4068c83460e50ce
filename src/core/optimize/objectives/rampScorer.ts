import { max } from 'd3-array';
import { joinPoints, type Points } from '../../geometry';
import { forEachDoseRow } from '../doseRows';
import { BLOCK_BYTES, createKernel } from '../kernel';
import type { Problem } from '../problem';
import type { DoseScorer } from '../scorer';
import { displacing } from './displacing';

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
  /** Any leading part of them must be evenly spread. */
  points: Points;
  ramps: Ramp[];
  /** Whether the points see each needle displaced. */
  isDisplaced?: boolean;
}

/** The share of the points that is scored by the end of a stage, and how far over its limit a move of one seed may then seem. */
export type Stage = [share: number, margin: number];

const EXACT: Stage[] = [[1, 0]];
const MAX_DOSE = 0xffff;
/** The kernel adds two ramps' values in 15 bits. */
const MAX_RAMP = 0x3fff;
const UNITS_PER_PRESCRIPTION = 1024;

/** Stage by stage, the next stretch of each set's points, and where in a row it goes. */
function layOut(
  sets: RampSet[],
  stages: Stage[]
): { set: RampSet; points: Points; range: number[]; scale: number }[][] {
  const doneBy = ({ points }: RampSet, stage: number): number =>
    stage < 0 ? 0 : POINT_BLOCK * Math.ceil((stages[stage][0] * points.length) / 3 / POINT_BLOCK);
  let end = 0;
  return stages.map((_, stage) =>
    sets.map(set => {
      const [from, to] = [doneBy(set, stage - 1), doneBy(set, stage)];
      const points = set.points.subarray(3 * from, 3 * to);
      return {
        set,
        points,
        range: [end, (end += to - from)],
        scale: to && set.points.length / 3 / to,
      };
    })
  );
}

/** Doses are held as 16-bit integers, so sums are exact and never drift over many changes. */
export function createRampScorer(
  problem: Problem,
  slotCount: number,
  sets: RampSet[],
  stages = EXACT,
  finestUnits = UNITS_PER_PRESCRIPTION
): DoseScorer {
  const layout = layOut(sets, stages);
  const parts = layout.flat();
  const points = joinPoints(parts.map(part => part.points));
  const pointCount = points.length / 3;
  // No ramp can tell apart doses above its top, so one row need not hold more.
  const cap =
    max(
      sets.flatMap(set => set.ramps),
      ramp => Math.max(ramp.from, ramp.to)
    ) ?? 1;
  const units = Math.min(finestUnits, Math.floor(MAX_RAMP / cap));

  const terms = layout.flatMap((stage, i) => {
    const own = stage.flatMap(({ set, range: [start, end], scale }) =>
      set.ramps.map(({ from, to, allowed, weight }) => {
        const width = Math.max(1, Math.round(Math.abs(to - from) * units));
        const whole = (width * set.points.length) / 3;
        return [
          2 * start,
          2 * end,
          Math.max(0, Math.round(from * units)),
          width,
          Number(to < from),
          allowed * whole,
          whole && weight / whole,
          scale,
        ];
      })
    );
    return [
      [2 * stage[0].range[0], 2 * stage[stage.length - 1].range[1], stages[i][1], own.length],
      ...own,
    ];
  });
  const siteCount = problem.sites.length;
  const rowBytes = 2 * pointCount + BLOCK_BYTES * Math.ceil((4 * terms.length) / BLOCK_BYTES);
  const kernel = createKernel({ cost: 'rampCost', siteCount, slotCount, rowBytes, terms });

  const displaced = parts.filter(part => part.set.isDisplaced).map(part => part.range);
  forEachDoseRow(problem, displacing(problem, points, displaced), (doseGy, row) =>
    kernel.storeRow(row, doseGy, units / problem.settings.prescriptionGy, Math.ceil(cap * units))
  );
  // Even a seed on every site must not overflow. Only very strong seeds need coarser units.
  const highest = kernel.totals.reduce((a, b) => Math.max(a, b), 0);
  return highest <= MAX_DOSE
    ? kernel
    : createRampScorer(
        problem,
        slotCount,
        sets,
        stages,
        Math.floor((0.95 * units * MAX_DOSE) / highest)
      );
}
