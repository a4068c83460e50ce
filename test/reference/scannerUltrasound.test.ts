import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean, range } from 'd3-array';
import { elementOf, parseDicom } from '../../src/core/dicom';
import { scratch, seedPlanJson } from '../support/cli';
import { data } from './data';

const pixelsOf = (path: string) => elementOf(parseDicom(readFileSync(path)), 'PixelData').bytes;

test.each([
  ['stills', 0],
  ['cine', 2],
])("a scanner's %s become every second slice of the same scan's volume", (name, greyLevels) => {
  const out = scratch();
  const made = seedPlanJson(
    'stack',
    data('scanner-ultrasound', name),
    '--step',
    '5',
    '--first',
    'base',
    '--out',
    out
  );
  expect(made.slices.map(slice => slice.positionMm[2])).toEqual(range(9).map(i => 0 - 5 * i));
  expect(made.pixelSpacingMm).toEqual([0.14116399, 0.14116399]);
  const volume = pixelsOf(data('scanner-ultrasound/volume/US.dcm'));
  readdirSync(out).forEach((file, i) => {
    const pixels = pixelsOf(join(out, file));
    // The volume's frames run from the apex.
    const start = (17 - 2 * i) * pixels.length;
    expect(mean(pixels, (value, k) => Math.abs(value - volume[start + k]))).toBeLessThanOrEqual(
      greyLevels
    );
  });
});
