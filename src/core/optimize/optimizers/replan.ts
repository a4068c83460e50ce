import { sum, rollup } from 'd3-array';
import { needleAt, type Needle } from '../../implant';
import { isAllowedNeedle, repair } from '../layout';
import { maskOf } from '../loading';
import type { Problem } from '../problem';
import type { SearchAlgorithm } from '../scorer';
import { LocalSearch } from './localSearch';

/** A plan that is nearly right needs few moves, and must stay cool enough to keep its form. */
const SHARE_OF_MOVES = 0.1;
const SHARE_OF_TEMPERATURE = 0.3;

/**
 * The problem of changing the current plan, whose needles not yet implanted are `waiting`. Null
 * where that is no start: nothing is locked, or the rules have changed so that most needles break them.
 */
export function asReplan(problem: Problem, waiting: Needle[]): Problem | null {
  const { holes, firstPlane, fixedNeedles, settings } = problem;
  const free = waiting.filter(needle => !needleAt(fixedNeedles, needle));
  const inHand = Int32Array.from(holes, hole =>
    maskOf(needleAt(free, hole)?.planes ?? [], firstPlane)
  );
  if (settings.rules.onlyLoadedNeedles && fixedNeedles.length + free.length > 0) {
    const stock = rollup(
      free,
      same => same.length,
      ({ planes }) => maskOf(planes, planes[0])
    );
    return { ...problem, inHand, stock };
  }
  const usable = sum(holes, ({ places }, h) =>
    inHand[h] && isAllowedNeedle(problem, inHand, h) ? places.length : 0
  );
  return fixedNeedles.length && usable > free.length / 2 ? { ...problem, inHand } : null;
}

/** One short cooling from the current plan. */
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
