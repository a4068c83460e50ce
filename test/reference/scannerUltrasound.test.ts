import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean, range } from 'd3-array';
import { elementOf, numberOf, parseDicom, textOf } from '../../src/core/dicom';
import { scratch, seedPlanJson } from '../support/cli';
import { imagesShown } from '../support/contouring';
import { objectsOf } from '../support/dicomWeb';
import { makeStack, shownPlanes } from '../support/images';
import { viewerSuite } from '../support/suite';
import { data, filesIn } from './data';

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

describe('in the viewer', () => {
  const suite = viewerSuite(() =>
    Object.assign(
      {},
      ...['stills', 'cine', 'volume'].map(name => filesIn(`scanner-ultrasound/${name}`))
    )
  );
  const studyOf = (file: string) =>
    textOf(parseDicom(readFileSync(data('scanner-ultrasound', file))), 'StudyInstanceUID');

  test('the loop gives the stack that the command makes of the stills', async () => {
    const uid = studyOf('cine/US.dcm');
    const viewer = await suite.visit(uid);
    await imagesShown(viewer);
    await makeStack(viewer, 5, 'base');
    const out = scratch();
    const { slices } = seedPlanJson(
      'stack',
      data('scanner-ultrasound/stills'),
      '--step',
      '5',
      '--first',
      'base',
      '--out',
      out
    );
    expect((await shownPlanes(viewer)).map(plane => plane.position)).toEqual(
      slices.map(slice => slice.positionMm)
    );
    const stack = (await objectsOf(suite.root, uid, 'US'))
      .map(parseDicom)
      .filter(image => !numberOf(image, 'NumberOfFrames'));
    expect(stack).toHaveLength(9);
    for (const image of stack) {
      const expected = pixelsOf(join(out, slices[numberOf(image, 'InstanceNumber') - 1].file));
      expect(
        mean(elementOf(image, 'PixelData').bytes, (value, k) => Math.abs(value - expected[k]))
      ).toBeLessThan(2);
    }
  });

  test('the volume opens as it is', async () => {
    const viewer = await suite.visit(studyOf('volume/US.dcm'));
    await imagesShown(viewer);
    const planes = await shownPlanes(viewer);
    expect(planes.map(plane => plane.position)).toEqual(range(18).map(i => [0, 0, 2.5 * i]));
    expect(planes[0].spacing).toEqual([0.14116399, 0.14116399]);
    expect(await viewer.button('Draw the prostate').isEnabled()).toBe(true);
    await viewer.screenshot('enhanced-ultrasound');
  });
});
