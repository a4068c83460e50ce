import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { transformSync } from 'esbuild';
import { parseDicom } from '../../src/core/dicom/parse';
import { readRtPlan } from '../../src/core/rt/readRtPlan';
import { settingsPage } from '../docs/settingsPage';
import { readSettingsFile, resolveSettings } from '../../src/core/settings';
import { scratch, seedPlan, seedPlanJson, serve } from '../support/cli';
import { retrieve } from '../support/dicomWeb';
import { codeUnder } from '../support/docs';

// What a release has offered must keep working. Add fixtures for a new format; never change the old.

/** Runs a module in a project that has the built package installed. */
function runAsUser(source: string) {
  const folder = scratch();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/seed-plan'), 'junction');
  writeFileSync(join(folder, 'main.mjs'), transformSync(source, { loader: 'ts' }).code);
  const { stdout, stderr } = spawnSync(process.execPath, ['main.mjs'], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  return stdout.trim();
}

// Record these again whenever the optimizer, or the list of settings, is changed on purpose.
describe.each([
  [1, 'a72b5710'],
  [2, '5b8ebc50'],
])('format %d', (version, fingerprint) => {
  const fixture = name => join(`test/fixtures/format-${version}`, name);
  const stored = JSON.parse(readFileSync(fixture('plan.json'), 'utf8'));
  const STORED_PLAN = fixture('seed-plan-store');

  test.each([
    ['RT Plan', STORED_PLAN],
    ['plan.json', fixture('plan.json')],
  ])('its %s opens whole', (_name, path) => {
    const { seeds, settings, template, needles, run, metrics, warnings } = seedPlanJson(
      'evaluate',
      fixture('rtstruct.dcm'),
      path
    );
    expect({ seeds, settings, template, needles, run }).toMatchObject({
      seeds: stored.seeds,
      settings: stored.settings,
      template: stored.template,
      needles: stored.needles,
      run: stored.run,
    });
    expect([metrics.target.d90Gy, warnings]).toEqual([
      expect.closeTo(stored.metrics.target.d90Gy, 0),
      version === 1 ? [expect.stringMatching(/not those that version 0\.1\.0 gave.*V200/)] : [],
    ]);
  });

  test('its settings file opens whole, and gives the same plan on any machine', () => {
    const { settings, run } = seedPlanJson(
      'plan',
      fixture('rtstruct.dcm'),
      '--out',
      scratch(),
      '--settings',
      fixture('settings.json')
    );
    expect(settings).toMatchObject(stored.settings);
    expect(run.resultFingerprint).toBe(fingerprint);
  });

  test('its embedded store is served', async () => {
    const folder = scratch();
    cpSync(STORED_PLAN, join(folder, 'seed-plan-store'), { recursive: true });
    const server = await serve([folder]);
    const [instance] = await (await fetch(`${server.origin}/dicom-web/instances`)).json();
    const [bytes] = await retrieve(instance['00081190'].Value[0]).finally(server.stop);
    expect(readRtPlan(parseDicom(bytes)).plan.needles).toMatchObject(stored.needles);
  });
});

test.each(['rtplan.dcm', 'plan.json'])(
  'the %s of a post-implant check in format 2 opens whole',
  name => {
    const fixture = file => join('test/fixtures/format-2/post-implant', file);
    const { seeds, survey, settings } = JSON.parse(readFileSync(fixture('plan.json'), 'utf8'));
    expect(survey.implantedCount).toBe(30);
    expect(seedPlanJson('evaluate', fixture('rtstruct.dcm'), fixture(name))).toMatchObject({
      seeds,
      survey,
      settings,
    });
  }
);

describe.each([
  ['under-way', ['needles', 'implant']],
  ['post-implant', ['survey', 'prePlanUid']],
])('format 3, %s', (stage, parts) => {
  const fixture = file => join('test/fixtures/format-3', stage, file);
  const stored = JSON.parse(readFileSync(fixture('plan.json'), 'utf8'));

  test.each(['rtplan.dcm', 'plan.json'])('its %s opens whole', name => {
    const opened = seedPlanJson('evaluate', 'test/fixtures/format-2/rtstruct.dcm', fixture(name));
    expect(opened.stage).toBe(stage);
    for (const part of ['seeds', 'settings', ...parts])
      expect({ part: opened[part] }).toMatchObject({ part: stored[part] ?? 'missing' });
  });
});

test('a settings file of format 3 opens whole', () => {
  const bytes = readFileSync('test/fixtures/format-3/settings.json');
  const { formatVersion, ...stored } = JSON.parse(String(bytes));
  expect([formatVersion, resolveSettings(readSettingsFile(bytes))]).toMatchObject([3, stored]);
});

test('the library exports these names and no others', () => {
  const exported = runAsUser(
    'import * as api from "seed-plan"; console.log(Object.keys(api).filter(name => !/^(default|__esModule|module.exports)$/.test(name)).join())'
  );
  expect(exported).toBe(
    'InputError,createPhantom,evaluateImplant,evaluateSeeds,findSeeds,planImplant,readMasks,replanImplant,resolveSettings'
  );
  const types = readFileSync('dist/types/src/index.d.ts', 'utf8')
    .split('\n')
    .filter(line => line.startsWith('export'))
    .join();
  for (const name of [
    'AssessedImplant',
    'DvhCurve',
    'FindSeedsOptions',
    'ImplantedNeedle',
    'ImplantFiles',
    'ListedSeed',
    'MaskFile',
    'ReplanOptions',
    'ScanFiles',
    'SeedListInput',
    'Metrics',
    'Objective',
    'Optimizer',
    'PhantomOptions',
    'PlanFiles',
    'PlannedImplant',
    'PlanOptions',
    'PlanSummary',
    'RoiGoal',
    'Search',
    'Settings',
    'SettingsInput',
  ])
    expect(types).toMatch(new RegExp(`\\b${name}\\b`));
});

test.each([
  ['serve', '--port --pacs'],
  ['inspect', '--json --patient'],
  ['plan', '--out --json --patient --structure-set'],
  ['evaluate', '--out --json --patient --structure-set --plan --dose'],
  ['cohort', '--out --presets --phantoms'],
])('%s keeps its flags', (command, own) => {
  const shared =
    '--preset --settings --source --strength --prescription --formalism --random-seed --target --urethra --rectum --allow-no-urethra --ptv --margin --boost --part --avoid --goal --surrogate-urethra --rtplan-layout';
  expect(seedPlan(command, '--help').stdout.match(/--[a-z-]+/g)).toEqual(
    expect.arrayContaining(`${own} ${shared}`.split(' '))
  );
});

describe('the manual', () => {
  test('its first library example runs', () => {
    expect(runAsUser(codeUnder('docs/library.md', 'Plan and evaluate'))).toMatch(
      /^\d+ seeds, V100 (99\.\d|100\.0) %\ntrue$/
    );
  });

  test('its objective and optimizer run, and make a plan that covers the gland', () => {
    const coverage = [
      ...runAsUser(codeUnder('docs/library.md', 'Your own objective or optimizer')).matchAll(
        /V100 ([\d.]+)/g
      ),
    ].map(match => Number(match[1]));
    expect(coverage.map(percent => percent > 85)).toEqual([true, true]);
  });

  test('its settings page is up to date (npm run docs)', () => {
    const words = text => text.replace(/[\s|\\*_-]+/g, '');
    expect(words(readFileSync('docs/settings.md', 'utf8')).replace(/```json.*```/, '')).toBe(
      words(settingsPage()).replace(/```json.*```/, '')
    );
  });
});
