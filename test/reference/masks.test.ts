import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { max, mean } from 'd3-array';
import { structureIn } from '../../src/core/anatomy/structure';
import { textOf } from '../../src/core/dicom/dataset';
import { parseDicom } from '../../src/core/dicom/parse';
import { slabAt } from '../../src/core/geometry/solid';
import { distance } from '../../src/core/geometry/vector';
import { readStructureSet } from '../../src/core/rt/readStructureSet';
import { anatomyOf } from '../../src/core/settings/anatomyOf';
import { resolveSettings } from '../../src/core/settings/resolve';
import { scratch, seedPlan } from '../support/cli';
import { measure } from '../support/masks';
import { data, filesIn, readCsv } from './data';

test('a cohort of NIfTI masks is planned, on contours that keep their volumes and centres', () => {
  const out = scratch();
  const flags = ['--out', out, '--presets', 'default', '--surrogate-urethra'];
  const { stdout, stderr } = seedPlan('cohort', data('masks'), ...flags);
  expect(stderr).toMatch(/3 plans .* 0 failed/);
  for (const text of [stdout, readFileSync(join(out, 'report.html'), 'utf8')])
    expect(text.match(/\w* ?urethra D10/gi)).toEqual(
      expect.not.arrayContaining([expect.not.stringMatching(/^Modelled/)])
    );
  expect(stdout).toMatch(/Modelled urethra D10/);
  const planned = readCsv(join(out, 'cases.csv'));
  readCsv(data('masks/expected.csv')).forEach((expected, i) => {
    const bytes = readFileSync(join(out, 'default', expected.case, 'rtstruct.dcm'));
    const [lesion, gland] = readStructureSet(parseDicom(bytes)).rois.map(measure);
    const centre = ['x', 'y', 'z'].map(axis => expected[`centre_${axis}_mm`]);
    expect(Math.abs(gland.volumeCc / expected.prostate_cc - 1)).toBeLessThan(0.001);
    expect(Math.abs(lesion.volumeCc - expected.lesion_cc)).toBeLessThan(0.01);
    expect(distance(gland.centre, centre)).toBeLessThan(0.1);
    expect(planned[i].target_v100Percent).toBeGreaterThan(95);
  });
});

// The figures in docs/validation.md.
test.each([
  ['ultrasound', 2.2, 3.9],
  ['implant-variseed', 5.2, 12.2],
  ['implant-oncentra', 2.9, 9.1],
  ['implant-spotpro', 4.1, 8.6],
])(
  'in %s the surrogate lies %s mm from the drawn urethra, and %s mm at most',
  (folder, meanMm, mostMm) => {
    const set = readStructureSet(
      Object.values(filesIn(folder))
        .map(parseDicom)
        .find(dataset => textOf(dataset, 'Modality') === 'RTSTRUCT')
    );
    const settings = resolveSettings({ structures: { surrogateUrethra: true } });
    const [drawn, modelled] = [{}, { urethra: null }].map(
      roles => structureIn(anatomyOf(set, settings, roles), 'urethra').solid
    );
    const apartMm = modelled.slabs.flatMap(
      ({
        z,
        region: {
          centroid: [x, y],
        },
      }) => {
        const real = slabAt(drawn, z)?.region.centroid;
        return real ? Math.hypot(real[0] - x, real[1] - y) : [];
      }
    );
    expect([mean(apartMm), max(apartMm)].map(mm => Number(mm.toFixed(1)))).toEqual([
      meanMm,
      mostMm,
    ]);
  }
);
