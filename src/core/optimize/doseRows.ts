import type { DoseEngine } from '../dose';
import type { Points } from '../geometry';
import { type Hole, seedsInNeedles } from '../implant';
import { doseEngineOf } from '../settings';
import type { Problem } from './problem';

/** Dose points as the needle in a hole sees them. They differ from needle to needle only under displacement. */
export type PointsForNeedle = (hole: Hole) => Points;

/**
 * Hands over the dose in Gy of each site in turn, and last, as row `sites.length`, that of the
 * fixed needles together. The array is reused from row to row.
 */
export function forEachDoseRow(
  problem: Problem,
  pointsForNeedle: PointsForNeedle,
  take: (doseGy: Float64Array, row: number) => void,
  engine: DoseEngine = doseEngineOf(problem.settings)
): void {
  const { holes, sites, settings, template, fixedNeedles } = problem;
  const seed = { axis: template.frame.z, strengthU: settings.strengthU };
  const doseGy = new Float64Array(pointsForNeedle(holes[0]).length / 3);
  let views: Points[] = [];
  sites.forEach(({ positionMm, mirrorMm, hole }, row) => {
    if (hole !== sites[row - 1]?.hole) views = holes[hole].places.map(pointsForNeedle);
    engine([{ ...seed, positionMm }], views[0], doseGy.fill(0));
    if (mirrorMm) engine([{ ...seed, positionMm: mirrorMm }], views[1], doseGy);
    take(doseGy, row);
  });
  doseGy.fill(0);
  for (const needle of fixedNeedles)
    engine(seedsInNeedles(template, [needle]), pointsForNeedle(needle), doseGy);
  take(doseGy, sites.length);
}
