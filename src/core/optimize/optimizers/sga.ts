import { randomIndex } from '../../base';
import { fitsAmong, listChanges, randomLayout } from '../layout';
import { isAllowedLoading, seedCount } from '../loading';
import type { Layout, Problem } from '../problem';
import { EMPTY_SLOT, type Scorer, type SearchAlgorithm } from '../scorer';
import { fitness, flipSite, mutate, singlePointCrossover, spinRoulette } from './sgaOperators';

/** An individual. One that is passed on unchanged is shared between generations, not copied. */
interface Member {
  layout: Layout;
  /** Where the scorer keeps its dose. */
  slot: number;
  seeds: number;
  needles: number;
  needlesCost: number;
  cost: number;
  /** The last generation in which it was a parent. */
  parentIn: number;
}

const REPORTS = 100;
const MUTATIONS = { 'add-or-remove': mutate, 'flip-site': flipSite };

function createMember({ holes }: Problem, slot: number): Member {
  return {
    layout: new Int32Array(holes.length),
    slot,
    seeds: 0,
    needles: 0,
    needlesCost: 0,
    cost: 0,
    parentIn: 0,
  };
}

function nearerParent(child: Layout, head: Member, tail: Member): Member {
  let lean = 0;
  for (let h = 0; h < child.length; h++)
    lean += (child[h] === head.layout[h] ? 1 : 0) - (child[h] === tail.layout[h] ? 1 : 0);
  return lean >= 0 ? head : tail;
}

/** Scores a child from its parent's dose. Gives the parent instead if the child is its twin, or forbidden. */
function bear(problem: Problem, scorer: Scorer, parent: Member, child: Member): Member {
  let { seeds, needles, needlesCost } = parent;
  let count = 0;
  for (let h = 0; h < child.layout.length; h++) {
    const before = parent.layout[h];
    const after = child.layout[h];
    if (before === after) continue;
    if (!isAllowedLoading(after, problem.loading) || !fitsAmong(problem, child.layout, h))
      return parent;
    const copies = problem.holes[h].places.length;
    seeds += copies * (seedCount(after) - seedCount(before));
    needles += copies * ((after ? 1 : 0) - (before ? 1 : 0));
    needlesCost += copies * (scorer.needleCost(after) - scorer.needleCost(before));
    count = listChanges(problem.holes[h], before, after, scorer.dose.changes, count);
  }
  if (!count || seeds > problem.maxSeeds || needles > problem.maxNeedles) return parent;
  child.seeds = seeds;
  child.needles = needles;
  child.needlesCost = needlesCost;
  child.cost = scorer.dose.score(parent.slot, child.slot, count, Infinity) + needlesCost;
  return child;
}

function fittest(members: Member[]): Member {
  return members.reduce((best, member) => (member.cost < best.cost ? member : best));
}

/** The paper's simple genetic algorithm. Only the scoring differs: it works from a parent's dose. */
export const sga: SearchAlgorithm = ({ problem, createScorer, random, report }) => {
  const {
    population: size,
    generations,
    crossoverProbability,
    mutationProbability,
    mutation,
  } = problem.settings.search;
  const scorer = createScorer(2 * size + 1);
  const pool = Array.from({ length: 2 * size }, (_, i) => createMember(problem, i + 1));
  let parents = pool.slice(0, size).map(member => {
    member.layout.set(randomLayout(problem, random, 1 + randomIndex(random, problem.maxSeeds)));
    return bear(problem, scorer, createMember(problem, EMPTY_SLOT), member);
  });
  let generation = 0;
  let nextFree = 0;

  const breed = (head: Member, tail: Member, cut: number): Member => {
    const mutating = random() < mutationProbability;
    if (head === tail && !mutating) return head;
    while (pool[nextFree].parentIn === generation) nextFree++;
    const child = pool[nextFree++];
    singlePointCrossover(problem, head.layout, tail.layout, cut, child.layout);
    if (mutating) MUTATIONS[mutation](problem, random, child.layout);
    return bear(
      problem,
      scorer,
      head === tail ? head : nearerParent(child.layout, head, tail),
      child
    );
  };

  const wheel = new Float64Array(size);
  while (++generation <= generations) {
    nextFree = 0;
    for (let i = 0, total = 0; i < size; i++) {
      wheel[i] = total += fitness(parents[i].cost);
      parents[i].parentIn = generation;
    }
    const children = [fittest(parents)];
    while (children.length < size) {
      const first = parents[spinRoulette(wheel, random())];
      const second = parents[spinRoulette(wheel, random())];
      const crossing = random() < crossoverProbability;
      const cut = randomIndex(random, problem.sites.length);
      children.push(breed(first, crossing ? second : first, cut));
      if (children.length < size) children.push(breed(second, crossing ? first : second, cut));
    }
    parents = children;
    if (generation % Math.ceil(generations / REPORTS) === 0 || generation === generations) {
      const best = fittest(parents);
      report(generation / generations, best.cost, best.layout);
    }
  }
  return fittest(parents).layout;
};
