import fc from 'fast-check';
import { blockAnatomy, handPlan, seedAt } from '../../../../test/support/structures';
import { fieldOfSeeds } from '../../dose/doseEngine';
import { quasiRandomPoints } from '../../geometry/sampling';
import { doseEngineOf, resolveSettings } from '../../settings/resolve';
import { scoreLayout } from '../layout';
import { buildProblem } from '../problem';
import { createSquaredScorer, paperNeedleCost, paperPointSets } from './paper';
import { createRampScorer } from './rampScorer';

const anatomy = blockAnatomy();
const problemWith = (changes, locked = []) =>
  buildProblem({ anatomy, ...handPlan([], changes) }, handPlan(locked).needles);
const mean = values => values.reduce((sum, value) => sum + value, 0) / values.length;

function score(scorer, from, to, changes, limit = Infinity) {
  scorer.changes.set(changes);
  return scorer.score(from, to, changes.length, limit);
}

describe("the paper's equations, by hand", () => {
  // A 6711 seed of 1 U gives 18.736 Gy at 1 cm, so one of 10 U gives 187.36 Gy.
  const problem = problemWith({ strengthU: 10 });
  const [x, y, z] = problem.sites[0].positionMm;
  const [near, far] = [
    [x + 10, y, z],
    [x + 1000, y, z],
  ];
  const set = (points, limits) => ({
    points: Float64Array.from(points.flat()),
    minGy: 144,
    minWeight: 1,
    maxGy: 274,
    maxWeight: 0.1,
    ...limits,
  });
  const costOf = (sets, cap = null, on = problem) =>
    score(createSquaredScorer(on, 2, sets, cap), 0, 1, [0]);

  test('1: a point costs nothing between its limits, and a weighted square outside them', () => {
    expect(costOf([set([near])])).toBe(0);
    expect(costOf([set([far], { minWeight: 2 })])).toBe(2 * 144 ** 2);
    expect(
      Math.abs(costOf([set([near], { maxGy: 173, maxWeight: 0.5 })]) - 0.5 * 14.36 ** 2)
    ).toBeLessThan(0.5);
  });

  describe('as the settings bend the dose', () => {
    const seenGy = (point, paper) => {
      const sets = [set([point], { minGy: 0, maxGy: 0, maxWeight: 1 })];
      return Math.sqrt(costOf(sets, null, problemWith({ strengthU: 10, paper })));
    };

    test('a seed gives no point more than its dose at the distance of the cap', () => {
      expect(seenGy([x + 2, y, z], { seedCapMm: 10 })).toBeCloseTo(187.36, 0);
      expect(seenGy(near, { seedCapMm: 5 })).toBeCloseTo(187.36, 0);
    });

    test('the optimizer sees its share of the dose', () => {
      expect(seenGy(near, { doseFactor: 0.5 })).toBeCloseTo(187.36 / 2, 0);
    });
  });

  test('2: a set costs the mean of its points', () => {
    expect(costOf([set([near, near, far])])).toBeCloseTo(144 ** 2 / 3, 2);
  });

  test('3: the sets add', () => {
    expect(costOf([set([near, far]), set([far], { minGy: 10 })])).toBeCloseTo(
      144 ** 2 / 2 + 100,
      2
    );
  });

  test.each([
    [0b0, 0],
    [0b101, 55],
    [0b1, 55 + 45],
    [0b111, 55 + 60],
    [0b1011011, 55],
    [0b11011011, 55 + 55],
    [0b1111011, 55 + 55 + 60],
  ])('4: the loading %d costs %d', (mask, cost) => {
    expect(paperNeedleCost(resolveSettings().paper, mask)).toBe(cost);
  });

  test('5: the cost is the dose cost plus the implant cost', () => {
    const scorer = {
      dose: createSquaredScorer(problem, 2, [set([far])], null),
      needleCost: mask => paperNeedleCost(problem.settings.paper, mask),
    };
    const layout = new Int32Array(problem.holes.length).fill(0b101, 0, 2);
    expect(scoreLayout(problem, scorer, layout, 1)).toBe(144 ** 2 + 110);
  });

  test('a cap limits what a point is charged', () => {
    expect(costOf([set([near], { maxGy: 173, maxWeight: 1 })], 183)).toBe(100);
  });

  test('the limits scale with the prescription', () => {
    expect(
      costOf(
        [set([near], { minGy: 100 })],
        null,
        problemWith({ strengthU: 10, prescriptionGy: 288 })
      )
    ).toBeCloseTo((100 - 93.6875) ** 2, 3);
  });

  test('there are three sets of points', () => {
    expect(paperPointSets(problem).map(({ points, maxGy }) => [points.length / 3, maxGy])).toEqual([
      [1000, 274],
      [500, 216],
      [200, 173],
    ]);
  });
});

