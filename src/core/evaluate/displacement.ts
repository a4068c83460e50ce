import { groups, mean, quantileSorted, range } from 'd3-array';
import { structureIn, structureToJudge, type Anatomy } from '../anatomy';
import { createGaussian, createRandom } from '../base';
import { fieldOfSeeds, type Seed } from '../dose';
import { addScaled, quasiRandomPoints, toPatient, type Solid } from '../geometry';
import {
  implantedSeeds,
  isUnderWay,
  seedsInNeedles,
  seedsOf,
  waitingNeedles,
  type Plan,
} from '../implant';
import { doseEngineOf } from '../settings';
import { computeDvh, doseToHottestPercent, percentAbove, type Dvh } from './dvh';

export interface Spread {
  mean: number;
  /** The 5th and 95th percentiles. */
  low: number;
  high: number;
}

/** The 5th to 95th percentile of a cumulative DVH, in percent of the organ, at each dose. */
export type DvhBand = { doseGy: number; low: number; high: number }[];

export interface Displacement {
  trials: number;
  /** False where the plan names no needles. Seeds then move independently, which flatters it. */
  byNeedle: boolean;
  v100Percent: Spread;
  /** The same of the PTV, where there is one. */
  ptvV100Percent: Spread | null;
  d90Gy: Spread;
  urethraD10Gy: Spread | null;
  /** What the anatomy calls the structures. */
  labels: Record<'target' | 'ptv' | 'urethra', string>;
  bands: { target: DvhBand; urethra: DvhBand | null };
}

const TARGET_POINTS = 2000;
const URETHRA_POINTS = 300;
const BIN_GY = 0.5;
/** Far above any figure taken here. It spares each trial thousands of empty bins. */
const CAP_PRESCRIPTIONS = 5;
const BAND_DOSES = range(0, 2.51, 0.05);

function spreadOf(values: number[]): Spread {
  const sorted = [...Float64Array.from(values).sort()];
  return {
    mean: mean(sorted) ?? NaN,
    low: quantileSorted(sorted, 0.05) ?? NaN,
    high: quantileSorted(sorted, 0.95) ?? NaN,
  };
}

/** Seeds that move together, and the standard normal draws of their errors. */
interface MovingNeedle {
  members: Seed[];
  gaussian: () => number;
}

/** The seeds that lie in the patient already, and the needles that may still miss their places. */
function splitByCertainty(plan: Plan): { inPlace: Seed[]; moving: MovingNeedle[] } {
  const drawsFor = (key: number): (() => number) =>
    createGaussian(createRandom(plan.settings.randomSeed ^ 0x7e57 ^ key));
  if (!isUnderWay(plan)) {
    const gaussian = drawsFor(0);
    const needles = groups(seedsOf(plan), (seed, i) => seed.needle ?? -1 - i);
    return { inPlace: [], moving: needles.map(([, members]) => ({ members, gaussian })) };
  }
  return {
    inPlace: implantedSeeds(plan),
    // Each hole has draws of its own, so that a replan and carrying on meet the same errors.
    moving: waitingNeedles(plan).map(needle => ({
      members: seedsInNeedles(plan.template, [needle]),
      gaussian: drawsFor((needle.row << 24) ^ (needle.column << 16)),
    })),
  };
}

/** Simulates implants in which each needle not yet in misses its place by a Gaussian error, seeds and all. */
export function simulateDisplacement(plan: Plan, anatomy: Anatomy): Displacement {
  const {
    prescriptionGy,
    displacement: { acrossMm, frontBackMm, depthMm, trials },
  } = plan.settings;
  const engine = doseEngineOf(plan.settings);
  const { inPlace, moving } = splitByCertainty(plan);
  const implants = range(trials).map(() =>
    moving.flatMap(({ members, gaussian }) => {
      const error = toPatient(anatomy.frame, [
        acrossMm * gaussian(),
        frontBackMm * gaussian(),
        depthMm * gaussian(),
      ]);
      return members.map(({ positionMm, axis, strengthU }): Seed => ({
        positionMm: addScaled(positionMm, error, 1),
        axis,
        strengthU,
      }));
    })
  );

  const dvhsIn = (solid: Solid, count: number): Dvh[] => {
    const points = quasiRandomPoints(solid, count);
    const weights = new Float64Array(points.length / 3).fill(1);
    const doseGy = new Float64Array(weights.length);
    const soFarGy = fieldOfSeeds(engine, inPlace)(points);
    return implants.map(implant => {
      doseGy.set(soFarGy);
      engine(implant, points, doseGy);
      return computeDvh(doseGy, weights, BIN_GY, CAP_PRESCRIPTIONS * prescriptionGy);
    });
  };
  const bandOf = (dvhs: Dvh[]): DvhBand =>
    BAND_DOSES.map(share => {
      const { low, high } = spreadOf(dvhs.map(dvh => percentAbove(dvh, share * prescriptionGy)));
      return { doseGy: share * prescriptionGy, low, high };
    });
  const target = dvhsIn(anatomy.target.solid, TARGET_POINTS);
  const tube = structureToJudge(anatomy, 'urethra');
  const urethra = tube && dvhsIn(tube.solid, URETHRA_POINTS);
  const ptv = structureIn(anatomy, 'ptv');
  const coverageOf = (dvhs: Dvh[]): Spread =>
    spreadOf(dvhs.map(dvh => percentAbove(dvh, prescriptionGy)));
  return {
    trials,
    byNeedle: seedsOf(plan).every(seed => seed.needle !== null),
    v100Percent: coverageOf(target),
    ptvV100Percent: ptv && coverageOf(dvhsIn(ptv.solid, TARGET_POINTS)),
    d90Gy: spreadOf(target.map(dvh => doseToHottestPercent(dvh, 90))),
    urethraD10Gy: urethra && spreadOf(urethra.map(dvh => doseToHottestPercent(dvh, 10))),
    labels: { target: anatomy.target.label, ptv: ptv?.label ?? '', urethra: tube?.label ?? '' },
    bands: { target: bandOf(target), urethra: urethra && bandOf(urethra) },
  };
}
