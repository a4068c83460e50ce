import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'papaparse';
import { encodeDicom } from '../../src/core/dicom/encode';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { phantomStructures, QUICK } from '../support/structures';

const home = scratch({
  'cases/a.dcm': encodeDicom(phantomStructures(24)),
  'cases/b.dcm': encodeDicom(phantomStructures(30)),
  'cases/c.dcm': encodeDicom(phantomStructures(20)),
  'quick.json': JSON.stringify(QUICK),
});
const at = (...path) => join(home, ...path);
const quick = ['--settings', at('quick.json')];
const csvOf = path =>
  parse(readFileSync(path, 'utf8'), { header: true, skipEmptyLines: true, dynamicTyping: true })
    .data;
const listOf = points => `x_mm;y_mm;z_mm\n${points.map(point => point.join(';')).join('\n')}`;

let planned;
beforeAll(() => {
  planned = seedPlanJson(
    'plan',
    at('cases/a.dcm'),
    '--out',
    at('plan'),
    '--strength',
    '0.6',
    ...quick
  );
});

test('dvh.csv agrees with the indices', () => {
  const percentAt = gy =>
    csvOf(at('plan/dvh.csv')).find(row => row.structure === 'Prostate' && row.dose_Gy === gy)
      .volume_percent;
  expect(percentAt(144)).toBeCloseTo(planned.metrics.target.v100Percent, 3);
  expect(percentAt(216)).toBeCloseTo(planned.metrics.target.v150Percent, 3);
});

test('our own seeds.csv gives back the same figures, and is written as an RT Plan that does too', () => {
  const seeds = ['--seeds', at('plan/seeds.csv'), '--source', 'i125-6711'];
  const scored = seedPlanJson(
    'evaluate',
    at('cases/a.dcm'),
    ...seeds,
    ...quick,
    '--out',
    at('scored')
  );
  const { seedCount, needleCount, seedsAboveBase, metrics, displacement, verdict } = planned;
  const close = value =>
    JSON.parse(JSON.stringify(value), (_key, item) =>
      typeof item === 'number' ? expect.closeTo(item, 1) : item
    );
  const figures = {
    seedCount,
    needleCount,
    seedsAboveBase,
    verdict,
    ...close({ metrics, displacement }),
  };
  expect(scored).toMatchObject({ ...figures, warnings: [] });
  expect(readdirSync(at('scored')).sort()).toEqual(readdirSync(at('plan')).sort());
  expect(seedPlanJson('evaluate', at('cases/a.dcm'), at('scored/rtplan.dcm'))).toMatchObject(
    figures
  );
});

test('a bare list says what was assumed, and by which goals it was judged', () => {
  const scattered = planned.seeds.map(({ positionMm: [x, y, z] }, i) => [x + i / 100, y, z]);
  writeFileSync(at('bare.csv'), listOf(scattered));
  const { verdict, warnings } = seedPlanJson(
    'evaluate',
    at('cases/a.dcm'),
    '--seeds',
    at('bare.csv'),
    ...quick
  );
  expect(verdict.caveats).toEqual(['seed model and strength assumed']);
  expect(warnings.join()).toMatch(/0\.555 U is assumed.*post-implant goals/);
});

test('a list in cm is refused, and a list is never overwritten', () => {
  writeFileSync(
    at('cm.csv'),
    listOf(planned.seeds.map(seed => seed.positionMm.map(mm => mm / 10)))
  );
  const run = (...more) => seedPlan('evaluate', at('cases/a.dcm'), ...quick, '--seeds', ...more);
  expect(run(at('cm.csv'))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/in cm, not mm/),
  });
  expect(run(at('plan/seeds.csv'), '--out', at('plan'))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/part of the input/),
  });
});

test('a cohort takes seed lists as a further arm', () => {
  const cohort = (...more) =>
    seedPlan(
      'cohort',
      at('cases'),
      '--out',
      at('study'),
      '--presets',
      'default',
      ...quick,
      ...more
    );
  expect(cohort().status).toBe(0);
  const own = name => csvOf(at('study/default', name, 'seeds.csv'));
  const placesOf = rows => rows.map(row => [row.x_mm, row.y_mm, row.z_mm]);
  mkdirSync(at('lists'));
  writeFileSync(at('lists/a.csv'), listOf(placesOf(own('a').slice(4))));
  writeFileSync(at('lists/B.CSV'), listOf(placesOf(own('b').slice(9))));
  writeFileSync(at('lists/d.csv'), '');

  const { status, stdout, stderr } = cohort(
    '--seeds',
    `fewer=${at('lists')}`,
    '--seeds',
    `same=${at('study/default')}`
  );
  expect([status, stdout.split('\n')[0].trim().split(/ +/)]).toEqual([
    0,
    ['Mean', 'default', 'fewer', 'same'],
  ]);
  expect(stderr).toMatch(/d\.csv is named for no case[^]*no seed list c\.csv/);
  const rowOf = (preset, name) =>
    csvOf(at('study/cases.csv')).find(row => row.preset === preset && row.case === name);
  expect(rowOf('fewer', 'b')).toMatchObject({
    seedCount: rowOf('default', 'b').seedCount - 9,
    needleCount: null,
    displaced_v100Percent: null,
  });
  expect(rowOf('same', 'c').target_d90Gy).toBeCloseTo(rowOf('default', 'c').target_d90Gy, 1);
  expect(readFileSync(at('study/report.html'), 'utf8')).toContain('default vs fewer');

  // A list that has changed is scored again.
  writeFileSync(at('lists/a.csv'), listOf(placesOf(own('a').slice(1))));
  cohort('--seeds', `fewer=${at('lists')}`);
  expect(rowOf('fewer', 'a').seedCount).toBe(own('a').length - 1);
  expect(cohort('--seeds', at('study/default')).stderr).toMatch(/cannot be called "default"/);
});
