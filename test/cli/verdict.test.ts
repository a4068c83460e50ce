import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'papaparse';
import { parseDicom } from '../../src/core/dicom';
import { readPlanHeader } from '../../src/core/rt';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { rawDicom } from '../support/rawDicom';
import { phantomStructures, QUICK } from '../support/structures';

const structures = phantomStructures();
structures.StructureSetROISequence[1].ROIName = 'Tube';
const folder = scratch({
  'cases/a.dcm': rawDicom(structures),
  'quick.json': JSON.stringify(QUICK),
});
const [input, out] = [join(folder, 'cases/a.dcm'), join(folder, 'out')];
const quick = ['--settings', join(folder, 'quick.json')];
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const planned = seedPlan('plan', input, '--out', out, ...quick, '--implant-date', '2027-04-01');

test('a doubt stands in the summary, the report and plan.json, and outlives storing the plan', () => {
  const { verdict } = JSON.parse(read(out, 'plan.json'));
  expect(verdict.caveats).toEqual(['anatomy in doubt']);
  for (const text of [planned.stdout, read(out, 'report.html')])
    expect(text).toContain(verdict.summary);
  expect(seedPlanJson('evaluate', input, out).verdict).toEqual(verdict);
  expect(seedPlanJson('evaluate', input, out, '--urethra', '2').verdict.caveats).toEqual([]);
});

test("it stands in the cohort's table too", () => {
  const study = join(folder, 'study');
  const { stderr } = seedPlan(
    'cohort',
    join(folder, 'cases'),
    '--presets',
    'default',
    '--out',
    study,
    ...quick
  );
  const [row] = parse(read(study, 'cases.csv'), { header: true }).data;
  for (const text of [row.verdict, stderr, read(study, 'report.html')])
    expect(text).toContain('anatomy needs review');
});

test('the implant date goes into the RT Plan, as that of the strength', () => {
  expect(readPlanHeader(parseDicom(readFileSync(join(out, 'rtplan.dcm')))).strengthAt.date).toBe(
    '20270401'
  );
});
