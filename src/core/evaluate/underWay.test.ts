import { blockAnatomy, handPlan } from '../../../test/support/structures';
import { recordImplanted, startImplant } from '../implant';
import { simulateDisplacement } from './displacement';
import { evaluate } from './evaluator';

const anatomy = blockAnatomy();
const plan = handPlan(
  [4, 8].flatMap(column => [2, 4, 6].map(row => [column, row, [1, 2, 4, 5]])),
  { displacement: { trials: 40 } }
);
const withFirstIn = count =>
  plan.needles
    .slice(0, count)
    .reduce(
      (so, { number }) =>
        recordImplanted(so, { needle: number, leftMm: 1, posteriorMm: 0, deeperMm: -3 }),
      startImplant(plan)
    );

test('only needles that are not yet implanted are displaced', () => {
  const [none, most, all] = [0, 5, 6].map(
    count => simulateDisplacement(withFirstIn(count), anatomy).v100Percent
  );
  expect(most.high - most.low).toBeLessThan(none.high - none.low);
  expect(most.high - most.low).toBeGreaterThan(0);
  expect(all.low).toBe(all.high);
  expect(all.mean).toBeCloseTo(evaluate(withFirstIn(6), anatomy).metrics.target.v100Percent, 0);
});
