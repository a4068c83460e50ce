import { blockAnatomy, circle, handPlan, PLANES, roi } from '../../../test/support/structures';
import { shapeOf } from '../anatomy/roiShape';
import { resolveSettings } from '../settings/resolve';
import { deepestClearZ } from './clearance';
import { moveNeedle, toggleSeed } from './edit';
import { isPaperHole } from './paperHoles';
import { seedsOf, structuresOf } from './plan';
import { setupFingerprint, staleness } from './staleness';
import { findViolations } from './rules';
import { parseStoredPlan, toStoredPlan } from './storedPlan';
import { holeLabel, holeXY, nearestHole, placeTemplate } from './template';

const anatomy = blockAnatomy();

describe('the template', () => {
  const template = placeTemplate(anatomy, resolveSettings());

  test('starts with D on the midline, row 1 at the back edge and the base plane on the top slice', () => {
    const holes = [
      { column: 6, row: 0 },
      { column: 0, row: 12 },
      { column: 5, row: 3 },
    ];
    expect(holes.map(hole => [holeLabel(template, hole), ...holeXY(template, hole)])).toEqual([
      ['D1', 0, 20],
      ['A7', -30, -40],
      ['c2.5', -5, 5],
    ]);
    expect(nearestHole(template, [-6, 7])).toEqual({ column: 5, row: 3 });
    expect(template.basePlaneZMm).toBe(0);
  });

  test('refuses labels that do not fit, or cannot be told apart', () => {
    expect(() =>
      placeTemplate(anatomy, resolveSettings({ template: { rowLabels: ['1', '2'] } }))
    ).toThrow(/13 rows but 2/);
    expect(() =>
      placeTemplate(
        anatomy,
        resolveSettings({ template: { columns: 3, columnLabels: ['A', 'A', 'B'] } })
      )
    ).toThrow(/"A1"/);
  });
});

test("seeds lie at their hole and plane, and share their needle's retraction", () => {
  const seeds = seedsOf(handPlan([[8, 2, [1, 3]]]));
  expect(seeds.map(seed => [...seed.positionMm, seed.hole, seed.retractionMm])).toEqual([
    [10, 10, -5, 'E2', 5],
    [10, 10, -15, 'E2', 5],
  ]);
});

test('a needle may stop short of a urethra that bends into its path, but not pass one that it starts in', () => {
  const { solid } = shapeOf(
    roi(
      'Urethra',
      PLANES.map(z => circle(3, z, [0, z > -10 ? -10 : 0]))
    )
  );
  // The bend's slab starts at -8.75; less the clearance and half a seed.
  expect(deepestClearZ(solid, [0, -10], 2)).toBeCloseTo(-13, 9);
  expect(deepestClearZ(solid, [4.9, 0], 2)).toBe(-Infinity);
  expect(deepestClearZ(solid, [5.1, 0], 2)).toBe(Infinity);
});

test("the paper's holes are inside the gland, 10 mm from the urethra and not in front of it", () => {
  const { paper } = resolveSettings();
  const allowed = (changes, points) =>
    points.map(xy => isPaperHole(anatomy, { ...paper, ...changes }, xy));
  expect(
    allowed({}, [
      [10.1, 0],
      [5, 5],
      [25, 0],
      [0, -15],
      [5, -15],
      [0, 15],
    ])
  ).toEqual([true, false, false, false, true, true]);
  expect(
    allowed({ clearanceFrom: 'wall' }, [
      [10.1, 0],
      [15, 0],
    ])
  ).toEqual([false, true]);
});

test.each([
  [[[8, 2, [0, 1, 3]]], {}, []],
  [[[8, 2, [1]]], {}, ['Needle E2 has 1 seed, fewer than 2.']],
  [[[8, 2, [1, 2, 3]]], {}, ['Needle E2 has 3 seeds in a row, more than 2.']],
  [[[8, 2, [-1, 1]]], {}, ['Needle E2 has 1 seed more than 3 mm outside the target.']],
  [[[6, 4, [0, 2]]], {}, ['Needle D3 passes within 2 mm of the urethra.']],
  [[[6, 0, [0, 2]]], { rectumClearanceMm: 5 }, ['Needle D1 passes within 5 mm of the rectum.']],
  [[[8, 2, [0, 2]]], { blockedHoles: ['E2'] }, ['Needle E2 is in a blocked hole.']],
  [
    [
      [8, 2, [0, 2]],
      [4, 2, [0, 2]],
    ],
    { maxSeeds: 3, maxNeedles: 1 },
    ['The plan has 4 seeds, more than 3.', 'The plan has 2 needles, more than 1.'],
  ],
])('the rules that %j breaks under %j are named', (needles, rules, messages) => {
  expect(
    findViolations(handPlan(needles, { rules }), anatomy).map(violation => violation.message)
  ).toEqual(messages);
});

test('a needle comes with its first seed and goes with its last, and two never share a hole', () => {
  const [a, b] = [
    { column: 1, row: 1 },
    { column: 2, row: 5 },
  ];
  const needles = toggleSeed(toggleSeed(toggleSeed([], a, 3), a, 1), b, 2);
  expect(needles.map(needle => needle.planes)).toEqual([[1, 3], [2]]);
  expect(toggleSeed(needles, b, 2)).toHaveLength(1);
  expect(() => moveNeedle(needles, a, b)).toThrow(/already holds/);
});

test('a plan is stale once its template or its structures change', () => {
  const made = handPlan([[8, 2, [0, 2]]]);
  const plan = {
    ...made,
    structures: structuresOf(anatomy),
    run: { convergence: [], setupFingerprint: setupFingerprint(made), resultFingerprint: null },
  };
  expect(staleness(plan, anatomy)).toEqual([]);
  expect(
    staleness({ ...plan, template: { ...plan.template, middleXMm: 1 } }, anatomy).join()
  ).toMatch(/template/);
  expect(
    staleness(plan, { ...anatomy, structures: anatomy.structures.slice(0, 2) }).join()
  ).toMatch(/other structures/);
  expect(staleness(plan, { ...anatomy, structureSetUid: '9' }).join()).toMatch(
    /different structure set/
  );
});

test('a stored plan comes back whole, and one from a later version is refused', () => {
  const plan = handPlan([[8, 2, [0, 2]]], { preset: 'robust' });
  expect(parseStoredPlan(JSON.stringify(toStoredPlan(plan)))).toEqual(plan);
  expect(() => parseStoredPlan(JSON.stringify({ ...plan, formatVersion: 99 }))).toThrow(/Update/);
});
