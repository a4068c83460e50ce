import { deviation, mean, quantile } from 'd3-array';
import type { Anatomy } from '../anatomy';
import { fieldOfGrid, voxelCentres, type DoseGrid } from '../dose';
import { distance, pointAt, type Vec3 } from '../geometry';
import { doseFieldOf, seedsOf, type Plan } from '../implant';
import type { Dvhs } from './dvh';
import { dosedStructures, dvhsOfField, sampleOf } from './evaluator';
import { computeMetrics, type Metrics } from './metrics';

/** Our dose less the stored dose, in percent of the stored dose. */
export interface DoseDifferences {
  voxelCount: number;
  meanPercent: number;
  sdPercent: number;
  p5Percent: number;
  medianPercent: number;
  p95Percent: number;
  maxAbsPercent: number;
}

export interface DoseComparison {
  /** Over voxels of at least half the prescription, 5 mm or more from any seed. Null if there are none. */
  differences: DoseDifferences | null;
  /** From the stored dose, on our own sampling of the contours. */
  dvhs: Dvhs;
  metrics: Metrics;
  /** False where Seed Plan computed the stored dose too. */
  isIndependent: boolean;
  warnings: string[];
}

const MIN_SEED_DISTANCE_MM = 5;
/** TG-43U1 asks two calculations from the same data to agree to 2 %. */
const AGREEMENT_PERCENT = 2;

function differencesOf(plan: Plan, grid: DoseGrid): DoseDifferences | null {
  const seeds = seedsOf(plan);
  const points: Vec3[] = [];
  const storedGy: number[] = [];
  grid.planesZ.forEach((z, k) => {
    const centres = voxelCentres(grid, z);
    for (let i = 0, count = grid.rows * grid.columns; i < count; i++) {
      if (grid.doseGy[k * count + i] < plan.settings.prescriptionGy / 2) continue;
      const point = pointAt(centres, i);
      if (seeds.some(seed => distance(seed.positionMm, point) < MIN_SEED_DISTANCE_MM)) continue;
      points.push(point);
      storedGy.push(grid.doseGy[k * count + i]);
    }
  });
  if (!points.length) return null;
  const percents = doseFieldOf(plan)(Float64Array.from(points.flat())).map(
    (dose, i) => 100 * (dose / storedGy[i] - 1)
  );
  const at = (share: number): number => quantile(percents, share) ?? 0;
  return {
    voxelCount: percents.length,
    meanPercent: mean(percents) ?? 0,
    sdPercent: deviation(percents) ?? 0,
    p5Percent: at(0.05),
    medianPercent: at(0.5),
    p95Percent: at(0.95),
    maxAbsPercent: Math.max(-at(0), at(1)),
  };
}

export function compareDose(
  plan: Plan,
  anatomy: Anatomy,
  { grid, isOurs }: { grid: DoseGrid; isOurs: boolean }
): DoseComparison {
  const field = fieldOfGrid(grid);
  const differences = differencesOf(plan, grid);
  const dvhs = dvhsOfField(anatomy, field);
  const warnings = dosedStructures(anatomy)
    .filter(structure => field(sampleOf(structure).points).some(Number.isNaN))
    .map(
      ({ label }) =>
        `The RT Dose does not cover the whole ${label.replace(/^[A-Z](?=[a-z])/, first => first.toLowerCase())}. In its figures, what lies outside counts as getting no dose.`
    );
  if (!differences)
    warnings.push(
      'The RT Dose has no voxel of half the prescription away from the seeds, so it was not compared voxel by voxel.'
    );
  else if (Math.abs(differences.medianPercent) > AGREEMENT_PERCENT) {
    warnings.push(
      `The recomputed dose differs from the RT Dose by ${differences.medianPercent.toFixed(1)} % (median). Check the seed model and the formalism, and that the RT Dose is of the whole plan.`
    );
  }
  return {
    differences,
    dvhs,
    metrics: computeMetrics(dvhs, plan.settings.prescriptionGy),
    isIndependent: !isOurs,
    warnings,
  };
}
