import { rollup } from 'd3-array';
import { needleAt, type Needle } from '../../implant';
import { repair } from '../layout';
import { maskOf } from '../loading';
import type { Problem } from '../problem';
import type { SearchAlgorithm } from '../scorer';
import { LocalSearch } from './localSearch';

/** A plan that is nearly right needs few moves, and must stay cool enough to keep its form. */
const SHARE_OF_MOVES = 0.1;
const SHARE_OF_TEMPERATURE = 0.3;

/** The problem of changing the plan in hand, whose needles not yet implanted are `waiting`. */
export function asReplan(problem: Problem, waiting: Needle[]): Problem {
  const free = waiting.filter(needle => !needleAt(problem.fixedNeedles, needle));
  const stock = rollup(
    free,
    same => same.length,
    ({ planes }) => maskOf(planes, planes[0])
  );
  return {
    ...problem,
    inHand: Int32Array.from(problem.holes, hole =>
      maskOf(needleAt(free, hole)?.planes ?? [], problem.firstPlane)
    ),
    stock: problem.settings.rules.onlyLoadedNeedles ? stock : null,
  };
}

/** One short cooling from the plan in hand. */
export const replan: SearchAlgorithm = context => {
  const { problem, random } = context;
  const { moves, startTemperature, endTemperature } = problem.settings.search;
  const search = new LocalSearch(context);
  const start =
    problem.inHand?.map((mask, h) => mask & problem.holes[h].allowed) ?? search.randomStart();
  const cooling = {
    moves: SHARE_OF_MOVES * moves,
    from: SHARE_OF_TEMPERATURE * startTemperature,
    to: endTemperature,
  };
  return search.improve(repair(problem, random, start), cooling, (fraction, best) =>
    context.report(fraction, best.cost, best.layout)
  ).layout;
};
