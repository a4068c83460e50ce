import type { Anatomy } from '../anatomy';
import { countOf, fixed, round } from '../base';
import {
  findViolations,
  listNeedleChanges,
  type NeedleChange,
  type PlanUnderWay,
} from '../implant';
import { simulateDisplacement, type Displacement } from './displacement';
import { createEvaluator, type Evaluation } from './evaluator';

/** How an implant would end, if it went on by this plan. */
export interface Outcome {
  plan: PlanUnderWay;
  /** If the needles that are not yet in go exactly to their places. */
  evaluation: Evaluation;
  /** If they miss them as needles do. */
  displacement: Displacement;
}

/** Carrying on beside a new plan, and which of the two is advised. */
export interface Replan {
  carryOn: Outcome;
  newPlan: Outcome;
  /** What the new plan changes, by needle. */
  changes: NeedleChange[];
  advice: 'carry-on' | 'replan';
  /** The advice and its ground, in a sentence or two. */
  reason: string;
}

/** A smaller rise of the expected V100, in percentage points, is not worth that work. */
const LEAST_GAIN = { toLoadNeedles: 0.1, toMoveNeedles: 0.05 };

function missedGoals({ evaluation }: Outcome): string[] {
  return evaluation.indices.filter(({ met }) => met === false).map(({ label }) => label);
}

function advise(
  carryOn: Outcome,
  newPlan: Outcome,
  anatomy: Anatomy
): Pick<Replan, 'advice' | 'reason'> {
  const both = [carryOn, newPlan];
  const [broken, stillBroken] = both.map(({ plan }) => findViolations(plan, anatomy).length);
  const [missed, missedAfter] = both.map(missedGoals);
  const [from, to] = both.map(({ displacement }) => displacement.v100Percent.mean);
  const gain = to - from;
  const decimals = round(from, 1) === round(to, 1) ? 2 : 1;
  const needsLoading = listNeedleChanges(newPlan.plan).some(({ kind }) => kind === 'new');
  const coverage = `the expected ${carryOn.displacement.labels.target} V100 from ${fixed(from, decimals)} to ${fixed(to, decimals)} %`;
  const met = missed.filter(label => !missedAfter.includes(label)).join(', ');
  const lost = missedAfter.filter(label => !missed.includes(label)).join(', ');
  const change = (why: string): Pick<Replan, 'advice' | 'reason'> => ({
    advice: 'replan',
    reason: `Take the new plan: ${why}.${lost && ` Unlike carrying on, it misses ${lost}.`}`,
  });
  const keep = (why: string): Pick<Replan, 'advice' | 'reason'> => ({
    advice: 'carry-on',
    reason: `Carry on: ${why}.`,
  });

  if (stillBroken < broken)
    return change(`carrying on breaks ${countOf(broken - stillBroken, 'hard rule')} that it keeps`);
  if (!missed.length) return keep('every goal is still met');
  if (gain >= LEAST_GAIN[needsLoading ? 'toLoadNeedles' : 'toMoveNeedles'])
    return change(`it raises ${coverage}`);
  if (missedAfter.length >= missed.length) return keep('the change gains nothing');
  return round(to, 1) >= round(from, 1)
    ? change(`it meets ${met}, with no loss of coverage`)
    : keep(`the new plan meets ${met}, but lowers ${coverage}`);
}

/** Sets a new plan beside carrying on. Both meet the same errors in the needles that are still to go in. */
export function weighReplan(
  current: PlanUnderWay,
  replanned: PlanUnderWay,
  anatomy: Anatomy
): Replan {
  const evaluate = createEvaluator(anatomy);
  const predict = (plan: PlanUnderWay): Outcome => ({
    plan,
    evaluation: evaluate(plan),
    displacement: simulateDisplacement(plan, anatomy),
  });
  const carryOn = predict(current);
  const changes = listNeedleChanges(replanned);
  if (!changes.length) {
    const reason = 'Carry on: no change was found that gains anything.';
    return { carryOn, newPlan: carryOn, changes, advice: 'carry-on', reason };
  }
  const newPlan = predict(replanned);
  return { carryOn, newPlan, changes, ...advise(carryOn, newPlan, anatomy) };
}

export function advisedOutcome({ advice, carryOn, newPlan }: Replan): Outcome {
  return advice === 'replan' ? newPlan : carryOn;
}
