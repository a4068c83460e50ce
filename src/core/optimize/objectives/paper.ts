import { structureIn, structureToCover } from '../../anatomy';
import { fieldOfSeeds, type DoseEngine } from '../../dose';
import { contourPoints, joinPoints, quasiRandomPoints, type Points } from '../../geometry';
import { doseEngineOf, type Settings } from '../../settings';
import { forEachDoseRow } from '../doseRows';
import { BLOCK_BYTES, createKernel } from '../kernel';
import { hasRunOf, seedCount } from '../loading';
import type { Problem } from '../problem';
import type { DoseScorer, ScorerFactory } from '../scorer';

// Equations 1 to 5 of McGeachy et al. (2015).

export interface PenaltySet {
  points: Points;
  minGy: number;
  minWeight: number;
  maxGy: number;
  maxWeight: number;
}

/** The limits are stated for this prescription, and dose is scaled to it. */
const PAPER_PRESCRIPTION_GY = 144;
/** Sums of multiples of 1/16 Gy are exact in 32-bit floats, so they never drift. */
const STEPS_PER_GY = 16;
const MAX_ROW_GY = 50_000;
const POINT_BLOCK = BLOCK_BYTES / 4;

/** Dose as the objective sees it. Uncapped, the squared penalty on points beside a seed swamps the rest. */
function cappedEngine(settings: Settings): DoseEngine {
  const engine = doseEngineOf(settings);
  const { seedCapMm } = settings.paper;
  if (seedCapMm === null) return engine;
  const [capGyPerU] = fieldOfSeeds(engine, [
    { positionMm: [0, 0, 0], axis: [0, 0, 1], strengthU: 1 },
  ])(Float64Array.of(seedCapMm, 0, 0));
  return (seeds, points, doseGy) => {
    for (const seed of seeds) {
      const ownGy = fieldOfSeeds(engine, [seed])(points);
      const capGy = capGyPerU * seed.strengthU;
      for (let p = 0; p < doseGy.length; p++) doseGy[p] += Math.min(ownGy[p], capGy);
    }
  };
}

/** Equations 1 to 3: squared penalties outside each set's limits, averaged by set, then summed. */
export function createSquaredScorer(
  problem: Problem,
  slotCount: number,
  sets: PenaltySet[],
  capGy: number | null
): DoseScorer {
  const cap = capGy ?? Infinity;
  let end = 0;
  const placed = sets.map(set => {
    const count = set.points.length / 3;
    return {
      ...set,
      count,
      start: end,
      end: (end += Math.ceil(count / POINT_BLOCK) * POINT_BLOCK),
    };
  });
  const terms = placed.map(set => [
    4 * set.start,
    4 * set.end,
    set.minGy,
    set.minWeight / set.count,
    set.maxGy,
    set.maxWeight / set.count,
    cap,
  ]);
  const siteCount = problem.sites.length;
  const kernel = createKernel({
    cost: 'squaredCost',
    siteCount,
    slotCount,
    rowBytes: 4 * end,
    terms,
  });

  const points = joinPoints(sets.map(set => set.points));
  const { paper, prescriptionGy } = problem.settings;
  const scale = (paper.doseFactor * STEPS_PER_GY * PAPER_PRESCRIPTION_GY) / prescriptionGy;
  forEachDoseRow(
    problem,
    () => points,
    (doseGy, row) => {
      const values = new Float32Array(kernel.buffer, kernel.rowOffset(row), end);
      let next = 0;
      for (const set of placed) {
        for (let p = 0; p < set.count; p++)
          values[set.start + p] = Math.min(
            MAX_ROW_GY,
            Math.round(doseGy[next++] * scale) / STEPS_PER_GY
          );
        // The padding after a set rests at a dose that costs nothing.
        if (row === siteCount) values.fill(set.minGy, set.start + set.count, set.end);
      }
    },
    cappedEngine(problem.settings)
  );
  return kernel;
}

/** Equation 4, for one needle. */
export function paperNeedleCost(paper: Settings['paper'], mask: number): number {
  const seeds = seedCount(mask);
  if (seeds === 0) return 0;
  return (
    paper.needleWeight +
    (seeds === 1 ? paper.singleSeedWeight : 0) +
    (seeds > paper.crowdedAbove ? paper.crowdedWeight : 0) +
    (hasRunOf(mask, paper.adjacentFrom) ? paper.adjacentWeight : 0)
  );
}

export function paperPointSets({ anatomy, settings: { paper } }: Problem): PenaltySet[] {
  const target = structureToCover(anatomy).solid;
  const urethra = structureIn(anatomy, 'urethra');
  const set = (name: 'volume' | 'surface' | 'urethra', points: Points): PenaltySet => ({
    points,
    minGy: paper[`${name}MinGy`],
    minWeight: paper[`${name}MinWeight`],
    maxGy: paper[`${name}MaxGy`],
    maxWeight: paper[`${name}MaxWeight`],
  });
  return [
    set('volume', quasiRandomPoints(target, paper.volumePoints)),
    set('surface', contourPoints(target, paper.surfacePoints)),
    ...(urethra ? [set('urethra', contourPoints(urethra.solid, paper.urethraPoints))] : []),
  ];
}

export const paperObjective: ScorerFactory = (problem, slotCount) => {
  const { paper } = problem.settings;
  return {
    dose: createSquaredScorer(problem, slotCount, paperPointSets(problem), paper.doseCapGy),
    needleCost: mask => paperNeedleCost(paper, mask),
    costScale: Math.max(1, paper.needleWeight),
  };
};
