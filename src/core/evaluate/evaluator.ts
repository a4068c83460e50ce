import type { Anatomy, Structure, StructureRole } from '../anatomy';
import { memoizeByObject } from '../base';
import type { DoseEngine, DoseField, Seed } from '../dose';
import { latticeSample, type VolumeSample } from '../geometry';
import { goalGroupOf, seedsOf, type Plan } from '../implant';
import { doseEngineOf } from '../settings';
import { type Dvhs, computeDvh } from './dvh';
import { unjudgedOf, type Unjudged, judgeIndices, type IndexResult } from './judge';
import { computeMetrics, type Metrics } from './metrics';

export interface Evaluation {
  dvhs: Dvhs;
  metrics: Metrics;
  indices: IndexResult[];
  unjudged: Unjudged[];
}

/** Some forty times the optimizer's points, and on a lattice that shares none of them. */
const SAMPLE_POINTS: Partial<Record<StructureRole, number>> = {
  target: 120_000,
  ptv: 120_000,
  gland: 120_000,
  spare: 80_000,
  rectum: 80_000,
};
const OTHER_SAMPLE_POINTS = 20_000;

export const sampleOf = memoizeByObject(({ solid, role }: Structure): VolumeSample =>
  latticeSample(solid, SAMPLE_POINTS[role] ?? OTHER_SAMPLE_POINTS)
);

/** A no-needle structure matters only by where it is. */
export function dosedStructures({ structures }: Anatomy): Structure[] {
  return structures.filter(({ role }) => role !== 'no-needles');
}

function dvhsFrom(
  anatomy: Anatomy,
  doseAt: (sample: VolumeSample, index: number) => Float64Array
): Dvhs {
  return new Map(
    dosedStructures(anatomy).map((structure, i) => {
      const sample = sampleOf(structure);
      return [structure.id, computeDvh(doseAt(sample, i), sample.weightsCc)];
    })
  );
}

export function dvhsOfField(anatomy: Anatomy, field: DoseField): Dvhs {
  return dvhsFrom(anatomy, sample => field(sample.points));
}

/** The seeds to add, with negative strength for those to take away, that turn `from` into `to`. */
function difference(from: Seed[], to: Seed[]): Seed[] {
  const net = new Map<string, Seed>();
  const add = (seed: Seed, sign: number): void => {
    const key = [...seed.positionMm, ...seed.axis].join();
    net.set(key, { ...seed, strengthU: (net.get(key)?.strengthU ?? 0) + sign * seed.strengthU });
  };
  from.forEach(seed => add(seed, -1));
  to.forEach(seed => add(seed, 1));
  return [...net.values()].filter(seed => seed.strengthU !== 0);
}

/** Evaluates plans on one anatomy. After a small edit it recomputes only the seeds that changed. */
export function createEvaluator(anatomy: Anatomy): (plan: Plan) => Evaluation {
  const doses = dosedStructures(anatomy).map(
    structure => new Float64Array(sampleOf(structure).weightsCc.length)
  );
  let last: { engine: DoseEngine; seeds: Seed[] } | null = null;
  return plan => {
    const engine = doseEngineOf(plan.settings);
    const seeds = seedsOf(plan);
    const changed = last?.engine === engine ? difference(last.seeds, seeds) : seeds;
    const afresh = changed.length >= seeds.length;
    last = { engine, seeds };
    const dvhs = dvhsFrom(anatomy, (sample, i) => {
      if (afresh) doses[i].fill(0);
      engine(afresh ? seeds : changed, sample.points, doses[i]);
      return doses[i];
    });
    const metrics = computeMetrics(dvhs, plan.settings.prescriptionGy);
    const indices = judgeIndices(anatomy, dvhs, plan.settings, goalGroupOf(plan));
    return { dvhs, metrics, indices, unjudged: unjudgedOf(anatomy, indices, plan) };
  };
}

export function evaluate(plan: Plan, anatomy: Anatomy): Evaluation {
  return createEvaluator(anatomy)(plan);
}