describe('the SIMD kernel against plain arithmetic', () => {
  const problem = problemWith({}, [[8, 2, [0, 2]]]);
  const [inTarget, inUrethra] = [
    quasiRandomPoints(anatomy.target.solid, 160),
    quasiRandomPoints(anatomy.structures[1].solid, 32),
  ];
  const doseOf = (sites, points) => [
    ...fieldOfSeeds(doseEngineOf(problem.settings), [
      ...problem.fixedSeeds,
      ...sites.map(site => seedAt(problem.sites[site].positionMm, 0.555)),
    ])(points),
  ];
  const someSites = fc.uniqueArray(fc.nat(problem.sites.length - 1), {
    maxLength: 90,
    size: 'max',
  });

  const rampSets = [
    {
      points: inTarget,
      ramps: [
        { from: 1.05, to: 0, allowed: 0, weight: 10 },
        { from: 1.3, to: 1.7, allowed: 0.05, weight: 7 },
      ],
    },
    { points: inUrethra, ramps: [{ from: 0.2, to: 1.2, allowed: 0.1, weight: 3 }] },
  ];
  const plainRamps = sites =>
    rampSets
      .flatMap(({ points, ramps }) =>
        ramps.map(
          ({ from, to, allowed, weight }) =>
            weight *
            Math.max(
              0,
              mean(
                doseOf(sites, points).map(dose =>
                  Math.min(1, Math.max(0, (dose / 144 - from) / (to - from)))
                )
              ) - allowed
            )
        )
      )
      .reduce((a, b) => a + b);

  const squaredSets = [inTarget.subarray(0, 3 * 157), inUrethra].map(points => ({
    points,
    minGy: 144,
    minWeight: 2,
    maxGy: 200,
    maxWeight: 0.5,
  }));
  const plainSquares = sites =>
    squaredSets
      .map(({ points }) =>
        mean(
          doseOf(sites, points).map(
            dose => 2 * Math.max(0, 144 - dose) ** 2 + 0.5 * Math.max(0, dose - 200) ** 2
          )
        )
      )
      .reduce((a, b) => a + b);

  test.each([
    ['ramps', createRampScorer(problem, 4, rampSets), plainRamps],
    ['squares', createSquaredScorer(problem, 4, squaredSets, null), plainSquares],
  ])(
    '%s: the cost agrees, changes never drift, and an early stop is always over its limit',
    (_name, scorer, plain) => {
      fc.assert(
        fc.property(someSites, someSites, (first, second) => {
          const cost = score(scorer, 0, 1, second);
          expect(Math.abs(cost - plain(second))).toBeLessThan(0.02 + 0.003 * cost);
          score(scorer, 0, 2, first);
          const changes = [
            ...first.filter(site => !second.includes(site)).map(site => ~site),
            ...second.filter(site => !first.includes(site)),
          ];
          expect(score(scorer, 2, 3, changes)).toBe(cost);
          expect(score(scorer, 2, 3, changes, cost)).toBe(cost);
          expect(score(scorer, 2, 3, changes, cost / 2)).toBeGreaterThan(cost / 2);
        }),
        { seed: 1, numRuns: 40 }
      );
    }
  );

  test('scoring in stages gives the exact cost, or else one over the limit, and often stops early', () => {
    const exact = createRampScorer(problem, 3, rampSets);
    const staged = createRampScorer(problem, 3, rampSets, [
      [0.3, 0.02],
      [1, 0],
    ]);
    let estimates = 0;
    fc.assert(
      fc.property(someSites, someSites, (first, second) => {
        const limit = score(staged, 0, 1, first);
        const removed = first.filter(site => second.includes(site + 1) || site % 3 === 0);
        const whole = score(
          exact,
          0,
          1,
          first.filter(site => !removed.includes(site))
        );
        const cost = score(
          staged,
          1,
          2,
          removed.map(site => ~site),
          limit
        );
        if (cost !== whole) estimates++;
        expect(cost === whole || cost > limit).toBe(true);
      }),
      { seed: 1, numRuns: 40 }
    );
    expect(estimates).toBeGreaterThan(10);
  });

  test('a strong seed on every site does not overflow 16 bits', () => {
    const strong = problemWith({ strengthU: 10, prescriptionGy: 10 });
    const scorer = createRampScorer(strong, 2, [
      { points: inTarget, ramps: [{ from: 1, to: 0, allowed: 0, weight: 1 }] },
    ]);
    expect(
      score(
        scorer,
        0,
        1,
        strong.sites.map((_, site) => site)
      )
    ).toBe(0);
  });
});
