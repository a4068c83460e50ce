import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'papaparse';
import { textOf, itemsOf, numberOf, parseDicom } from '../../src/core/dicom';
import { encodeDicom } from '../../src/core/dicom/encode';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { withExtraRois } from '../support/extraRois';
import { phantomStructures, QUICK } from '../support/structures';

const folder = scratch({
  'cases/with.dcm': encodeDicom(withExtraRois(phantomStructures(30))),
  'cases/without.dcm': encodeDicom(phantomStructures(25)),
  'clinic.json': JSON.stringify({
    ...QUICK,
    roiGoals: [{ roi: 'bladder neck', index: 'D2cc', max: '80', unit: 'gy' }],
  }),
});
const at = name => join(folder, name);
const clinic = ['--settings', at('clinic.json')];

test('the flags reach the plan, its report and its RT Dose, and evaluating it again needs none of them', () => {
  const out = scratch();
  const flags = [
    '--boost',
    'DIL',
    '--avoid',
    'Arch',
    '--margin',
    'sides=2,apex=3',
    '--goal',
    'DIL: V200 <= 90%',
  ];
  const made = seedPlanJson('plan', at('cases/with.dcm'), '--out', out, ...clinic, ...flags);
  expect(made.goals.map(goal => goal.label)).toEqual(
    expect.arrayContaining([
      'Target + margin V100',
      'Boost V150',
      'Boost V200',
      'Bladder neck D2cc',
    ])
  );
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toMatch(
    /2 mm lateral, 0 anterior[^]*Bladder neck D2cc/
  );
  const stored = itemsOf(parseDicom(readFileSync(join(out, 'rtdose.dcm'))), 'DVHSequence');
  expect(
    stored.map(dvh => numberOf(itemsOf(dvh, 'DVHReferencedROISequence')[0], 'ReferencedROINumber'))
  ).toEqual([1, 11, 2, 3, 12]);
  const again = seedPlanJson('evaluate', at('cases/with.dcm'), join(out, 'rtplan.dcm'));
  expect([again.goals, again.metrics]).toEqual([made.goals, made.metrics]);
});

test("a clinic's goal is tabled by cohort, and a patient without its ROI is planned and told of", () => {
  const out = scratch();
  expect(
    seedPlan('cohort', at('cases'), '--out', out, '--presets', 'default', ...clinic).status
  ).toBe(0);
  const [has, lacks] = parse(readFileSync(join(out, 'cases.csv'), 'utf8'), { header: true }).data;
  expect(Number(has['roi-bladder neck_d2ccGy'])).toBeGreaterThan(10);
  expect(lacks).toMatchObject({
    'roi-bladder neck_d2ccGy': '',
    error: '',
    warnings: expect.stringContaining('was not judged: there is no ROI "bladder neck"'),
  });
});

test('the prescription is stored for what was covered, and never for the whole of what was halved', () => {
  const referenceOf = (...flags) => {
    const out = scratch();
    seedPlan('plan', at('cases/with.dcm'), '--out', out, ...clinic, ...flags);
    const [item] = itemsOf(
      parseDicom(readFileSync(join(out, 'rtplan.dcm'))),
      'DoseReferenceSequence'
    );
    return [numberOf(item, 'ReferencedROINumber'), textOf(item, 'DoseReferenceDescription')];
  };
  expect(referenceOf('--target', 'DIL')).toEqual([11, '']);
  expect(referenceOf('--part', 'left')).toEqual([null, 'Left half of Prostate']);
});

test.each([
  [['--goal', 'DIL V150 >= 95'], /is not a goal.*its unit/],
  [['--margin', 'left=3'], /lateral, anterior, posterior, base or apex/],
  [['--boost', 'GTV'], /no ROI "GTV" to use as the boost.*"DIL"/],
])('%j is refused', (flags, message) => {
  const { status, stderr } = seedPlan('plan', at('cases/with.dcm'), '--out', scratch(), ...flags);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
