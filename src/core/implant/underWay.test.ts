import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { blockAnatomy, handPlan } from '../../../test/support/structures';
import { changeNeedle, moveNeedle, toggleSeed } from './edit';
import { requireLockedKept } from './locks';
import { seedsOf, withChanges } from './plan';
import { findViolations } from './rules';
import { parseStoredPlan, toStoredPlan } from './storedPlan';
import { leftOnTray, withNeedles } from './tray';
import { isUnderWay, recordImplanted, startImplant } from './underWay';

const draft = handPlan([
  [3, 2, [0, 2]],
  [9, 2, [0, 2]],
  [4, 1, [1, 2, 4]],
]);
const started = startImplant(draft);
const AS_PLANNED = { leftMm: 0, posteriorMm: 0, deeperMm: 0 };
const holesByNumber = plan =>
  Object.fromEntries(plan.needles.map(({ number, column, row }) => [number, [column, row]]));

// In DICOM, x rises to the patient's left, y to the posterior, and z to the head, where the base is.
test.each([
  [{ leftMm: 2 }, [2, 0, 0]],
  [{ posteriorMm: 3 }, [0, 3, 0]],
  [{ deeperMm: 4 }, [0, 0, 4]],
])('an error of %j moves the seeds of that needle alone, by %j', (error, shift) => {
  const moved = seedsOf(recordImplanted(started, { needle: 2, ...AS_PLANNED, ...error }));
  const shifts = seedsOf(draft).map(({ positionMm }, i) =>
    positionMm.map((mm, axis) => moved[i].positionMm[axis] - mm)
  );
  const still = [0, 0, 0];
  expect(shifts).toEqual([still, still, shift, shift, still, still, still]);
});

test('a needle that is one plane too deep leaves its seeds where a needle retracted less would', () => {
  const deep = recordImplanted(startImplant(handPlan([[3, 2, [1, 3]]])), {
    needle: 1,
    ...AS_PLANNED,
    deeperMm: 5,
  });
  const places = plan => seedsOf(plan).map(seed => seed.positionMm);
  expect(places(deep)).toEqual(places(handPlan([[3, 2, [0, 2]]])));
});

test('a record may be repeated, but not changed, and must be possible', () => {
  const record = { needle: 1, ...AS_PLANNED, leftMm: 1.5 };
  const plan = recordImplanted(started, record);
  expect(recordImplanted(plan, record)).toBe(plan);
  expect(() => recordImplanted(plan, { ...record, leftMm: 2 })).toThrow(/already, 1.5 mm left/);
  expect(() => recordImplanted(plan, { ...record, needle: 9 })).toThrow(/no needle 9/);
  for (const error of [{ leftMm: -16 }, { posteriorMm: NaN }, { deeperMm: 31 }])
    expect(() => recordImplanted(started, { ...record, ...error })).toThrow(/the limit is/);
});

test('a draft is numbered by its holes, and an implant as its tray is', () => {
  const added = plan =>
    withNeedles(plan, toggleSeed(plan.needles, { column: 1, row: 9 }, 0, 0.555));
  expect(holesByNumber(added(draft))).toEqual({ 1: [1, 9], 2: [3, 2], 3: [9, 2], 4: [4, 1] });
  expect(holesByNumber(added(started))).toEqual({ 1: [3, 2], 2: [9, 2], 3: [4, 1], 4: [1, 9] });
});

test('a needle with another load is a new one, and the old one waits on the tray', () => {
  const toggled = plan =>
    withNeedles(plan, toggleSeed(plan.needles, { column: 4, row: 1 }, 6, 0.555));
  const reloaded = toggled(started);
  expect([holesByNumber(reloaded)[4], leftOnTray(reloaded)]).toEqual([
    [4, 1],
    [{ number: 3, planes: [0, 1, 3], strengthU: 0.555 }],
  ]);
  expect(toggled(reloaded)).toEqual(started);
});

test('under any edits a loaded number keeps its load, and the plan is stored whole', () => {
  const hole = fc.record({ column: fc.constantFrom(3, 4, 9), row: fc.constantFrom(1, 2) });
  const edit = fc.tuple(hole, fc.oneof(fc.nat(4), hole, fc.constant(null)));
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 12 }), edits => {
      let plan = started;
      for (const [at, what] of edits) {
        const { needles } = plan;
        if (typeof what === 'number')
          plan = withNeedles(plan, toggleSeed(needles, at, what, 0.555));
        else if (!what) plan = withNeedles(plan, changeNeedle(needles, at, { planes: [] }));
        else if (!needles.some(({ column, row }) => column === what.column && row === what.row))
          plan = withNeedles(plan, moveNeedle(needles, at, what));
      }
      expect(plan.implant.loaded).toEqual(started.implant.loaded);
      for (const { number, planes } of plan.needles.filter(needle => needle.number <= 3))
        expect(planes.map(plane => plane - planes[0])).toEqual(number < 3 ? [0, 2] : [0, 1, 3]);
      expect(parseStoredPlan(JSON.stringify(toStoredPlan(plan)))).toEqual(plan);
    }),
    { seed: 1, numRuns: 100 }
  );
});

test.each([
  ['template', { ...started, template: { ...started.template, basePlaneZMm: 3 } }],
  ['template', { ...started, template: { ...started.template, rowLabels: ['x'] } }],
  ['seed model', withChanges(started, { source: 'i125-best-2301' })],
  ['seed strength', withChanges(started, { strengthU: 0.7 })],
])('the %s cannot change once an implant has started', (name, changed) => {
  expect(() => requireLockedKept(started, changed)).toThrow(`The ${name} cannot change`);
});

test('an implanted needle cannot change, though it is not locked', () => {
  const plan = recordImplanted(started, { needle: 1, ...AS_PLANNED });
  const needles = toggleSeed(plan.needles, plan.needles[0], 4, 0.555);
  expect(plan.needles[0].locked).toBe(false);
  expect(() => requireLockedKept(plan, { ...plan, needles })).toThrow(/Needle 1 .* is implanted/);
});

test('symmetry binds a draft, and not an implant', () => {
  const mirrored = withChanges(draft, { rules: { mirrored: true } });
  const faults = plan =>
    findViolations(plan, blockAnatomy()).filter(({ message }) => /mirrored/.test(message));
  expect([faults(mirrored).length, faults(startImplant(mirrored)).length]).toEqual([1, 0]);
});

test.each([1, 2])(
  'in format %d a lock means implanted, and in the present one it does not',
  format => {
    const stored = JSON.parse(readFileSync(`test/fixtures/format-${format}/plan.json`, 'utf8'));
    stored.needles[0].locked = false;
    const untouched = parseStoredPlan(JSON.stringify(stored));
    stored.needles[2].locked = true;
    const plan = parseStoredPlan(JSON.stringify(stored));
    expect(plan.needles.filter(needle => needle.implanted).map(needle => needle.number)).toEqual([
      3,
    ]);
    expect(plan.implant.loaded).toHaveLength(stored.needles.length);
    const needles = changeNeedle(untouched.needles, untouched.needles[2], { locked: true });
    const locked = parseStoredPlan(JSON.stringify(toStoredPlan({ ...untouched, needles })));
    expect([untouched, plan, locked].map(isUnderWay)).toEqual([false, true, false]);
  }
);
