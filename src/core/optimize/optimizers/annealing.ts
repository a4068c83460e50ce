import type { SearchAlgorithm } from '../scorer';
import { LocalSearch } from './localSearch';

/** One long cooling from a random start. */
export const annealing: SearchAlgorithm = context => {
  const { moves, startTemperature, endTemperature } = context.problem.settings.search;
  const search = new LocalSearch(context);
  const cooling = { moves, from: startTemperature, to: endTemperature };
  return search.improve(search.randomStart(), cooling, (fraction, best) =>
    context.report(fraction, best.cost, best.layout)
  ).layout;
};
