import { fieldOfSeeds } from '../dose';
import type { Points } from '../geometry';
import { seedsInNeedles } from '../implant';
import { doseEngineOf } from '../settings';
import type { Problem } from './problem';

/** Dose points as one needle sees them. They differ from needle to needle only under displacement. */
export type PointsForNeedle = () => Points;

/**
 * Hands over the dose in Gy of each site in turn, and last, as row `sites.length`, that of the
 * locked needles together. The array is reused from row to row.
 */
export function forEachDoseRow(
  problem: Problem,
  pointsForNeedle: PointsForNeedle,
  take: (doseGy: Float64Array, row: number) => void
): void {
  const { sites, settings, template, lockedNeedles } = problem;
  const engine = doseEngineOf(settings);
  let points = pointsForNeedle();
  const doseGy = new Float64Array(points.length / 3);
  sites.forEach(({ positionMm, hole }, row) => {
    if (row > 0 && hole !== sites[row - 1].hole) points = pointsForNeedle();
    engine(
      [{ positionMm, axis: template.frame.z, strengthU: settings.strengthU }],
      points,
      doseGy.fill(0)
    );
    take(doseGy, row);
  });
  doseGy.fill(0);
  for (const needle of lockedNeedles) {
    const seeds = seedsInNeedles(template, [needle]);
    fieldOfSeeds(engine, seeds)(pointsForNeedle()).forEach((dose, p) => (doseGy[p] += dose));
  }
  take(doseGy, sites.length);
}
