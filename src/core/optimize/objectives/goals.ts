import { max } from 'd3-array';
import { structureToCover, type Structure } from '../../anatomy';
import { goalsOf, limitsOf, type Limit } from '../../goals';
import { isAboveBase } from '../../implant';
import type { Settings } from '../../settings';
import { isSpecialLoad, maskOf, seedCount } from '../loading';
import type { Problem } from '../problem';
import type { Scorer } from '../scorer';
import { exposedPart, shellPoints, volumePoints } from './goalPoints';
import { buildRamp, buildRamps } from './goalRamps';
import { type Stage, createRampScorer, type Ramp, type RampSet } from './rampScorer';

// Costs are in needles, and doses in fractions of the prescription. docs/method.md has the whole.

/** Underdose is priced from a little above the prescription, to cover the gaps between points. */
const COLD_BELOW = 1.05;
/** The price of a mean shortfall of one prescription, at a V100 goal of 99 %. */
const SHELL_PRICE = 350;
const VOLUME_PRICE = 700;
/** A ceiling on less of the urethra than this is decided on its wall. */
const WALL_SHARE = 0.05;
/** A ceiling on less of an organ than this is decided where it lies nearest to the seeds. */
const NEAR_CC = 1;

/** Most moves are bad enough to show it on a few of the points. */
const STAGES: Stage[] = [
  [0.06, 0.7],
  [0.25, 0.25],
  [1, 0],
];

/** The points that stand for a structure, with the cost of its limits on them. */
type SetsOf = (problem: Problem, structure: Structure, limits: Limit[]) => RampSet[];

/** How much underdose matters, from the V100 goal: 1 at 99 %. */
export function strictnessOf({ goals }: Settings): number {
  return 0.0125 / (1 - goals.targetV100MinPercent / 100 + 0.0025);
}

function shortfall(price: number): Ramp {
  return { from: COLD_BELOW, to: 0, allowed: 0, weight: price * COLD_BELOW };
}

const coveredSets: SetsOf = ({ settings }, { solid }, limits) => {
  const strictness = strictnessOf(settings);
  const { search, prescriptionGy } = settings;
  return [
    {
      points: shellPoints(solid, 0.5 * search.dosePoints),
      ramps: [shortfall(SHELL_PRICE * strictness)],
    },
    {
      points: volumePoints(solid, 0.5 * search.dosePoints),
      ramps: [
        shortfall(VOLUME_PRICE * strictness),
        ...limits.flatMap(limit => buildRamps(limit, prescriptionGy)),
      ],
    },
  ];
};

const urethraSets: SetsOf = ({ settings: { search, prescriptionGy } }, { solid }, limits) => {
  // The hottest spots are on the wall, beside a needle, and points in the volume would miss them.
  const isOnWall = ({ isFloor, share }: Limit): boolean => !isFloor && share < WALL_SHARE;
  // The standard goal keeps well clear, since a point or two of the wall would break it.
  const onWall = (limit: Limit): Ramp[] =>
    limit.goal.entry
      ? buildRamps(limit, prescriptionGy)
      : [{ ...buildRamp(limit, prescriptionGy), from: limit.dose - 0.19, to: limit.dose + 0.05 }];
  return [
    {
      points: volumePoints(solid, 0.06 * search.dosePoints),
      ramps: limits
        .filter(limit => !isOnWall(limit))
        .flatMap(limit => buildRamps(limit, prescriptionGy)),
    },
    {
      points: shellPoints(solid, 0.08 * search.dosePoints),
      ramps: limits.filter(isOnWall).flatMap(onWall),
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
      ramps: some.flatMap(limit => buildRamps(limit, prescriptionGy, volumeCc / solid.volumeCc)),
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

/** Of the target itself: a margin is there to be lost. */
function displacedSet({ anatomy, settings }: Problem): RampSet {
  const { search } = settings;
  // A user who asks for less coverage must not be pushed past their ceilings for its sake.
  const weight = 100 * search.robustness * Math.min(1, strictnessOf(settings));
  return {
    points: volumePoints(anatomy.target.solid, 2 * search.dosePoints),
    ramps: [{ from: 1.07, to: 0.88, allowed: 0, weight }],
    isDisplaced: true,
  };
}

/** The seed planes above the base, as the bits of a loading. */
function planesAboveBase({ anatomy, sites, firstPlane }: Problem): number {
  const above = sites.filter(({ positionMm }) => isAboveBase(anatomy, positionMm));
  return maskOf(
    above.map(({ plane }) => plane),
    firstPlane
  );
}

/** The user's dose-volume goals, a price on underdose, and a cost for each needle and seed. */
export function goalsObjective(
  problem: Problem,
  slotCount: number,
  extraSets: RampSet[] = []
): Scorer {
  const { needleCost, seedCost, specialLoadCost, aboveBaseCost, robustness } =
    problem.settings.search;
  const aboveBase = planesAboveBase(problem);
  const isSpecial = (mask: number): boolean =>
    problem.maxSpecialLoads < Infinity && isSpecialLoad(mask, problem.loading);
  const displaced = robustness > 0 ? [displacedSet(problem)] : [];
  const sets = [...displaced, ...extraSets, ...goalSets(problem)].filter(set => set.ramps.length);
  return {
    dose: createRampScorer(problem, slotCount, sets, STAGES),
    needleCost: mask =>
      mask
        ? needleCost +
          seedCost * seedCount(mask) +
          (isSpecial(mask) ? specialLoadCost : 0) +
          aboveBaseCost * seedCount(mask & aboveBase)
        : 0,
    costScale: 1,
  };
}
