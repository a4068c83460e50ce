import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { textOf } from '../../src/core/dicom/dataset';
import { parseDicom } from '../../src/core/dicom/parse';
import { ctPhantom } from '../../src/core/phantom/ct/ctPhantom';
import { studyFiles } from '../../src/core/phantom/study';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { positionsIn, positionsOf, scoreOf } from '../support/postImplant';

const folder = scratch();
const ct = join(folder, 'post-implant');
const out = scratch();
let truth, result;

const ctFiles = (keep: (name: string) => boolean) =>
  Object.fromEntries(
    readdirSync(ct)
      .filter(keep)
      .map(name => [name, readFileSync(join(ct, name))])
  );

beforeAll(() => {
  const flags = ['--post-implant', '--volume', '25', '--pixel', '0.8', '--slice', '2.5'];
  expect(seedPlan('phantom', '--out', folder, ...flags).status).toBe(0);
  truth = positionsIn(join(ct, 'true-seeds.csv'));
  result = seedPlanJson('find-seeds', folder, '--out', out, '--count', String(truth.length + 2));
});

test('the seeds of the phantom are found, and none is made up to reach the count', () => {
  const score = scoreOf(truth, positionsOf(result));
  expect(score.missed + score.false).toBeLessThanOrEqual(1);
  expect(score.meanMm).toBeLessThan(0.5);
  expect(result.postImplant).toMatchObject({
    missingCount: truth.length + 2 - result.seedCount,
    extraCount: 0,
    daysSinceImplant: 30,
  });
  expect(result.warnings.join()).toMatch(/seeds? missing/);
  for (const { seed, positionMm } of result.postImplant.doubtful.filter(doubt => doubt.seed))
    expect(result.seeds[seed - 1].positionMm).toEqual(positionMm);
});

test('the pre-plan is evaluated on its own anatomy, and the sectors add up to the gland', () => {
  const { prePlan, sectors } = result.postImplant;
  const own = seedPlanJson('evaluate', join(folder, 'rtplan.dcm'), join(folder, 'rtstruct.dcm'));
  expect(prePlan.metrics).toEqual(own.metrics);
  const { volumeCc, v100Percent } = result.metrics.target;
  expect(volumeCc).toBeGreaterThan(own.metrics.target.volumeCc + 0.5);
  const covered = sectors.reduce((sum, sector) => sum + sector.volumeCc * sector.v100Percent, 0);
  expect(covered / volumeCc).toBeCloseTo(v100Percent, 3);
});

test('the files say what they are, and open again with their doubts', () => {
  expect(readdirSync(out)).toEqual([
    'dvh.csv',
    'plan.json',
    'report.html',
    'rtdose.dcm',
    'rtplan.dcm',
    'seeds.csv',
  ]);
  for (const name of ['rtplan.dcm', 'rtdose.dcm'])
    expect(textOf(parseDicom(readFileSync(join(out, name))), 'SeriesDescription')).toMatch(
      /^Post-implant/
    );
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toMatch(
    /Post-implant dosimetry.*30 days after.*Apex, right.*Compared with the pre-plan/s
  );
  const again = seedPlanJson(
    'evaluate',
    out,
    ct,
    '--pre-plan',
    join(folder, 'rtplan.dcm'),
    join(folder, 'rtstruct.dcm')
  );
  expect(again.goals).toEqual(result.goals);
  expect(again.postImplant).toEqual(result.postImplant);
});

test('an earlier reading is compared seed by seed, and the strength is never taken from it', () => {
  const { postImplant, warnings } = seedPlanJson(
    'find-seeds',
    ct,
    out,
    '--out',
    scratch(),
    '--strength',
    '0.4'
  );
  expect(postImplant.otherSeeds).toMatchObject({ meanMm: 0, onlyHere: [], onlyOther: [] });
  expect(warnings.join()).toMatch(/6711 is assumed.*0\.4 U.*has .*0\.555 U/);
});

test.each([
  [
    'no seeds',
    () => [scratch(studyFiles(ctPhantom([], { scanner: { pixelMm: 1 } }), 'ct'))],
    /No seeds were found/,
  ],
  [
    'ultrasound',
    () => ['us-001.dcm', 'rtstruct.dcm'].map(name => join(folder, name)),
    /no CT: the images are US/,
  ],
  [
    'the wrong contours',
    () => [scratch(ctFiles(name => name.startsWith('ct'))), join(folder, 'rtstruct.dcm')],
    /different frame of reference/,
  ],
  [
    'a damaged slice',
    () => [
      scratch({
        ...ctFiles(() => true),
        'ct-015.dcm': readFileSync(join(ct, 'ct-015.dcm')).subarray(0, 5000),
      }),
    ],
    /ct-015.*cut short.*has a gap/s,
  ],
  ['half a seed', () => [ct, '--count', '50.5'], /--count must be a whole number/],
])('with %s it says so, and writes nothing', (_, input, message) => {
  const target = join(scratch(), 'out');
  expect(seedPlan('find-seeds', ...input(), '--out', target)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(target)).toBe(false);
});

test('extra seeds are kept, and at least as many are put in doubt', () => {
  const count = String(result.seedCount - 12);
  const { seeds, postImplant } = seedPlanJson(
    'find-seeds',
    ct,
    '--out',
    scratch(),
    '--count',
    count
  );
  expect(seeds).toEqual(result.seeds);
  expect(postImplant.extraCount).toBe(12);
  expect(postImplant.doubtful.filter(doubt => doubt.seed).length).toBeGreaterThanOrEqual(12);
});

test("a settings file with only pre-plan goals judges another system's seeds, but not ours", () => {
  const file = join(scratch({ goals: '{ "goals": { "targetV100MinPercent": 77 } }' }), 'goals');
  const goalOf = (plan: string) => seedPlanJson('evaluate', plan, ct, '--settings', file);
  expect(goalOf(join(out, 'plan.json')).goals[0].goal).toBe('≥ 85');
  const theirs = { ...JSON.parse(readFileSync(join(out, 'plan.json'), 'utf8')), survey: undefined };
  const { goals, warnings } = goalOf(
    join(scratch({ 'plan.json': JSON.stringify(theirs) }), 'plan.json')
  );
  expect([goals[0].goal, warnings.join()]).toEqual([
    '≥ 77',
    expect.stringMatching(/judged as a pre-plan/),
  ]);
});
