import { sum, rollup } from 'd3-array';
import { needleAt, type Needle } from '../../implant';
import { isAllowedNeedle, repair } from '../layout';
import { maskOf } from '../loading';
import type { Layout, Problem } from '../problem';
import type { SearchAlgorithm } from '../scorer';
import { LocalSearch } from './localSearch';

/** A plan that is nearly right needs few moves, and must stay cool enough to keep its form. */
const SHARE_OF_MOVES = 0.1;
const SHARE_OF_TEMPERATURE = 0.3;

/** The problem in which it costs something to depart from these needles. */
export function startingFrom(
  problem: Problem,
  needles: Needle[]
): Problem & { currentLayout: Layout } {
  const currentLayout = Int32Array.from(problem.holes, hole =>
    maskOf(needleAt(needles, hole)?.planes ?? [], problem.firstPlane)
  );
  return { ...problem, currentLayout };
}

/** How many needles there are of each load. */
export function stockOf(needles: Pick<Needle, 'planes'>[]): Map<number, number> {
  return rollup(
    needles,
    same => same.length,
    ({ planes }) => maskOf(planes, planes[0])
  );
}

/**
 * The problem of changing a draft around its locked needles; the others are `waiting`. Null where
 * that is no start: nothing is locked, or the rules have changed so that most needles break them.
 */
export function asReplan(afresh: Problem, waiting: Needle[]): Problem | null {
  const { holes, fixedNeedles, settings } = afresh;
  const free = waiting.filter(needle => !needleAt(fixedNeedles, needle));
  const problem = startingFrom(afresh, free);
  if (settings.rules.onlyLoadedNeedles && fixedNeedles.length + free.length > 0)
    return { ...problem, stock: stockOf(free) };
  const usable = sum(holes, ({ places }, h) =>
    problem.currentLayout[h] && isAllowedNeedle(problem, problem.currentLayout, h)
      ? places.length
      : 0
  );
  return fixedNeedles.length && usable > free.length / 2 ? problem : null;
}

/** One short cooling from the current plan. */
export const replan: SearchAlgorithm = context => {
  const { problem, random } = context;
  const { moves, startTemperature, endTemperature } = problem.settings.search;
  const search = new LocalSearch(context);
  const start =
    problem.currentLayout?.map((mask, h) => mask & problem.holes[h].allowed) ??
    search.randomStart();
  const cooling = {
    moves: SHARE_OF_MOVES * moves,
    from: SHARE_OF_TEMPERATURE * startTemperature,
    to: endTemperature,
  };
  return search.improve(repair(problem, random, start), cooling, (fraction, best) =>
    context.report(fraction, best.cost, best.layout)
  ).layout;
};
