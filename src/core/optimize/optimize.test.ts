import fc from 'fast-check';
import { brokenRules } from '../../../test/support/ruleCheck';
import {
  anatomyOf,
  blockAnatomy,
  phantomStructures,
  QUICK,
} from '../../../test/support/structures';
import { goalWarnings, strengthThatServes } from '../evaluate/advice';
import { simulateDisplacement } from '../evaluate/displacement';
import { evaluate } from '../evaluate/evaluator';
import { isReproducible, seedsOf } from '../implant';
import { findViolations } from '../implant/rules';
import { holeLabel, holesOf, placeTemplate } from '../implant/template';
import { applyChanges, resolveSettings } from '../settings/resolve';
import { optimize } from './optimize';

const gland = anatomyOf(phantomStructures(30));
const quick = (changes = {}) => applyChanges(QUICK, changes);
const allHoles = (template = placeTemplate(gland, quick())) =>
  holesOf(template).map(hole => holeLabel(template, hole));

function planned(changes, anatomy = gland) {
  const plan = optimize(anatomy, resolveSettings(changes));
  return { plan, ...evaluate(plan, anatomy) };
}

test('a plan never breaks a hard rule', () => {
  const between = (min, max) => fc.integer({ min, max });
  const rules = fc.record({
    maxSeeds: between(10, 100),
    maxNeedles: between(2, 30),
    minSeedsPerNeedle: between(1, 3),
    maxSeedsInRow: between(1, 4),
    maxOutsideMm: between(0, 5),
    urethraClearanceMm: between(0, 6),
    rectumClearanceMm: between(0, 8),
    blockedHoles: fc.subarray(allHoles(), { maxLength: 50 }),
  });
  const search = fc.record({
    optimizer: fc.constantFrom('needle-ga', 'annealing', 'sga'),
    objective: fc.constantFrom('goals', 'paper'),
    robustness: between(0, 1),
  });
  fc.assert(
    fc.property(
      between(15, 80),
      between(1, 1000),
      rules,
      search,
      (volumeCc, randomSeed, chosenRules, chosenSearch) => {
        const structures = phantomStructures(volumeCc, randomSeed);
        const anatomy = anatomyOf(structures);
        const plan = optimize(
          anatomy,
          quick({ randomSeed, rules: chosenRules, search: chosenSearch })
        );
        const [target, urethra, rectum] = structures.ROIContourSequence.map(item =>
          item.ContourSequence.map(contour => contour.ContourData)
        );
        const seeds = seedsOf(plan);
        expect(
          brokenRules(
            seeds.map(seed => seed.positionMm),
            { target, urethra, rectum },
            chosenRules
          )
        ).toEqual([]);
        expect(seeds.filter(seed => chosenRules.blockedHoles.includes(seed.hole))).toEqual([]);
        expect(findViolations(plan, anatomy)).toEqual([]);
      }
    ),
    { seed: 1, numRuns: 30 }
  );
});

test.each(['default', 'robust', 'strands', 'paper', 'paper-fitted', 'paper-tuned', 'annealing'])(
  '%s gives the same plan for the same random seed, and another for another',
  preset => {
    const [first, again, other] = [1, 1, 2].map(randomSeed =>
      optimize(gland, quick({ preset, randomSeed }))
    );
    expect(again).toEqual(first);
    expect(other.needles).not.toEqual(first.needles);
    expect([first, { ...first, needles: other.needles }].map(isReproducible)).toEqual([
      true,
      false,
    ]);
  }
);

test.each([
  [15, {}],
  [45, {}],
  [35, { formalism: '2d' }],
  [35, { source: 'pd103-theragenics-200', strengthU: 2.5, prescriptionGy: 125 }],
  [35, { source: 'cs131-isoray-cs1-rev2', strengthU: 1.9, prescriptionGy: 115 }],
  [35, { prescriptionGy: 110, strengthU: 0.45 }],
])('a gland of %d cc gets a sound plan under %j', (volumeCc, changes) => {
  const {
    plan,
    metrics: { target, urethra, rectum },
  } = planned(changes, anatomyOf(phantomStructures(volumeCc, 7)));
  expect(target.v100Percent).toBeGreaterThan(98.5);
  expect(target.v150Percent).toBeLessThan(56);
  expect(Math.abs(target.d90Gy / plan.settings.prescriptionGy - 1.215)).toBeLessThan(0.045);
  expect(urethra.v150Percent).toBeLessThan(1);
  expect(rectum.v100Cc).toBeLessThan(0.1);
});

