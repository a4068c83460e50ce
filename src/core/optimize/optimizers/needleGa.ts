import { randomIndex, type Random } from '../../base';
import { repair } from '../layout';
import type { Layout, Problem } from '../problem';
import type { SearchAlgorithm } from '../scorer';
import { LocalSearch, type Cooling, type Individual } from './localSearch';

/** The share of the moves that goes to the first generation. */
const FOUNDING_SHARE = 0.35;
/** Children start cooler than founders, so that what they inherit survives. */
const CHILD_TEMPERATURE_SHARE = 0.3;

/**
 * Cuts the template along a random line, and takes whole needles from one parent on each side.
 * Dose is mostly local, so each side keeps its quality.
 */
export function needleCrossover(
  problem: Problem,
  random: Random,
  first: Layout,
  second: Layout
): Layout {
  const { holes, sites } = problem;
  const pivot = holes[sites[randomIndex(random, sites.length)].hole];
  const [alongColumns, alongRows] = [random() - 0.5, random() - 0.5];
  const child = first.map((mask, h) =>
    (holes[h].column - pivot.column) * alongColumns + (holes[h].row - pivot.row) * alongRows < 0
      ? mask
      : second[h]
  );
  return repair(problem, random, child);
}

/** A steady-state genetic algorithm in which every individual is improved by local search. */
export const needleGa: SearchAlgorithm = context => {
  const { problem, random } = context;
  const {
    population: size,
    generations,
    moves,
    startTemperature,
    endTemperature,
    needleCrossover: isCrossing,
  } = problem.settings.search;
  const search = new LocalSearch(context);
  const population: Individual[] = [];
  let movesDone = 0;
  const admit = (layout: Layout, cooling: Cooling): void => {
    const individual = search.improve(layout, cooling);
    // Twins would soon take over a population this small.
    if (!population.some(other => other.cost === individual.cost)) population.push(individual);
    population.sort((a, b) => a.cost - b.cost).splice(size);
    movesDone += cooling.moves;
    context.report(movesDone / moves, population[0].cost, population[0].layout);
  };

  for (let i = 0; i < size; i++)
    admit(search.randomStart(), {
      moves: (FOUNDING_SHARE * moves) / size,
      from: startTemperature,
      to: endTemperature,
    });
  const children = generations * size;
  const cooling = {
    moves: ((1 - FOUNDING_SHARE) * moves) / children,
    from: CHILD_TEMPERATURE_SHARE * startTemperature,
    to: endTemperature,
  };
  for (let i = 0; i < children; i++) {
    const { length } = population;
    const first = Math.min(randomIndex(random, length), randomIndex(random, length));
    const second = (first + 1 + randomIndex(random, length - 1)) % length;
    const { layout } = population[first];
    admit(
      isCrossing ? needleCrossover(problem, random, layout, population[second].layout) : layout,
      cooling
    );
  }
  context.offerRunnersUp(population.slice(1).map(({ layout }) => layout));
  return population[0].layout;
};
