import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { extent, mean } from 'd3-array';
import { assignRoles } from '../../src/core/anatomy/assignRoles';
import { parseDicom } from '../../src/core/dicom/parse';
import { readSeeds } from '../../src/core/rt/readSeeds';
import { readStructureSet } from '../../src/core/rt/readStructureSet';
import { resolveSettings } from '../../src/core/settings/resolve';
import { scratch, seedPlan } from '../support/cli';
import { python } from '../support/python';
import { brokenLoadingRules, plainPercent, brokenRules } from '../support/ruleCheck';
import { data, readCsv, sourceFile } from './data';

const TARGETS = {
  default: {
    displaced_v100Percent: [97, 100],
    target_v100Percent: [99.8, 100],
    target_v150Percent: [0, 52],
    target_v200Percent: [0, 20],
    target_d90Gy: [170, 180],
    urethra_v140Percent: [0, 0.5],
    urethra_v150Percent: [0, 0.1],
    rectum_v100Cc: [0, 0.05],
    seedCount: [0, 68],
    needleCount: [0, 19],
  },
  strands: {
    displaced_v100Percent: [98.5, 100],
    target_v100Percent: [99.6, 100],
    target_v150Percent: [0, 62],
    urethra_v150Percent: [0, 0.3],
    needleCount: [0, 24],
  },
  robust: {
    displaced_v100Percent: [98, 100],
    needleCount: [0, 21],
    target_v150Percent: [0, 62],
    urethra_v150Percent: [0, 0.3],
  },
  // Around the means of the paper's own table.
  'paper-fitted': {
    target_v100Percent: [97, 100],
    target_v150Percent: [57, 69],
    target_v200Percent: [24, 34],
    target_d90Gy: [170, 184],
    seedCount: [59, 69],
    needleCount: [18.5, 23.5],
  },
  'paper-tuned': {
    target_v100Percent: [97.5, 100],
    target_d90Gy: [168, 185],
    target_v150Percent: [0, 66],
    needleCount: [0, 24],
  },
};

const out = scratch();
let rows;
beforeAll(() => {
  expect(
    seedPlan('cohort', data('cohort'), '--out', out, '--presets', Object.keys(TARGETS).join())
      .status
  ).toBe(0);
  rows = readCsv(join(out, 'cases.csv'));
}, 900_000);

const rowsOf = preset => rows.filter(row => row.preset === preset && !row.error);
const planOf = row => join(out, row.preset, row.case, 'rtplan.dcm');

test.each(
  Object.entries(TARGETS).flatMap(([preset, targets]) =>
    Object.entries(targets).map(([column, range]) => [preset, column, ...range])
  )
)('%s: the mean %s is from %d to %d', (preset, column, low, high) => {
  expect(rowsOf(preset)).toHaveLength(45);
  const value = rowsOf(preset).reduce((sum, row) => sum + row[column], 0) / 45;
  expect(value).toBeGreaterThanOrEqual(low);
  expect(value).toBeLessThanOrEqual(high);
});

test.each([
  ['default', 98.5],
  ['strands', 98],
])('%s covers at least %d %% of every gland', (preset, percent) => {
  expect(Math.min(...rowsOf(preset).map(row => row.target_v100Percent))).toBeGreaterThanOrEqual(
    percent
  );
});

const seedsIn = row =>
  readSeeds(parseDicom(readFileSync(planOf(row)))).seeds.map(seed => seed.positionMm);

test.each(['default', 'robust', 'strands'])('no plan of %s breaks a hard rule', preset => {
  const { rules } = resolveSettings({ preset });
  for (const row of rowsOf(preset)) {
    const { roles } = assignRoles(
      readStructureSet(parseDicom(readFileSync(data('cohort', `${row.case}.dcm`)))),
      {}
    );
    const organs = Object.fromEntries(
      Object.entries(roles).map(([role, roi]) => [role, roi.contours])
    );
    const seeds = seedsIn(row);
    const middleX = mean(
      extent(organs.target.flatMap(contour => [...contour].filter((_, i) => i % 3 === 0)))
    );
    expect([
      ...brokenRules(seeds, organs, rules),
      ...brokenLoadingRules(seeds, Number(middleX.toFixed(1)), rules),
    ]).toEqual([]);
  }
});

test('nine in ten strands have a plain pitch', () => {
  expect(mean(rowsOf('strands'), row => plainPercent(seedsIn(row)))).toBeGreaterThanOrEqual(90);
});

test('an independent calculation bears out every ninth plan', () => {
  for (const row of rowsOf('default').filter((_, i) => i % 9 === 0)) {
    const { v100Percent, v150Percent, d90Gy } = python(
      'coverage',
      data('cohort', `${row.case}.dcm`),
      'Prostate',
      planOf(row),
      sourceFile('i125-6711')
    );
    expect(Math.abs(v100Percent - row.target_v100Percent)).toBeLessThan(0.15);
    expect(Math.abs(v150Percent - row.target_v150Percent)).toBeLessThan(0.7);
    expect(Math.abs(d90Gy - row.target_d90Gy)).toBeLessThan(0.7);
  }
});
