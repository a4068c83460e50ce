import fc from 'fast-check';
import { gland, rectum, urethra } from '../../../test/support/pelvis';
import { blockAnatomy, handPlan, structureSet } from '../../../test/support/structures';
import { buildAnatomy } from '../anatomy';
import {
  decayOf,
  loadKindsOf,
  newNeedle,
  recordImplanted,
  seedsOf,
  startImplant,
  withReplannedNeedles,
} from '../implant';
import { resolveSettings, writeSettingsFile } from '../settings';
import { toHtml } from './html';
import { loadingSheet as loadingParts } from './loadingSheet';
import { planeMaps } from './maps';
import { orderSheet as orderParts } from './orderSheet';

const loadingSheet = (plan, structures) => toHtml(loadingParts(plan, structures));
const orderSheet = plan => toHtml(orderParts(plan));
const anatomy = blockAnatomy();
const planOf = (loads, changes = {}) =>
  handPlan(
    loads.map((planes, i) => [i, 2, planes]),
    changes,
    anatomy
  );
const wordsOf = ({ text }) =>
  text
    .replace(/<svg.*?<\/svg>/gs, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');

/** Each drawn load, as a ruler laid on the paper would measure it. */
const drawnLoads = ({ text }) =>
  [...text.matchAll(/<svg class="load"[^>]*aria-label="seed.*?<\/svg>/g)].map(([svg]) =>
    [...svg.matchAll(/<rect class="(\w+)" x="([^"]+)"[^>]*? width="([^"]+)"/g)].map(
      ([, kind, x, width]) => ({ kind, from: Number(x), length: Number(width) })
    )
  );
const centresOf = load =>
  load.filter(part => part.kind === 'seed').map(part => part.from + part.length / 2);
const closeTo = values => values.map(value => expect.closeTo(value, 2));

const anyPlan = fc
  .tuple(
    fc.array(fc.uniqueArray(fc.integer({ min: -2, max: 12 }), { minLength: 1, maxLength: 7 }), {
      minLength: 1,
      maxLength: 13,
    }),
    fc.constantFrom(4.5, 5, 5.5, 7.25, 10)
  )
  .map(([loads, seedPitchMm]) =>
    planOf(
      loads.map(planes => planes.sort((a, b) => a - b)),
      { template: { seedPitchMm } }
    )
  );

test("the drawn loads rebuild the plan's seeds, and no spacer is missing", () => {
  fc.assert(
    fc.property(anyPlan, plan => {
      const sheet = loadingSheet(plan, anatomy);
      const loads = drawnLoads(sheet);
      expect(loads.flatMap(centresOf)).toEqual(
        closeTo(seedsOf(plan).map(seed => plan.template.basePlaneZMm - seed.positionMm[2]))
      );
      const plays = loads.flatMap(load =>
        load.slice(1).map((part, i) => part.from - load[i].from - load[i].length)
      );
      expect(plays.filter(mm => mm < -0.01 || mm >= 1)).toEqual([]);
      const spacers = loads.flat().filter(part => part.kind === 'spacer');
      expect(wordsOf(sheet)).toContain(`, ${spacers.length} spacer`);
    }),
    { seed: 1, numRuns: 60 }
  );
});

test('the order holds each needle once, with its own load', () => {
  fc.assert(
    fc.property(anyPlan, plan => {
      const drawn = drawnLoads(orderSheet(plan)).map(centresOf);
      const ordered = loadKindsOf(plan).flatMap(({ needleNumbers }, i) =>
        needleNumbers.map(number => [number, drawn[i].map(mm => mm - drawn[i][0])])
      );
      expect(ordered.sort((a, b) => a[0] - b[0])).toEqual(
        plan.needles.map(({ planes }, i) => [
          i + 1,
          closeTo(planes.map(plane => (plane - planes[0]) * plan.template.seedPitchMm)),
        ])
      );
    }),
    { seed: 1, numRuns: 60 }
  );
});

test('at a 10 mm plane spacing, neighbouring seeds have a spacer between them, drawn at true size', () => {
  const sheet = loadingSheet(planOf([[0, 1, 2, 3]], { template: { seedPitchMm: 10 } }), anatomy);
  expect(wordsOf(sheet)).toContain('1 needle, 4 seeds, 3 spacers of 5.5 mm');
  expect(sheet.text).toMatch(/width="([\d.]+)mm" height="3.6mm" viewBox="\S+ 0 \1 3.6"/);
});

test('holes that differ only by case are told apart in words, and each needle can be ticked off', () => {
  const sheet = loadingSheet(
    handPlan([
      [4, 6, [1]],
      [5, 6, [1]],
      [8, 6, [1]],
    ]),
    anatomy
  );
  expect(wordsOf(sheet)).toMatch(
    /C4 capital C 10 mm right .* c4 small c 5 mm right .* E4 capital E 10 mm left/
  );
  expect(sheet.text.match(/aria-label="check box"/g)).toHaveLength(6);
  expect(wordsOf(sheet)).toMatch(/Signature.*Loaded by Checked by Implanted by/);
});

test.each([
  ['i125-6711', 1.2],
  ['pd103-theragenics-200', 4.0],
  ['cs131-isoray-cs1-rev2', 6.9],
])('%s loses %d percent in a day', (source, percent) => {
  const order = { referenceDate: '2028-02-29', implantDate: '2028-03-01' };
  expect(100 - 100 / decayOf(resolveSettings({ source, order })).factor).toBeCloseTo(percent, 1);
});

test('the order counts kinds of load, spare and assay seeds, and gives the strength on both dates', () => {
  const order = {
    referenceDate: '2027-03-22',
    implantDate: '2027-04-01',
    spareSeeds: 4,
    assaySeeds: 3,
  };
  const words = wordsOf(
    orderSheet(
      planOf(
        [
          [0, 2, 4],
          [0, 2, 8],
          [1, 3, 5],
        ],
        { strengthU: 0.508, order }
      )
    )
  );
  // 2^(10 / 59.4) = 1.1238
  expect(words).toMatch(
    /2027-03-22 0.571 U = 0.450 mCi 9.1 U.*2027-04-01 0.508 U = 0.400 mCi 8.1 U/
  );
  expect(words).toMatch(/2 × 3 seeds, 10 mm pitch 6 1, 3 1 × 3 seeds, special: 10, 30 mm 3 2 /);
  expect(words).toMatch(/Spare, loose 4 For assay, loose 3 To order 16/);
  expect(words).toContain('6711 is no longer sold');
});

test('the order says whether seeds are stranded, and a strand is plain at its own pitch', () => {
  const words = wordsOf(orderSheet(planOf([[0, 3, 6]], { rules: { strandPitchMm: 15 } })));
  expect(words).toMatch(/with stranded seeds.*3 seeds, 15 mm pitch/);
  expect(wordsOf(orderSheet(planOf([[0, 3, 6]])))).toMatch(/with loose seeds.*special: 15, 15 mm/);
});

test('the maps of the planes reach a rectum that lies far behind the template', () => {
  const spaced = buildAnatomy(structureSet(gland(), urethra(), rectum('Rectum', [0, 50])));
  const [, top, height] = /viewBox="\S+ (\S+) \S+ (\S+)" text-anchor="middle" font-size="2.6"/.exec(
    toHtml(planeMaps(handPlan([[4, 2, [1]]], {}, spaced), spaced)).text
  );
  expect(Number(top) + Number(height)).toBeGreaterThan(50 - 12 + 5);
});

test('without both dates no strength is given for the reference date', () => {
  const words = wordsOf(
    orderSheet(
      planOf([[0, 2]], {
        source: 'i125-theragenics-agx100',
        order: { referenceDate: '2027-03-22' },
      })
    )
  );
  expect(words).toMatch(/2027-03-22 Implant date 0.555 U.*Set both dates/);
  expect(words).not.toContain('no longer sold');
});

test.each(['01/02/2027', '2027-02-30', 20270201])('the date %s is refused', implantDate => {
  expect(() => resolveSettings({ order: { implantDate } })).toThrow(/year-month-day/);
});

test("a settings file for other patients leaves out this one's dates", () => {
  const settings = resolveSettings({
    order: { implantDate: '2027-04-01', referenceDate: '2027-03-22', spareSeeds: 9 },
  });
  expect(JSON.parse(writeSettingsFile(settings)).order).toMatchObject({
    implantDate: null,
    referenceDate: null,
    spareSeeds: 9,
  });
});

test("the side on the sheet is the patient's: x rises to the left, and y to the posterior", () => {
  const plan = handPlan([
    [2, 3, [1]],
    [9, 3, [1]],
  ]);
  const midlineX = (anatomy.target.solid.box.min[0] + anatomy.target.solid.box.max[0]) / 2;
  expect(seedsOf(plan).map(seed => seed.positionMm[0] - midlineX)).toEqual([-20, 15]);
  const errors = [
    { needle: 1, leftMm: 1, posteriorMm: 2, deeperMm: 3 },
    { needle: 2, leftMm: -1, posteriorMm: -2, deeperMm: -3 },
  ];
  expect(
    wordsOf(loadingSheet(errors.reduce(recordImplanted, startImplant(plan)), anatomy))
  ).toMatch(
    / 1 B2.5 capital B 20 mm right .*? 1.0 mm left, 2.0 mm posterior, 3.0 mm too deep .*? 2 e2.5 small e 15 mm left .*? 1.0 mm right, 2.0 mm anterior, 3.0 mm too shallow/
  );
});

test('the sheet of a replan says which needles are in, and marks each change', () => {
  const started = startImplant(
    planOf([
      [0, 2],
      [0, 2],
      [1, 2],
      [1, 3, 5],
      [0, 4],
    ])
  );
  const plan = recordImplanted(started, { needle: 1, leftMm: 0, posteriorMm: 0, deeperMm: 0 });
  const [first, second, , fourth] = plan.needles;
  const at = (column, planes) => newNeedle({ column, row: 4 }, planes, first.strengthU);
  const replanned = withReplannedNeedles(plan, [
    first,
    second,
    fourth,
    at(8, [2, 3]),
    at(9, [0, 1, 2]),
  ]);
  const words = wordsOf(loadingSheet(replanned, anatomy));
  expect(words).toContain(
    '1 of 5 needles implanted. 3 needles changed in replan 1 or since, so do not use an earlier sheet. No. What changed ' +
      '3 Move from B2 to E3, with retraction 10 mm in place of 5 mm ' +
      '5 Leave out of C2, and keep on the tray ' +
      '6 Load a new needle with 3 seeds for e3, retraction 0 mm ' +
      'Left out, and still on the tray: needle 5 (2 seeds).'
  );
  expect(words.match(/\d+ [A-Z]{3,} \S+/g)).toEqual(['3 MOVED E3', '6 NEW e3']);
  const again = withReplannedNeedles(replanned, [...replanned.needles, at(10, [1, 5])]);
  expect(wordsOf(loadingSheet(again, anatomy)).match(/\d+ [A-Z ]{3,} \S+/g)).toEqual([
    '5 FROM TRAY F3',
  ]);
});
