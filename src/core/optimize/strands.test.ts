import fc from 'fast-check';
import { brokenLoadingRules } from '../../../test/support/ruleCheck';
import {
  anatomyOf,
  blockAnatomy,
  handPlan,
  phantomStructures,
  QUICK,
} from '../../../test/support/structures';
import { evaluate } from '../evaluate';
import { holeLabel, loadOf, needleAt, seedsOf, findViolations } from '../implant';
import { applyChanges, resolveSettings } from '../settings';
import { optimize } from './optimize';

const gland = anatomyOf(phantomStructures(30));
const withMargin = anatomyOf(phantomStructures(30), 3);
const broken = plan =>
  brokenLoadingRules(
    seedsOf(plan).map(seed => seed.positionMm),
    plan.template.middleXMm,
    plan.settings.rules
  );

test('any mix of the loading rules holds under any optimizer, also around a locked needle', () => {
  const rules = fc.record({
    strandPitchMm: fc.constantFrom(null, 10, 15),
    maxSpecialLoads: fc.nat(4),
    mirrored: fc.boolean(),
    minSeedSpacingMm: fc.constantFrom(0, 7, 10),
    avoidMidline: fc.boolean(),
    maxNeedles: fc.integer({ min: 6, max: 25 }),
  });
  const optimizers = fc.constantFrom('needle-ga', 'annealing', 'sga');
  fc.assert(
    fc.property(
      rules,
      optimizers,
      fc.constantFrom(12, 13),
      fc.nat(99),
      (chosen, optimizer, columns, randomSeed) => {
        const settings = applyChanges(QUICK, {
          randomSeed,
          rules: chosen,
          template: { columns },
          search: { optimizer, moves: 4000 },
        });
        const plan = optimize(gland, settings);
        const [first, ...waitingNeedles] = plan.needles;
        const replanned = optimize(gland, settings, {
          lockedNeedles: [{ ...first, locked: true }],
          waitingNeedles,
        });
        for (const each of [plan, replanned])
          expect([broken(each), findViolations(each, gland)]).toEqual([[], []]);
      }
    ),
    { seed: 5, numRuns: 25 }
  );
});

test.each([
  [
    [
      [4, 2, [0, 3]],
      [8, 2, [0, 3]],
    ],
    [
      "Needle C2 has seeds off the strands' 10 mm pitch.",
      "Needle E2 has seeds off the strands' 10 mm pitch.",
      'The plan has 2 special loads, more than 0.',
    ],
  ],
  [
    [
      [4, 2, [0, 4]],
      [8, 2, [0, 4]],
    ],
    ['The plan has 2 special loads, more than 0.'],
  ],
  [[[4, 2, [0, 2]]], ['Needle C2 is not mirrored in E2.']],
  [[[6, 7, [0, 2]]], ['Needle D4.5 is on the midline.']],
  [
    [
      [4, 2, [0, 2]],
      [8, 2, [0, 2]],
      [4, 3, [1, 3]],
      [8, 3, [1, 3]],
    ],
    [],
  ],
])('the hand-made %j is flagged with %j', (needles, messages) => {
  const plan = handPlan(needles, { preset: 'strands', rules: { maxSpecialLoads: 0 } });
  expect(findViolations(plan, blockAnatomy()).map(({ message }) => message)).toEqual(messages);
});

test('seeds 5 mm apart are flagged, across and along', () => {
  const plan = handPlan(
    [
      [4, 2, [0, 2]],
      [3, 2, [2, 4]],
      [9, 2, [0, 1]],
    ],
    { rules: { minSeedSpacingMm: 7 } }
  );
  expect(findViolations(plan, blockAnatomy()).map(({ message }) => message)).toEqual([
    'Needle C2 has a seed nearer than 7 mm to one in b2.',
    'Needle b2 has a seed nearer than 7 mm to one in C2.',
    'Needle e2 has a seed nearer than 7 mm to another of its own.',
  ]);
});

test('a strand pitch that the planes cannot hold is refused', () => {
  expect(() => resolveSettings({ rules: { strandPitchMm: 12 } })).toThrow(/no multiple/);
});

test('strands cover the margin, and keep their rules', () => {
  const plan = optimize(withMargin, resolveSettings({ preset: 'strands' }));
  expect([
    broken(plan),
    evaluate(plan, withMargin).indices.filter(({ met }) => met === false),
  ]).toEqual([[], []]);
});

describe.each([
  ['default', gland],
  ['strands', withMargin],
])('a draft of %s with a locked needle', (preset, anatomy) => {
  const settings = resolveSettings({ preset });
  const plan = optimize(anatomy, settings);
  const [first, ...waitingNeedles] = plan.needles.toReversed();
  const after = (error, changes = {}) =>
    optimize(anatomy, applyChanges(settings, changes), {
      lockedNeedles: [{ ...first, ...error, locked: true }],
      waitingNeedles,
    });
  const changed = ({ needles }) =>
    waitingNeedles.filter(needle => `${needleAt(needles, needle)?.planes}` !== `${needle.planes}`);
  const MISPLACED = { offsetMm: [-2, -1], deeperMm: -10 };

  test('moves nothing when the needle went where it should', () => {
    expect(changed(after({})).map(needle => holeLabel(plan.template, needle))).toEqual([]);
  });

  test('with only the loaded needles uses each at most once, as it is', () => {
    const loads = needles =>
      needles
        .filter(needle => !needle.locked)
        .map(needle => JSON.stringify(loadOf(plan.template, needle)));
    const replanned = after(MISPLACED, {
      rules: { onlyLoadedNeedles: true },
      search: { changeCost: 0 },
    });
    const unused = loads(waitingNeedles);
    for (const load of loads(replanned.needles))
      expect(unused.splice(unused.indexOf(load), 1)).toEqual([load]);
    expect(changed(replanned).length).toBeGreaterThan(0);
  });
});

test('after a change to strands, the rest of a loose plan is made afresh around its locked needle', () => {
  const [first, ...waitingNeedles] = optimize(gland, resolveSettings(QUICK)).needles;
  const lockedNeedles = [{ ...first, locked: true }];
  const settings = resolveSettings({ ...QUICK, preset: 'strands' });
  expect(optimize(withMargin, settings, { lockedNeedles, waitingNeedles })).toEqual(
    optimize(withMargin, settings, { lockedNeedles })
  );
});
