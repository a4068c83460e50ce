import { sum } from 'd3-array';
import type { Anatomy } from '../anatomy';
import { createRandom, round, significant } from '../base';
import type { Vec2 } from '../geometry';
import {
  isFixed,
  leftOnTray,
  needleAt,
  rulesInForce,
  setupFingerprint,
  structuresOf,
  UNNUMBERED,
  withReplannedNeedles,
  type Needle,
  type PlanUnderWay,
} from '../implant';
import type { Settings } from '../settings';
import { needlesOf } from './layout';
import { replanningObjective } from './objectives/replanning';
import { checkPlannable } from './optimize';
import { replan, startingFrom, stockOf } from './optimizers/replan';
import { buildProblem } from './problem';

/** What the settings of a pre-plan's search are multiplied by. docs/method.md says how these were chosen. */
const FACTORS = {
  // Most changes then mean loading a needle in the operating room.
  anyLoad: { robustness: 2.5, changeCost: 3, moves: 1, startTemperature: 1, endTemperature: 1 },
  // A change is then little work, but good ones are few and far apart.
  loadedOnly: { robustness: 6, changeCost: 0.3, moves: 3, startTemperature: 15, endTemperature: 3 },
};

function settingsToSearchBy(plan: PlanUnderWay, loadedOnly: boolean): Settings {
  const search = { ...plan.settings.search };
  const factors = loadedOnly ? FACTORS.loadedOnly : FACTORS.anyLoad;
  for (const key of Object.keys(factors) as (keyof typeof factors)[]) search[key] *= factors[key];
  return { ...plan.settings, rules: rulesInForce(plan), search };
}

/** Whether the limits leave room for a needle beside these. */
function hasRoomBeside(needles: Needle[], { rules }: Settings): boolean {
  const seeds = sum(needles, ({ planes }) => planes.length);
  return needles.length < rules.maxNeedles && seeds + rules.minSeedsPerNeedle <= rules.maxSeeds;
}

/** Plans the rest of an implant around the needles that are in. It aims at the goals, under any preset. */
export function searchReplan(
  plan: PlanUnderWay,
  anatomy: Anatomy,
  loadedOnly: boolean
): PlanUnderWay {
  const { template, needles } = plan;
  const settings = settingsToSearchBy(plan, loadedOnly);
  checkPlannable(anatomy, settings);
  // The search knows seeds of one strength, so a needle with another stays where it is.
  const kept = needles.filter(needle => isFixed(needle) || needle.strengthU !== settings.strengthU);
  if (!hasRoomBeside(kept, settings)) return withReplannedNeedles(plan, needles);
  const free = needles.filter(needle => !kept.includes(needle));
  const spare = leftOnTray(plan).filter(({ strengthU }) => strengthU === settings.strengthU);
  const problem = {
    ...startingFrom(buildProblem({ anatomy, template, settings }, kept), free),
    stock: loadedOnly ? stockOf([...free, ...spare]) : null,
  };
  const convergence: Vec2[] = [];
  const layout = replan({
    problem,
    createScorer: slotCount => replanningObjective(problem, slotCount),
    random: createRandom(settings.randomSeed),
    report: (fraction, cost) => convergence.push([round(fraction, 2), significant(cost, 6)]),
    offerRunnersUp: () => undefined,
  });
  const found = needlesOf(problem, layout).map(
    needle => needleAt(kept, needle) ?? { ...needle, number: UNNUMBERED }
  );
  return {
    ...withReplannedNeedles(plan, found),
    structures: structuresOf(anatomy),
    run: { convergence, setupFingerprint: setupFingerprint(plan), resultFingerprint: null },
  };
}
