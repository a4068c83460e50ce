import fc from 'fast-check';
import { resolveSettings } from '../settings';
import { changeNeedle, moveNeedle, toggleSeed } from './edit';
import { requireLockedKept } from './locks';
import { moveWithTwin, toggleSeedIn, withTwin } from './mirroredEdit';
import { inLoadingOrder, newNeedle } from './needle';
import { seedsOf, withChanges } from './plan';
import { parseStoredPlan, toStoredPlan } from './storedPlan';
import { describeGuess } from './template';

const template = {
  frame: { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] },
  middleXMm: 0,
  firstRowYMm: 0,
  basePlaneZMm: 0,
  spacingMm: 5,
  seedPitchMm: 5,
  columnLabels: [...'ABCDE'],
  rowLabels: ['1', '2'],
};
const [A1, B1, C1, E1] = [0, 1, 2, 4].map(column => ({ column, row: 0 }));
const plan = {
  kind: 'template',
  settings: resolveSettings(),
  template,
  needles: inLoadingOrder([
    { ...newNeedle(A1, [0, 2], 0.555), locked: true },
    newNeedle(B1, [1, 3], 0.555),
  ]),
  structures: null,
  run: { convergence: [], setupFingerprint: '', resultFingerprint: null },
};

test.each([
  ['a seed added', { needles: toggleSeed(plan.needles, A1, 1, 0.555) }],
  ['a seed removed', { needles: toggleSeed(plan.needles, A1, 2, 0.555) }],
  ['a move', { needles: moveNeedle(plan.needles, A1, E1) }],
  ['a change of depth', { needles: changeNeedle(plan.needles, A1, { deeperMm: 2 }) }],
  ['a moved template', { template: { ...template, firstRowYMm: 1 } }],
  ['another plane spacing', { template: { ...template, seedPitchMm: 10 } }],
  ['another seed model', { settings: resolveSettings({ source: 'i125-best-2301' }) }],
])('a locked needle refuses %s', (_name, changes) => {
  expect(() => requireLockedKept(plan, { ...plan, ...changes })).toThrow(/Needle A1 is locked/);
});

test('a locked needle keeps its strength, and lets the other needles and the labels change', () => {
  const stronger = withChanges(plan, { strengthU: 0.7 });
  expect(seedsOf(stronger).map(seed => seed.strengthU)).toEqual([0.555, 0.555, 0.7, 0.7]);
  const edited = {
    ...stronger,
    template: { ...template, columnLabels: [...'VWXYZ'] },
    needles: moveNeedle(stronger.needles, B1, E1),
  };
  expect(() => requireLockedKept(plan, edited)).not.toThrow();
});

test('a plan remembers what it was optimized for, also when stored, until it has that again', () => {
  const changed = withChanges(withChanges(plan, { prescriptionGy: 110 }), { strengthU: 0.4 });
  const reopened = parseStoredPlan(JSON.stringify(toStoredPlan(changed)));
  expect(reopened.run.optimizedFor).toEqual({
    source: 'i125-6711',
    strengthU: 0.555,
    prescriptionGy: 144,
  });
  expect(withChanges(reopened, { prescriptionGy: 144, strengthU: 0.555 }).run).toEqual(plan.run);
});

test('any run of mirrored edits leaves the seeds mirrored about the midline', () => {
  const hole = fc.record({ column: fc.nat(4), row: fc.nat(1) });
  const edits = fc.array(fc.tuple(hole, fc.oneof(fc.nat(2), hole)), {
    minLength: 5,
    maxLength: 30,
  });
  fc.assert(
    fc.property(edits, steps => {
      let needles = [];
      for (const [at, planeOrHole] of steps) {
        try {
          needles =
            typeof planeOrHole === 'number'
              ? toggleSeedIn(needles, withTwin(template, at), planeOrHole, 0.5)
              : moveWithTwin(template, needles, at, planeOrHole);
        } catch (error) {
          expect(error.message).toMatch(/already holds|cannot be mirrored/);
        }
      }
      const places = side =>
        seedsOf({ ...plan, needles })
          .map(({ positionMm: [x, y, z] }) => String([side * x + 0, y, z]))
          .sort();
      expect(places(-1)).toEqual(places(1));
    }),
    { seed: 1, numRuns: 300 }
  );
});

test('a mirrored click makes both sides alike where they differed, and is one click on the midline', () => {
  const planesAfter = hole =>
    toggleSeedIn([newNeedle(E1, [2], 0.5)], withTwin(template, hole), 2, 0.5).map(needle => [
      needle.column,
      needle.planes,
    ]);
  expect(planesAfter(A1)).toEqual([
    [4, [2]],
    [0, [2]],
  ]);
  expect(planesAfter(E1)).toEqual([]);
  expect(planesAfter(C1)).toEqual([
    [4, [2]],
    [2, [2]],
  ]);
});

test.each([
  [{}, "The template's position is a guess."],
  [{ middleXMm: 0 }, "The template's first row and base plane are a guess."],
  [{ middleXMm: 0, firstRowYMm: 0 }, "The template's base plane is a guess."],
  [{ firstRowYMm: 0, basePlaneZMm: 0 }, "The template's midline is a guess."],
  [{ middleXMm: 0, firstRowYMm: 0, basePlaneZMm: 0 }, null],
])('with %j set, the note is %j', (position, note) => {
  const settings = resolveSettings({ template: position });
  expect(describeGuess(settings)).toBe(note);
});
