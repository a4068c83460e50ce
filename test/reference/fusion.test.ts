import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { max, mean } from 'd3-array';
import { shapeOf } from '../../src/core/anatomy';
import { parseDicom } from '../../src/core/dicom';
import { distance } from '../../src/core/geometry';
import { patientCentreOf } from '../../src/core/registration';
import { readStructureSet } from '../../src/core/rt';
import { scratch, seedPlanJson } from '../support/cli';
import { data, readCsv } from './data';

const CASES = readCsv(data('fusion/expected.csv'));

/** How far each written lesion is from the centre in the given columns, and from its volume. */
function errorsOf(column: string, ...flags: string[]) {
  const errors = CASES.map(row => {
    const out = scratch();
    const sets = ['--from', 'mri.dcm', '--to', 'us.dcm'];
    const { warnings } = seedPlanJson(
      'transfer',
      data('fusion', row.case),
      '--roi',
      'DIL',
      ...sets,
      '--out',
      out,
      ...flags
    );
    const { rois } = readStructureSet(parseDicom(readFileSync(join(out, 'rtstruct.dcm'))));
    expect(rois.map(roi => roi.name)).toEqual(['Prostate', 'Urethra', 'Rectum', 'DIL']);
    expect(warnings.join()).not.toMatch(/poor/);
    const { solid } = shapeOf(rois[3]);
    return {
      mm: distance(
        patientCentreOf(solid),
        [...'xyz'].map(axis => row[`${column}_${axis}_mm`])
      ),
      percent: Math.abs(100 * (solid.volumeCc / row.lesion_cc - 1)),
    };
  });
  expect(errors).toHaveLength(5);
  expect(max(errors, error => error.percent)).toBeLessThan(8);
  return errors.map(error => error.mm);
}

test('by the registration, every lesion lands within 0.5 mm', () => {
  expect(max(errorsOf('by_reg'))).toBeLessThan(0.5);
});

test('by the fit, lesions land within 1.2 mm on average and 2 mm at worst', () => {
  const errors = errorsOf('true', '--fit');
  expect(mean(errors)).toBeLessThan(1.2);
  expect(max(errors)).toBeLessThan(2);
});
