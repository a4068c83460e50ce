import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parse } from 'papaparse';
import { CLI, scratch, seedPlan, seedPlanJson } from '../support/cli';
import { rawDicom } from '../support/rawDicom';
import { phantomStructures, QUICK } from '../support/structures';
import { vendorPlans } from '../support/vendorPlans';

const structures = phantomStructures();
const other = phantomStructures(20, 2);
const settingsText = JSON.stringify({ ...QUICK, strengthU: 0.6 }, null, 2);
const home = scratch({
  'a.dcm': rawDicom(structures),
  'quick.json': settingsText,
  'typo.json': '{"strength": 1}',
});
const [rtStruct, quick] = [join(home, 'a.dcm'), ['--settings', join(home, 'quick.json')]];
const plan = (...args) => seedPlanJson('plan', '--out', scratch(), ...quick, ...args);
const csvOf = path =>
  parse(readFileSync(path, 'utf8'), { header: true, skipEmptyLines: true }).data;

test('phantom, inspect, plan and evaluate agree with each other', () => {
  const [study, out] = [scratch(), join(scratch(), 'new', 'plan')];
  expect(seedPlan('phantom', '--out', study, '--volume', '24').status).toBe(0);
  const inspected = seedPlanJson('inspect', study).structures;
  expect(inspected.map(({ name, role }) => [name, role])).toEqual([
    ['Prostate', 'target'],
    ['Urethra', 'urethra'],
    ['Rectum', 'rectum'],
  ]);
  expect(inspected[0].volumeCc).toBeCloseTo(24, 1);

  const planned = seedPlanJson('plan', study, '--out', out);
  expect(readdirSync(out).sort()).toEqual([
    'dvh.csv',
    'plan.json',
    'report.html',
    'rtdose.dcm',
    'rtplan.dcm',
    'seeds.csv',
  ]);
  expect(JSON.parse(readFileSync(join(out, 'plan.json'), 'utf8'))).toEqual(planned);
  expect(planned).toMatchObject({
    formatVersion: 3,
    warnings: [],
    optimizeSeconds: expect.any(Number),
  });
  expect(csvOf(join(out, 'seeds.csv'))).toHaveLength(planned.seedCount);

  const evaluated = seedPlanJson('evaluate', study, out);
  expect(evaluated).toMatchObject({ metrics: planned.metrics, needleCount: planned.needleCount });
  expect(evaluated.doseComparison.differences.maxAbsPercent).toBeLessThan(0.05);
  expect(evaluated).not.toHaveProperty('optimizeSeconds');
  expect(seedPlanJson('evaluate', study, join(out, 'plan.json')).metrics).toEqual(planned.metrics);
  expect(
    seedPlanJson('plan', study, '--out', out, '--settings', join(out, 'plan.json')).seeds
  ).toEqual(planned.seeds);
});

test('flags override the settings file', () => {
  const { settings } = plan(
    rtStruct,
    '--source',
    'cs131-isoray-cs1-rev2',
    '--strength',
    '1.9',
    '--prescription',
    '115',
    '--random-seed',
    '5',
    '--preset',
    'annealing',
    '--rectum',
    'rectum'
  );
  expect(settings).toMatchObject({
    source: 'cs131-isoray-cs1-rev2',
    strengthU: 1.9,
    prescriptionGy: 115,
    randomSeed: 5,
    search: { optimizer: 'annealing', moves: QUICK.search.moves },
  });
});

test('a folder with a DICOMDIR and stray files, and a settings file in UTF-16, give the same plan', () => {
  const folder = scratch({
    'sub/IM0001': rawDicom(structures),
    'copy of it': rawDicom(structures),
    DICOMDIR: rawDicom(
      { FileSetID: 'X', DirectoryRecordSequence: [{ PatientID: 'someone' }] },
      'explicit'
    ),
    'notes.txt': 'hello',
    '.DS_Store': Buffer.alloc(300),
    empty: '',
    'windows.json': Buffer.from(`\uFEFF${settingsText.replaceAll('\n', '\r\n')}`, 'utf16le'),
  });
  const expected = plan(rtStruct);
  expect(plan(folder, '--settings', join(folder, 'windows.json'))).toMatchObject({
    seeds: expected.seeds,
    warnings: expected.warnings,
  });
});

test('several patients or structure sets are put to the user, who can choose', () => {
  const patients = scratch({ a: rawDicom(structures), b: rawDicom(other) });
  expect(seedPlan('plan', patients, '--out', scratch())).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/2 patients.*--patient/),
  });
  expect(plan(patients, '--patient', other.PatientID).metrics.target.volumeCc).toBeCloseTo(20, 1);
  const sets = scratch({
    a: rawDicom(structures),
    b: rawDicom({ ...other, PatientID: structures.PatientID }),
  });
  expect(seedPlan('plan', sets, '--out', scratch())).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/2 RTSTRUCT.*--structure-set/),
  });
  expect(plan(sets, '--structure-set', 'b').metrics.target.volumeCc).toBeCloseTo(20, 1);
});

