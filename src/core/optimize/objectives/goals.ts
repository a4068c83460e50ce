import { max } from 'd3-array';
import { structureToCover, type Structure } from '../../anatomy';
import { joinPoints } from '../../geometry';
import { goalsOf, limitsOf, type Limit } from '../../goals';
import { seedCount } from '../loading';
import type { Problem } from '../problem';
import type { ScorerFactory } from '../scorer';
import { displacing, exposedPart, shellPoints, volumePoints } from './goalPoints';
import { rampOf, rampsOf } from './goalRamps';
import { createRampScorer, type Ramp, type RampSet } from './rampScorer';

// Costs are in needles, and doses in fractions of the prescription. docs/method.md has the whole.

/** Underdose is priced from a little above the prescription, to cover the gaps between points. */
const COLD_BELOW = 1.05;
/** The price of a mean shortfall of one prescription, at a V100 goal of 99 %. */
const SHELL_PRICE = 500;
const VOLUME_PRICE = 1000;
/** A ceiling on less of the urethra than this is decided on its wall. */
const WALL_SHARE = 0.05;
/** A ceiling on less of an organ than this is decided where it lies nearest to the seeds. */
const NEAR_CC = 1;

/** The points that stand for a structure, with the cost of its limits on them. */
type SetsOf = (problem: Problem, structure: Structure, limits: Limit[]) => RampSet[];

function shortfall(price: number): Ramp {
  return { from: COLD_BELOW, to: 0, allowed: 0, weight: price * COLD_BELOW };
}

const coveredSets: SetsOf = (
  { settings: { goals, search, prescriptionGy } },
  { solid },
  limits
) => {
  const strictness = 0.0125 / (1 - goals.targetV100MinPercent / 100 + 0.0025);
  return [
    {
      points: shellPoints(solid, 0.5 * search.dosePoints),
      ramps: [shortfall(SHELL_PRICE * strictness)],
    },
    {
      points: volumePoints(solid, 0.5 * search.dosePoints),
      ramps: [
        shortfall(VOLUME_PRICE * strictness),
        ...limits.flatMap(limit => rampsOf(limit, prescriptionGy)),
      ],
    },
  ];
};

const urethraSets: SetsOf = ({ settings: { search, prescriptionGy } }, { solid }, limits) => {
  // The hottest spots are on the wall, beside a needle, and points in the volume would miss them.
  const isOnWall = ({ isFloor, share }: Limit): boolean => !isFloor && share < WALL_SHARE;
  const onWall = (limit: Limit): Ramp => ({
    ...rampOf(limit, prescriptionGy),
    from: limit.dose - 0.19,
    to: limit.dose + 0.05,
  });
  return [
    {
      points: volumePoints(solid, 0.06 * search.dosePoints),
      ramps: limits
        .filter(limit => !isOnWall(limit))
        .flatMap(limit => rampsOf(limit, prescriptionGy)),
    },
    {
      points: shellPoints(solid, 0.08 * search.dosePoints),
      ramps: limits.filter(isOnWall).map(onWall),
    },
  ];
};

const organSets: SetsOf = (problem, { solid }, limits) => {
  const { search, prescriptionGy } = problem.settings;
  const mostExposed = exposedPart(problem, solid);
  const ccOf = ({ share }: Limit): number => share * solid.volumeCc;
  const setFor = (some: Limit[], sizeCc: (limitCc: number) => number, count: number): RampSet => {
    const { points, volumeCc } = mostExposed(sizeCc(max(some, ccOf) ?? 0), count);
    return {
      points,
      ramps: some.flatMap(limit => rampsOf(limit, prescriptionGy, volumeCc / solid.volumeCc)),
    };
  };
  const [floors, ceilings] = [true, false].map(wanted =>
    limits.filter(({ isFloor }) => isFloor === wanted)
  );
  return [
    setFor(floors, () => Infinity, 0.12 * search.dosePoints),
    setFor(
      ceilings.filter(limit => ccOf(limit) < NEAR_CC),
      cc => 1.5 + 2 * cc,
      0.08 * search.dosePoints
    ),
    setFor(
      ceilings.filter(limit => ccOf(limit) >= NEAR_CC),
      cc => 3 * cc,
      0.03 * search.dosePoints
    ),
  ];
};

function goalSets(problem: Problem): RampSet[] {
  const { anatomy, settings } = problem;
  const limits = goalsOf(settings, anatomy).flatMap(goal =>
    limitsOf(goal, settings.prescriptionGy)
  );
  return anatomy.structures.flatMap(structure => {
    const own = limits.filter(({ goal }) => goal.structure === structure && goal.aim.weight > 0);
    if (structure === structureToCover(anatomy)) return coveredSets(problem, structure, own);
    if (!own.length) return [];
    return (structure.role === 'urethra' ? urethraSets : organSets)(problem, structure, own);
  });
}

function displacedSet({ anatomy, settings: { search } }: Problem): RampSet {
  return {
    points: volumePoints(structureToCover(anatomy).solid, 1.5 * search.dosePoints),
    ramps: [{ from: 1.12, to: 0.85, allowed: 0, weight: 100 * search.robustness }],
  };
}

/** The user's dose-volume goals, a price on underdose, and a cost for each needle and seed. */
export const goalsObjective: ScorerFactory = (problem, slotCount) => {
  const { needleCost, seedCost, robustness } = problem.settings.search;
  const displaced = robustness > 0 ? [displacedSet(problem)] : [];
  // The sets that most often rule a move out come first, since scoring stops early.
  const sets = [...displaced, ...goalSets(problem)].filter(set => set.ramps.length);
  const points = displacing(
    problem,
    joinPoints(sets.map(set => set.points)),
    (displaced.at(0)?.points.length ?? 0) / 3
  );
  return {
    dose: createRampScorer(problem, slotCount, sets, points),
    needleCost: mask => (mask ? needleCost + seedCost * seedCount(mask) : 0),
    costScale: 1,
  };
};
