import { pairs, sum } from 'd3-array';
import fc from 'fast-check';
import {
  blockAnatomy,
  freePlan,
  handPlan,
  roi,
  seedAt,
  sphere,
  structureSet,
} from '../../../test/support/structures';
import { buildAnatomy } from '../anatomy/anatomy';
import { planeThrough } from '../geometry/planeGrid';
import { distance } from '../geometry/vector';
import { toggleSeed } from '../implant/edit';
import { doseFieldOf } from '../implant/plan';
import { resolveSettings } from '../settings/resolve';
import { simulateDisplacement } from './displacement';
import { createEvaluator, dvhsOfField, evaluate } from './evaluator';
import { verdictOn } from './judge';
import { goalsOf } from '../goals';
import { coldestPoint, isodoseLines } from './isodose';
import { computeMetrics } from './metrics';
import { glandSize, pairedTTest, summarize } from './statistics';

const block = blockAnatomy();
const ball = buildAnatomy(structureSet(roi('Prostate', sphere(20, 0.5))));
const fieldOf = doseAt => points =>
  Float64Array.from({ length: points.length / 3 }, (_, i) =>
    doseAt(...points.subarray(3 * i, 3 * i + 3))
  );
const near = (value, tolerance) => expect.closeTo(value, -Math.log10(2 * tolerance));
// 18.736 Gy for each U at 1 cm, so this seed gives 144 Gy there.
const TO_ONE_CM = 144 / 18.736;

describe('indices on analytic shapes', () => {
  const { target, urethra, rectum } = computeMetrics(
    dvhsOfField(
      block,
      fieldOf(x => 220 + 5 * x)
    ),
    144
  );

  test('a block in a linear field, from 120 to 320 Gy', () => {
    expect(target).toEqual({
      volumeCc: near(52, 1e-6),
      v100Percent: near(88, 0.1),
      v150Percent: near(52, 0.1),
      v200Percent: near(16, 0.1),
      d90Gy: near(140, 0.2),
      dnr: near(52 / 88, 0.002),
    });
  });

  test('a cylinder in it, by the areas of circular segments', () => {
    const above = doseGy => {
      const x = (doseGy - 220) / 15;
      return (100 * (Math.acos(x) - x * Math.sqrt(1 - x * x))) / Math.PI;
    };
    expect(urethra).toMatchObject({
      v140Percent: near(100, 1e-9),
      v150Percent: near(above(216), 0.3),
      v160Percent: near(above(230.4), 0.3),
      v200Percent: 0,
    });
    expect([above(urethra.d10Gy), above(urethra.d30Gy)]).toEqual([near(10, 0.3), near(30, 0.3)]);
  });

  test('a 13 cc block in it, from 170 to 270 Gy', () => {
    expect(rectum).toMatchObject({
      v100Cc: near(13, 1e-6),
      d2ccGy: near(270 - 200 / 13, 0.2),
      d01ccGy: near(270 - 10 / 13, 0.2),
    });
  });

  test('one seed in a sphere covers an eighth of it, if its isodose has half the radius', () => {
    const { metrics } = evaluate(freePlan([seedAt([0, 0, 0], TO_ONE_CM)]), ball);
    expect(metrics.target.v100Percent).toEqual(near(12.5, 0.1));
    // D90 is the dose at 20 · ∛0.9 = 19.31 mm: Lambda · g_P · phi_an / r² · tau.
    expect(metrics.target.d90Gy).toEqual(
      near((TO_ONE_CM * 0.965 * 0.831 * 0.941 * 20.567) / 1.931 ** 2, 0.15)
    );
    expect([metrics.urethra, metrics.rectum]).toEqual([null, null]);
  });

  test('no dose gives zeros and no ratio, and never NaN', () => {
    expect(evaluate(handPlan([]), block).metrics.target).toMatchObject({
      v100Percent: 0,
      d90Gy: near(0, 0.05),
      dnr: null,
    });
  });
});

test('evaluating edit by edit gives what evaluating afresh does', () => {
  const evaluator = createEvaluator(block);
  let plan = handPlan(
    [
      [4, 2, [0, 2, 4]],
      [8, 2, [1, 3]],
      [8, 6, [0, 5]],
    ],
    { strengthU: 3 }
  );
  fc.assert(
    fc.property(fc.nat(2), fc.nat(2), (column, plane) => {
      plan = {
        ...plan,
        needles: toggleSeed(plan.needles, { column: 3 + column, row: 2 }, plane, 3),
      };
      const fresh = evaluate(plan, block).metrics.target;
      expect(evaluator(plan).metrics.target).toMatchObject({
        v100Percent: near(fresh.v100Percent, 0.001),
        d90Gy: near(fresh.d90Gy, 0.001),
      });
    }),
    { seed: 1, numRuns: 10 }
  );
});

