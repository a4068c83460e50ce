import { formatIndex, type Outcome, type Replan } from '../evaluate';
import { seedsOf } from '../implant';
import { displacementRows } from './result';

export const REPLAN_HEADER = ['At the end', 'Carry on', 'New plan'];

export const REPLAN_NOTE =
  'Expected is the mean when the remaining needles have the usual errors. Goals are judged without those errors. A goal is listed if either plan misses it.';

/** The two outcomes side by side, under `REPLAN_HEADER`. */
export function replanRows({ carryOn, newPlan }: Replan): string[][] {
  const isMissed = (index: number): boolean =>
    [carryOn, newPlan].some(({ evaluation }) => evaluation.indices[index].met === false);
  const figuresOf = ({ plan, evaluation, displacement }: Outcome): string[][] => [
    ...displacementRows(displacement).map(([name, mean]) => [`${name}, expected`, mean]),
    ...evaluation.indices
      .filter((_, i) => isMissed(i))
      .map(index => [
        `${index.label} (${index.goal})`,
        `${formatIndex(index, index.value)} ${index.met ? '✓' : '✗'}`,
      ]),
    ['Needles', String(plan.needles.length)],
    ['Seeds', String(seedsOf(plan).length)],
  ];
  const after = figuresOf(newPlan);
  return figuresOf(carryOn).map(([name, before], i) => [name, before, after[i][1]]);
}
