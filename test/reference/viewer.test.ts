import { join } from 'node:path';
import { textOf } from '../../src/core/dicom/dataset';
import { parseDicom } from '../../src/core/dicom/parse';
import { scratch } from '../support/cli';
import { objectsOf } from '../support/dicomWeb';
import { python } from '../support/python';
import { viewerSuite } from '../support/suite';
import { data, filesIn, sourceFile } from './data';

const FOLDERS = [
  'ultrasound',
  'hdr-plan',
  'implant-variseed',
  'implant-oncentra',
  'implant-spotpro',
  'vendor-structures',
];
const suite = viewerSuite(() => Object.assign({}, ...FOLDERS.map(filesIn)));
const studyUidOf = bytes => textOf(parseDicom(bytes), 'StudyInstanceUID');
const studyIn = folder => studyUidOf(Object.values(filesIn(folder))[0]);
const figure = async (viewer, row) => parseFloat((await viewer.table('Indices'))[row][1]);

test('the real ultrasound study is planned, scrolled through, saved, and read back by pydicom', async () => {
  const studyUid = studyIn('ultrasound');
  const viewer = await suite.open(studyUid);
  expect(
    await Promise.all(
      ['Target', 'Urethra', 'Rectum'].map(role =>
        viewer.field(role).locator('option:checked').innerText()
      )
    )
  ).toEqual(['Prostate, 28.04 cc', 'Urethra, 0.50 cc', 'Rectum, 4.90 cc']);
  await viewer.button(/HDR/).click();
  await viewer.shows(/is an HDR brachytherapy plan/);
  await viewer.optimize();

  const seeds = (await viewer.seeds()).map(seed => seed.positionMm);
  for (let z = 0; z >= -30; z -= 2.5) {
    await viewer.scrollTo(z);
    const counts = await Promise.all(
      ['seed-here', 'holes', 'isodose-100', 'contour-urethra'].map(id => viewer.overlay(id).count())
    );
    expect(counts).toEqual([seeds.filter(seed => seed[2] === z).length, 1, 1, 1]);
  }

  await viewer.save();
  const stored = (await objectsOf(suite.root, studyUid, 'RTPLAN')).find(bytes =>
    bytes.includes('PERMANENT')
  );
  const found = python(
    'coverage',
    data('ultrasound/SS001.dcm'),
    'Prostate',
    join(scratch({ plan: stored }), 'plan'),
    sourceFile('i125-6711')
  );
  expect(found.seeds).toEqual(seeds.map(seed => seed.map(value => expect.closeTo(value, 5))));
  expect(Math.abs(found.v100Percent - (await figure(viewer, 0)))).toBeLessThan(0.5);
  expect(Math.abs(found.d90Gy - (await figure(viewer, 1)))).toBeLessThan(2);
});

test("VariSeed's implant is checked on its CT, against its own dose", async () => {
  const viewer = await suite.open(studyIn('implant-variseed'));
  await viewer.button(/^J1/).click();
  await viewer.shows(/largest 0\.[0-4]\d %/);
  for (const id of ['seed-here', 'isodose-100', 'stored-isodose-100']) await viewer.drawn(id);
  expect(await viewer.field('Seed model').inputValue()).toBe('i125-bard-stm1251');
  expect((await viewer.overlay('contour-target').boundingBox()).width).toBeGreaterThan(220);
  expect(Math.abs((await figure(viewer, 0)) - 92.99)).toBeLessThan(0.4);
});

test.each([
  ['oncentra', 124.3],
  ['spotpro', 156.7],
])('the %s implant is checked, though it has no images', async (name, d90Gy) => {
  const viewer = await suite.visit(studyIn(`implant-${name}`));
  await viewer.field('Target').waitFor();
  await viewer.panel.locator('button.sp-entry').click();
  await viewer.shows(/selectSeed.*is assumed/);
  expect(Math.abs((await figure(viewer, 1)) - d90Gy)).toBeLessThan(1.5);
});

test.each(Object.entries(filesIn('vendor-structures')))(
  '%s is listed in the panel',
  async (_name, bytes) => {
    const viewer = await suite.visit(studyUidOf(bytes));
    await viewer.field('Target').waitFor();
    expect(await viewer.field('Target').locator('option').count()).toBe(
      1 + parseDicom(bytes).get('30060020').items.length
    );
  }
);