test('goals scale with the prescription, and are judged as they are printed', () => {
  const judged = ({ v100Percent, d90Gy }, changes = {}) => {
    const settings = resolveSettings(changes);
    return [v100Percent, d90Gy]
      .map((value, i) => verdictOn(value, 1, goalsOf(settings, block)[i], settings.prescriptionGy))
      .map(({ goal, met }) => [goal, met]);
  };
  expect(judged({ v100Percent: 98.96, d90Gy: 181 })).toEqual([
    ['≥ 99', true],
    ['169.9–180', false],
  ]);
  expect(judged({ v100Percent: 98.94, d90Gy: 120 }, { prescriptionGy: 100 })).toEqual([
    ['≥ 99', false],
    ['118–125', true],
  ]);
});

describe('isodose lines', () => {
  const radiiOf = (strengthU, z, levelGy) =>
    isodoseLines(
      doseFieldOf(freePlan([seedAt([3, 4, 0], strengthU)])),
      planeThrough([0, 0, z], [0, 0, -1]),
      [[3, 4, 0]],
      [levelGy]
    )[0]
      .flat()
      .map(([x, y]) => Math.hypot(x - 3, y - 4));

  test.each([
    ['through the seed', TO_ONE_CM, 0, 144, 10],
    ['6 mm from it', TO_ONE_CM, 6, 144, 8],
    ['far beyond the first search', 1, 0, (0.965 * 0.499 * 0.943 * 20.567) / 16, 40],
  ])('are circles of the right radius on a plane %s', (_name, strengthU, z, levelGy, radius) => {
    const radii = radiiOf(strengthU, z, levelGy);
    expect([Math.min(...radii), Math.max(...radii)]).toEqual([
      near(radius, 0.1),
      near(radius, 0.1),
    ]);
  });

  test('stop where a stored dose ends, and do not run along its edge', () => {
    const field = fieldOf((x, y) => (x > 5 ? NaN : 244 - 10 * Math.hypot(x, y)));
    const [lines] = isodoseLines(field, planeThrough([0, 0, 0], [0, 0, 1]), [[0, 0, 0]], [144]);
    for (const [x, y] of lines.flat()) expect(Math.hypot(x, y)).toEqual(near(10, 0.1));
    const lengthMm = sum(lines.flatMap(line => pairs(line, distance)));
    expect(lengthMm).toEqual(near((2 / 3) * 2 * Math.PI * 10, 1.2));
  });
});

test('the coldest slice is the one with most area under the prescription', () => {
  expect(
    coldestPoint(
      fieldOf((x, _y, z) => (x > 10 + Math.abs(z + 12.5) ? 100 : 200)),
      block,
      144
    )[2]
  ).toBe(-12.5);
});

describe('displacement', () => {
  const sigmas = (acrossMm, frontBackMm, depthMm) => ({
    displacement: { acrossMm, frontBackMm, depthMm, trials: 400 },
  });

  test('of zero has no spread', () => {
    const { v100Percent } = simulateDisplacement(
      freePlan([seedAt([0, 0, 0], TO_ONE_CM)], sigmas(0, 0, 0)),
      ball
    );
    expect(v100Percent).toEqual({
      mean: near(12.5, 0.5),
      low: v100Percent.high,
      high: near(12.5, 0.5),
    });
  });

  test("moves a needle's seeds together, by the sigma of each axis", () => {
    // Two half-strength seeds on the block's top face cover a ball of 10 mm, half of it inside.
    const pair = [0, 1].map(() => ({ ...seedAt([0, 0, 1.25], TO_ONE_CM / 2), needle: 1 }));
    const insidePercent = depthMm =>
      (100 * Math.PI * (10 + depthMm) ** 2 * (20 - depthMm)) / 3 / 52_000;
    const inDepth = simulateDisplacement(freePlan(pair, sigmas(0, 0, 3)), block);
    expect(inDepth.v100Percent).toEqual({
      mean: near(insidePercent(0), 0.3),
      low: near(insidePercent(-1.645 * 3), 0.4),
      high: near(insidePercent(1.645 * 3), 0.4),
    });
    const { low, high } = simulateDisplacement(freePlan(pair, sigmas(3, 3, 0)), block).v100Percent;
    expect(high - low).toBeLessThan(0.8);
  });
});

describe('statistics', () => {
  test("a paired t test gives the p of Student's sleep data", () => {
    const [a, b] = [
      [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2],
      [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4],
    ];
    expect(pairedTTest([...a.map((value, i) => [value, b[i]]), [1, null]])).toBeCloseTo(
      0.002833,
      6
    );
    expect(
      pairedTTest([
        [1, 1],
        [2, 2],
      ])
    ).toBeNull();
  });

  test('a summary uses the sample standard deviation, and leaves out what is absent', () => {
    expect(summarize([2, null, 4, 6])).toEqual({ count: 3, mean: 4, sd: 2, max: 6, min: 2 });
    expect([24.9, 25, 40, 40.1].map(glandSize)).toEqual(['small', 'medium', 'medium', 'large']);
  });
});
