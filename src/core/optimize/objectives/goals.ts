import { structureIn, structureToCover } from '../../anatomy';
import { joinPoints, type Solid } from '../../geometry';
import type { Settings } from '../../settings';
import { seedCount } from '../loading';
import type { Problem } from '../problem';
import type { ScorerFactory } from '../scorer';
import { displacing, exposedRectum, shellPoints, volumePoints } from './goalPoints';
import { createRampScorer, type Ramp, type RampSet } from './rampScorer';

// Costs are in needles, and doses in fractions of the prescription. docs/method.md has the whole.

/** Underdose is priced from a little above the prescription, to cover the gaps between points. */
const COLD_BELOW = 1.05;
/** The price of a mean shortfall of one prescription, at a V100 goal of 99 %. */
const SHELL_PRICE = 500;
const VOLUME_PRICE = 1000;
/** A dose-volume count is softened over this much dose each way, to give the search a slope. */
const SOFTNESS = 0.03;

/** At most `share` of the set above `dose`. The weight is the cost of each percentage point over. */
function atMostAbove(dose: number, share: number, weightPerPercent: number): Ramp {
  return {
    from: dose - SOFTNESS,
    to: dose + SOFTNESS,
    allowed: Math.max(0, share),
    weight: 100 * weightPerPercent,
  };
}

function atMostBelow(dose: number, share: number, weightPerPercent: number): Ramp {
  return {
    ...atMostAbove(dose, share, weightPerPercent),
    from: dose + SOFTNESS,
    to: dose - SOFTNESS,
  };
}

function shortfall(price: number): Ramp {
  return { from: COLD_BELOW, to: 0, allowed: 0, weight: price * COLD_BELOW };
}

/** Each goal is aimed at with a little to spare, since the final check samples more finely. */
function targetSets(target: Solid, { goals, search }: Settings): RampSet[] {
  const uncovered = 1 - goals.targetV100MinPercent / 100;
  const strictness = 0.0125 / (uncovered + 0.0025);
  const d90Room = Math.min(0.015, (goals.targetD90MaxPercent - goals.targetD90MinPercent) / 200);
  return [
    {
      points: shellPoints(target, 0.5 * search.dosePoints),
      ramps: [shortfall(SHELL_PRICE * strictness)],
    },
    {
      points: volumePoints(target, 0.5 * search.dosePoints),
      ramps: [
        shortfall(VOLUME_PRICE * strictness),
        atMostBelow(1, 0.7 * uncovered, 3),
        atMostBelow(goals.targetD90MinPercent / 100 + d90Room, 0.1, 0.5),
        atMostAbove(goals.targetD90MaxPercent / 100 - d90Room, 0.9, 0.5),
        atMostAbove(1.5, goals.targetV150MaxPercent / 100 - 0.02, 0.4),
        atMostAbove(2, goals.targetV200MaxPercent / 100 - 0.012, 0.4),
      ],
    },
  ];
}

function urethraSets(urethra: Solid, { goals, search }: Settings): RampSet[] {
  const ramps = [
    atMostAbove(goals.urethraD10MaxPercent / 100 - 0.01, 0.1, 0.15),
    atMostAbove(goals.urethraD30MaxPercent / 100 - 0.01, 0.3, 0.15),
  ];
  // The hottest spots are on the wall, beside a needle, and points in the volume would miss them.
  const wall = {
    ...atMostAbove(1.5, goals.urethraV150MaxPercent / 100, 1.2),
    from: 1.31,
    to: 1.55,
  };
  return [
    { points: volumePoints(urethra, 0.06 * search.dosePoints), ramps },
    { points: shellPoints(urethra, 0.08 * search.dosePoints), ramps: [wall] },
  ];
}

function rectumSets(problem: Problem, rectum: Solid): RampSet[] {
  const { goals, search } = problem.settings;
  const mostExposed = exposedRectum(problem, rectum);
  const near = mostExposed(1.5 + 2 * goals.rectumV100MaxCc, 0.08 * search.dosePoints);
  const wide = mostExposed(6, 0.03 * search.dosePoints);
  const atMostCc = (set: typeof near, percent: number, cc: number, weightPerCc: number): Ramp =>
    atMostAbove(percent / 100, cc / set.volumeCc, (weightPerCc * set.volumeCc) / 100);
  return [
    {
      points: near.points,
      ramps: [
        atMostCc(near, 98, 0.5 * goals.rectumV100MaxCc, 20),
        atMostCc(near, goals.rectumD01ccMaxPercent, 0.06, 20),
      ],
    },
    { points: wide.points, ramps: [atMostCc(wide, goals.rectumD2ccMaxPercent, 1.7, 5)] },
  ];
}

function displacedSet(target: Solid, { search }: Settings): RampSet {
  const weight = 100 * search.robustness;
  return {
    points: volumePoints(target, 1.5 * search.dosePoints),
    ramps: [{ from: 1.12, to: 0.85, allowed: 0, weight }],
  };
}

/** The user's dose-volume goals, a price on underdose, and a cost for each needle and seed. */
export const goalsObjective: ScorerFactory = (problem, slotCount) => {
  const { anatomy, settings } = problem;
  const target = structureToCover(anatomy).solid;
  const [urethra, rectum] = [structureIn(anatomy, 'urethra'), structureIn(anatomy, 'rectum')];
  const displaced = settings.search.robustness > 0 ? [displacedSet(target, settings)] : [];
  // The sets that most often rule a move out come first, since scoring stops early.
  const sets = [
    ...displaced,
    ...targetSets(target, settings),
    ...(urethra ? urethraSets(urethra.solid, settings) : []),
    ...(rectum ? rectumSets(problem, rectum.solid) : []),
  ];
  const points = displacing(
    problem,
    joinPoints(sets.map(set => set.points)),
    (displaced.at(0)?.points.length ?? 0) / 3
  );
  const { needleCost, seedCost } = settings.search;
  return {
    dose: createRampScorer(problem, slotCount, sets, points),
    needleCost: mask => (mask ? needleCost + seedCost * seedCount(mask) : 0),
    costScale: 1,
  };
};
