import { blockAnatomy, handPlan, steps } from '../../../../test/support/structures';
import { createRandom } from '../../base/random';
import { isAllowedLayout, randomLayout } from '../layout';
import { seedCount } from '../loading';
import { buildProblem } from '../problem';
import { needleCrossover } from './needleGa';
import { sga } from './sga';
import { fitness, flipSite, mutate, singlePointCrossover, spinRoulette } from './sgaOperators';

// Two needles of four places each: genes 0 to 3, then 4 to 7.
const tiny = {
  firstPlane: 0,
  holes: [{ allowed: 0b1111 }, { allowed: 0b1111 }],
  sites: steps(0, 7, 1).map(gene => ({ hole: gene >> 2, plane: gene % 4 })),
};
const problemWith = changes => buildProblem({ anatomy: blockAnatomy(), ...handPlan([], changes) });

test('equation 6: fitness is the inverse of cost', () => {
  expect(fitness(4)).toBe(0.25);
});

test('the roulette wheel gives each individual a share in proportion to its fitness', () => {
  // Fitnesses of 1, 3, 0 and 4.
  const wheel = Float64Array.of(1, 4, 4, 8);
  expect(steps(0, 7, 1).map(eighth => spinRoulette(wheel, (eighth + 0.5) / 8))).toEqual([
    0, 1, 1, 1, 3, 3, 3, 3,
  ]);
});

test.each([
  [0, [0, 0]],
  [2, [0b0011, 0]],
  [4, [0b1111, 0]],
  [7, [0b1111, 0b0111]],
])('single-point crossover at gene %d', (cut, expected) => {
  const child = new Int32Array(2);
  singlePointCrossover(tiny, Int32Array.of(0b1111, 0b1111), Int32Array.of(0, 0), cut, child);
  expect([...child]).toEqual(expected);
});

test.each([
  ['adds a seed on the first free site', [0.2, 0, 0], [0b0111, 0b1000]],
  ['adds a seed on the last free site', [0.2, 0.99, 0.99], [0b0101, 0b1100]],
  ['removes the last seed', [0.7, 0.99, 0], [0b0101, 0]],
])('mutation %s', (_name, draws, expected) => {
  const layout = Int32Array.of(0b0101, 0b1000);
  mutate(tiny, () => draws.shift(), layout);
  expect([...layout]).toEqual(expected);
});

test.each([
  ['empties gene 0', 0, [0b0100, 0b1000]],
  ['fills gene 5', 5, [0b0101, 0b1010]],
])('a flip %s', (_name, gene, expected) => {
  const layout = Int32Array.of(0b0101, 0b1000);
  flipSite(tiny, () => (gene + 0.5) / 8, layout);
  expect([...layout]).toEqual(expected);
});

describe('the simple genetic algorithm, rewarded for every seed', () => {
  const problem = problemWith({
    preset: 'paper',
    search: { generations: 100, mutationProbability: 1, mutation: 'add-or-remove' },
    rules: { maxSeeds: 60 },
  });
  const seedsIn = layout => layout.reduce((sum, mask) => sum + seedCount(mask), 0);
  const scorer = {
    dose: { changes: new Int32Array(problem.sites.length), score: () => 100 },
    needleCost: mask => -seedCount(mask),
  };
  const reports = [];
  const best = sga({
    problem,
    createScorer: () => scorer,
    random: createRandom(1),
    report: (_fraction, cost, layout) => reports.push([cost, seedsIn(layout)]),
    offerRunnersUp: () => undefined,
  });

  test('never loses its best individual', () => {
    expect(reports).toHaveLength(100);
    reports.forEach(([cost, seeds], i) => {
      expect(cost).toBe(100 - seeds);
      expect(cost).toBeLessThanOrEqual(reports[i - 1]?.[0] ?? Infinity);
    });
  });

  test('climbs to the limit on seeds, and no further', () => {
    expect(seedsIn(best)).toBe(60);
  });
});

test('needle crossover keeps needles whole, and takes some from each parent', () => {
  const problem = problemWith({});
  const random = createRandom(1);
  let mixed = 0;
  for (let trial = 0; trial < 50; trial++) {
    const [first, second] = [randomLayout(problem, random, 50), randomLayout(problem, random, 50)];
    const child = needleCrossover(problem, random, first, second);
    child.forEach((mask, h) => expect([0, first[h], second[h]]).toContain(mask));
    expect(isAllowedLayout(problem, child)).toBe(true);
    if ([first, second].every(parent => child.some((mask, h) => mask && mask !== parent[h])))
      mixed++;
  }
  expect(mixed).toBeGreaterThan(35);
});