test('an 80 cc gland is told that the seed limit is reached, and the strength that it is told does serve', () => {
  const large = anatomyOf(phantomStructures(80, 3));
  const weak = planned({ strengthU: 0.45 }, large);
  const strengthU = strengthThatServes(weak.plan, weak);
  expect(goalWarnings(weak.plan, large, weak).join()).toMatch(
    `limit of 100 seeds is reached: seeds of about ${strengthU} U`
  );
  expect(
    planned({ strengthU }, large)
      .indices.filter(index => index.met === false)
      .map(({ label, value }) => [label, value])
  ).toEqual([]);
});

test('too few needles are named as the limiting constraint', () => {
  const few = planned({ ...QUICK, rules: { maxNeedles: 5 } });
  expect(goalWarnings(few.plan, gland, few).join()).toMatch(
    /Target V100 is .*limit of 5 needles is reached/
  );
});

test('the plan follows the goals that the user sets', () => {
  const { indices, metrics } = planned({
    goals: {
      targetV100MinPercent: 93,
      targetD90MinPercent: 104,
      targetD90MaxPercent: 110,
      targetV150MaxPercent: 36,
      urethraD10MaxPercent: 115,
      urethraD30MaxPercent: 112,
      rectumD2ccMaxPercent: 38,
    },
    // So many tight goals at once need a longer search.
    search: { moves: 320_000 },
  });
  expect(
    indices.filter(index => index.met === false).map(({ label, value }) => [label, value])
  ).toEqual([]);
  expect(metrics.target.d90Gy).toBeLessThan(160);
});

test('a margin is covered, and the rectum still spared', () => {
  const { metrics } = planned(
    { structures: { targetMarginMm: 3 } },
    anatomyOf(phantomStructures(30), 3)
  );
  expect(metrics.grownTarget.v100Percent).toBeGreaterThan(98);
  expect(metrics.rectum.v100Cc).toBeLessThan(0.1);
});

test('robust keeps more coverage under displacement than default', () => {
  const [usual, robust] = ['default', 'robust'].map(
    preset => simulateDisplacement(planned({ preset }).plan, gland).v100Percent.mean
  );
  expect(robust).toBeGreaterThan(Math.max(97.5, usual));
});

test('locked needles stay, on or off the grid, and the rest is planned around them', () => {
  const lockedNeedles = planned({})
    .plan.needles.slice(0, 6)
    .map((needle, i) => ({ ...needle, locked: true, offsetMm: [i % 2 ? 2 : 0, i % 3] }));
  const plan = optimize(gland, resolveSettings({ rules: { maxNeedles: 18 } }), { lockedNeedles });
  expect(plan.needles.filter(needle => needle.locked)).toEqual(
    lockedNeedles.map(needle => ({ ...needle, number: expect.any(Number) }))
  );
  expect(plan.needles.length).toBeLessThanOrEqual(18);
  expect(evaluate(plan, gland).metrics.target).toMatchObject({
    v100Percent: expect.closeTo(99.5, 0),
    d90Gy: expect.closeTo(175, -1),
  });
  expect(isReproducible(plan)).toBe(false);
});

test('progress runs to the end, and the best cost never rises', () => {
  const fractions = [];
  const { run } = optimize(gland, quick(), { onProgress: fraction => fractions.push(fraction) });
  const costs = run.convergence.map(point => point[1]);
  expect(fractions.at(-1)).toBeCloseTo(1, 9);
  expect(costs).toEqual([...costs].sort((a, b) => b - a));
});

test.each([
  ['every hole blocked', gland, { rules: { blockedHoles: allHoles() } }, /no usable hole/],
  ['a template far away', gland, { template: { middleXMm: 500 } }, /no usable hole/],
  ['a blocked hole that is not there', gland, { rules: { blockedHoles: ['Z9'] } }, /"Z9"/],
  [
    'no urethra',
    { ...blockAnatomy(), structures: [blockAnatomy().target] },
    {},
    /No urethra.*allowNoUrethra/,
  ],
])('%s is refused', (_name, anatomy, changes, message) => {
  expect(() => optimize(anatomy, quick(changes))).toThrow(message);
});

test("an objective of your own steers the search, and an optimizer's plan is held to the rules", () => {
  const objective = ({ pointsIn }) => ({
    pointsMm: pointsIn('target', 200),
    doseCost: doseGy =>
      Math.abs(doseGy.reduce((sum, dose) => sum + Math.min(dose, 60), 0) / 200 - 30),
  });
  expect(seedsOf(optimize(gland, quick(), { objective })).length).toBeLessThan(30);
  expect(() => optimize(gland, quick(), { optimizer: () => [0] })).toThrow(/breaks a hard rule/);
});
