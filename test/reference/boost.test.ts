import { join } from 'node:path';
import { mean, min } from 'd3-array';
import { scratch, seedPlan } from '../support/cli';
import { python } from '../support/python';
import { data, readCsv, sourceFile } from './data';

const out = scratch();
let rows;
beforeAll(() => {
  expect(
    seedPlan('cohort', data('lesions'), '--out', out, '--presets', 'default', '--boost', 'DIL')
      .status
  ).toBe(0);
  rows = readCsv(join(out, 'cases.csv')).filter(row => !row.error);
});

test.each([
  ['boost_v150Percent', 98, 100],
  ['target_v100Percent', 99.5, 100],
  ['target_v150Percent', 0, 56],
  ['urethra_v150Percent', 0, 0.3],
  ['needleCount', 0, 22],
])('over ten boosted glands the mean %s is from %d to %d', (column, low, high) => {
  expect(rows).toHaveLength(10);
  expect(mean(rows, row => row[column])).toBeGreaterThanOrEqual(low);
  expect(mean(rows, row => row[column])).toBeLessThanOrEqual(high);
});

test('every lesion has a V150 of 95 % or more, also by an independent calculation', () => {
  const independent = rows.map(
    row =>
      python(
        'coverage',
        data('lesions', `${row.case}.dcm`),
        'DIL',
        join(out, 'default', row.case, 'rtplan.dcm'),
        sourceFile('i125-6711')
      ).v150Percent
  );
  expect(min([...independent, ...rows.map(row => row.boost_v150Percent)])).toBeGreaterThanOrEqual(
    95
  );
});
