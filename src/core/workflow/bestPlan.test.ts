import { range } from 'd3-array';
import { anatomyOf, phantomStructures } from '../../../test/support/structures';
import { evaluate } from '../evaluate';
import { isReproducible, findViolations } from '../implant';
import { shortlist } from '../optimize';
import { resolveSettings } from '../settings';
import { bestPlan } from './bestPlan';

const gland = anatomyOf(phantomStructures(30));
const meetsGoals = plan => evaluate(plan, gland).indices.every(({ met }) => met !== false);

test('a runner-up is taken only where it meets every goal and those before it do not', () => {
  const places = range(1, 9).map(randomSeed => {
    // So coarse a search often misses a goal by a hair.
    const settings = resolveSettings({ randomSeed, search: { dosePoints: 800, moves: 20_000 } });
    const plans = shortlist(gland, settings);
    const place = plans.findIndex(meetsGoals);
    const { plan, evaluation } = bestPlan(gland, settings);
    expect(plan).toEqual(plans[Math.max(0, place)]);
    expect(evaluation.metrics).toEqual(evaluate(plan, gland).metrics);
    expect([findViolations(plan, gland), isReproducible(plan)]).toEqual([[], true]);
    return Math.sign(place);
  });
  expect(new Set(places)).toEqual(new Set([-1, 0, 1]));
});
