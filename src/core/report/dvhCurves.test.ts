import { parse } from 'papaparse';
import { blockAnatomy } from '../../../test/support/structures';
import { dvhsOfField } from '../evaluate';
import { resolveSettings } from '../settings';
import { dvhCsv } from './dvhCurves';

/** Dose rises from 100 to 180 Gy across the block's 40 mm, so its DVH is a straight line. */
const ramp = points =>
  Float64Array.from({ length: points.length / 3 }, (_, i) => 140 + 2 * points[3 * i]);

function rowsOf(anatomy) {
  const result = {
    plan: { settings: resolveSettings() },
    anatomy,
    evaluation: { dvhs: dvhsOfField(anatomy, ramp) },
  };
  return parse(dvhCsv(result), { header: true, skipEmptyLines: true, dynamicTyping: true }).data;
}

test('dvh.csv is cumulative, in Gy and percent, and runs from 100 % to 0', () => {
  const rows = rowsOf(blockAnatomy()).filter(row => row.structure === 'Prostate');
  expect(rows[0]).toEqual({ structure: 'Prostate', dose_Gy: 0, volume_percent: 100 });
  expect(rows.at(-1).volume_percent).toBe(0);
  for (const { dose_Gy: gy, volume_percent: percent } of rows)
    expect(percent).toBeCloseTo(Math.min(100, Math.max(0, (180 - gy) / 0.8)), 0);
});

test("a margin does not take its ROI's name", () => {
  expect([...new Set(rowsOf(blockAnatomy(3)).map(row => row.structure))]).toEqual([
    'Prostate',
    'Prostate: Target + margin',
    'Urethra',
    'Rectum',
  ]);
});