test.each([
  [['plan', join(home, 'absent')], /absent does not exist/],
  [['plan', scratch()], /no readable RTSTRUCT/],
  [['plan', join(home, 'quick.json')], /not DICOM/],
  [['plan', scratch({ cut: rawDicom(structures).subarray(0, 9000) })], /cut short/],
  [['plan', rtStruct, '--target', 'Liver'], /no ROI "Liver".*"Prostate"/],
  [['plan', rtStruct, '--strength', '-1'], /Strength.*from 0.05 to 10 U/],
  [['plan', rtStruct, '--strength', '0,5'], /must be a number/],
  [['plan', rtStruct, '--preset', 'best'], /default, robust/],
  [['plan', rtStruct, '--settings', join(home, 'typo.json')], /typo.json.*"strength".*"strengthU"/],
  [['plan', rtStruct, '--colour'], /unknown option/],
  [['evaluate', rtStruct], /no readable RTPLAN/],
  [['evaluate', scratch({ plan: rawDicom(vendorPlans(structures).hdr) })], /HDR/],
  [['phantom', '--volume', '2'], /from 10 to 120/],
  [['cohort', scratch()], /no case/],
  [['cohort', home, '--presets', 'default,best'], /must be one of/],
])('%j exits with 2, names the cause and writes nothing', (args, cause) => {
  const out = scratch();
  const { status, stdout, stderr } = seedPlan(...args, '--out', out);
  expect([status, stdout, readdirSync(out)]).toEqual([2, '', []]);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a clinic's settings file brings its goals to another system's plan, and leaves its seeds alone", () => {
  const clinic = {
    source: 'i125-6711',
    strengthU: 0.4,
    prescriptionGy: 145,
    goals: { targetV100MinPercent: 90 },
  };
  const folder = scratch({
    plan: rawDicom(vendorPlans(structures).variSeed),
    'clinic.json': JSON.stringify(clinic),
  });
  const { settings } = seedPlanJson(
    'evaluate',
    rtStruct,
    folder,
    '--settings',
    join(folder, 'clinic.json')
  );
  expect(settings).toMatchObject({ ...clinic, source: 'i125-bard-stm1251', strengthU: 0.6 });
});

test("one patient's output is not mixed with another's", () => {
  const out = scratch();
  const registered = scratch({ 'settings.json': '{"template": {"middleXMm": 1}}' });
  expect(
    seedPlanJson(
      'plan',
      rtStruct,
      '--out',
      out,
      '--settings',
      join(registered, 'settings.json')
    ).warnings.join()
  ).toMatch(/belong to one patient/);
  const elsewhere = scratch({
    structures: rawDicom(other),
    plan: rawDicom(vendorPlans(other).variSeed),
  });
  expect(seedPlan('evaluate', elsewhere, '--out', out).stderr).toMatch(
    /holds another plan's files/
  );
  expect(
    seedPlan('evaluate', join(out, 'plan.json'), join(elsewhere, 'structures')).stderr
  ).toMatch(/different frame of reference/);
  expect(seedPlan('evaluate', rtStruct, out, '--out', out).status).toBe(0);
});

test("another system's file is never overwritten", () => {
  const theirs = rawDicom(vendorPlans(structures).variSeed);
  const out = scratch({ 'rtplan.dcm': theirs });
  expect(seedPlan('plan', rtStruct, '--out', out, ...quick).stderr).toMatch(/would be overwritten/);
  expect(readFileSync(join(out, 'rtplan.dcm'))).toEqual(theirs);
});

describe('cohort', () => {
  test('plans every case with each preset, reports a bad one, and goes on', () => {
    const cases = scratch({
      'one.dcm': rawDicom(structures),
      'two/rs': rawDicom(other),
      '=bad.dcm': rawDicom(structures).subarray(0, 9000),
      'cases.csv': 'x',
    });
    const out = scratch();
    const { status, stderr } = seedPlan(
      'cohort',
      cases,
      '--out',
      out,
      '--presets',
      'default,paper',
      ...quick
    );
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/Case =bad was not planned.*cut short/),
    ]);
    const rows = csvOf(join(out, 'cases.csv'));
    expect(rows.map(row => [row.case, row.preset, row.size, Boolean(row.error)].join())).toEqual([
      "'=bad,default,,true",
      "'=bad,paper,,true",
      'one,default,medium,false',
      'one,paper,medium,false',
      'two,default,small,false',
      'two,paper,small,false',
    ]);
    expect(
      seedPlanJson('evaluate', join(cases, 'two'), join(out, 'paper/two/rtplan.dcm')).metrics.target
        .d90Gy
    ).toBeCloseTo(Number(rows[5].target_d90Gy), 3);
    const report = readFileSync(join(out, 'report.html'), 'utf8');
    for (const part of ['default vs paper', 'Small glands', 'Medium glands', 'Not planned', '<svg'])
      expect(report).toContain(part);
    expect(report).not.toContain('NaN');
  });

  test('resumes after it is killed, but plans again when the settings change', async () => {
    const out = scratch();
    const args = ['cohort', '--phantoms', '8', '--out', out, '--presets', 'default', ...quick];
    const first = join(out, 'default/phantom-001');
    const child = spawn(process.execPath, [CLI, ...args]);
    const exited = once(child, 'exit');
    while (!existsSync(join(first, 'figures.json')) && child.exitCode === null)
      await setTimeout(10);
    child.kill('SIGKILL');
    await exited;
    const writtenAt = statSync(join(first, 'rtplan.dcm')).mtimeMs;
    expect(seedPlan(...args).stderr).toMatch(/8 plans \([1-8] kept/);
    expect(statSync(join(first, 'rtplan.dcm')).mtimeMs).toBe(writtenAt);
    expect(seedPlan(...args, '--random-seed', '2').stderr).toMatch(/8 plans \(0 kept/);
  });
});
