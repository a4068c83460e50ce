import { range, sum } from 'd3-array';
import { itemsOf, referencedUid, textOf } from '../../src/core/dicom/dataset';
import { parseDicom } from '../../src/core/dicom/parse';
import { arc, change, clickAt, imagesShown, listed, stroke } from '../support/contouring';
import { objectsOf } from '../support/dicomWeb';
import { viewerSuite } from '../support/suite';
import { filesIn } from './data';

const IMAGES = Object.fromEntries(
  Object.entries(filesIn('ultrasound')).filter(
    ([, bytes]) => textOf(parseDicom(bytes), 'Modality') !== 'RTSTRUCT'
  )
);
const STUDY_UID = textOf(parseDicom(Object.values(IMAGES)[0]), 'StudyInstanceUID');
const suite = viewerSuite(() => IMAGES);

test('the real ultrasound study is contoured with the mouse, planned, saved and found again', async () => {
  const viewer = await suite.visit(STUDY_UID);
  await imagesShown(viewer);
  await viewer.screenshot('contouring-offer');
  await viewer.button('Draw the prostate').click();

  // An ellipsoid with its poles cut off, on slices 2.5 mm apart.
  const [x, y] = await viewer.focalPoint();
  const radiiAt = z => [21, 15].map(radius => radius * Math.sqrt(1 - ((z + 15) / 19) ** 2));
  for (const z of [-30, -25, -20, -15, -7.5, 0]) {
    await viewer.scrollTo(z);
    await stroke(viewer, arc([x, y, z], radiiAt(z)));
  }
  await viewer.shows('7 slices between contours still empty.');
  await change(viewer, () => viewer.button('Interpolate').click());
  const tracedCc = sum(range(-30, 1, 2.5).map(radiiAt), ([a, b]) => Math.PI * a * b * 2.5) / 1000;
  const { Prostate: gland } = await listed(viewer);
  expect(gland.slices).toBe(13);
  expect(Math.abs(gland.volumeCc / tracedCc - 1)).toBeLessThan(0.05);

  await viewer.button('Place by clicks').click();
  for (const z of [0, -15, -30]) {
    await viewer.scrollTo(z);
    await clickAt(viewer, [x, y - (z === -15 ? 1 : 3), z]);
  }
  await change(viewer, () => viewer.type('Diameter', '5'));
  const drawn = await listed(viewer);
  expect(drawn.Urethra).toEqual({ slices: 13, volumeCc: expect.closeTo(0.638, 1) });
  await viewer.screenshot('contouring-drawn');

  await viewer.optimize();
  await viewer.tab('Plan');
  const indices = await viewer.table('Indices');
  await viewer.save();
  const [[set, ...otherSets], [plan]] = await Promise.all(
    ['RTSTRUCT', 'RTPLAN'].map(async kind =>
      (await objectsOf(suite.root, STUDY_UID, kind)).map(parseDicom)
    )
  );
  expect(otherSets).toEqual([]);
  expect(referencedUid(plan, 'ReferencedStructureSetSequence')).toBe(textOf(set, 'SOPInstanceUID'));
  const contours = itemsOf(itemsOf(set, 'ROIContourSequence')[0], 'ContourSequence');
  expect(new Set(contours.map(item => referencedUid(item, 'ContourImageSequence'))).size).toBe(13);

  await viewer.page.evaluate(() => sessionStorage.clear());
  await viewer.page.reload();
  await viewer.ready();
  await viewer.panel
    .getByRole('list', { name: 'Stored plans' })
    .getByRole('button')
    .first()
    .click();
  expect(await viewer.table('Indices')).toEqual(indices);
  expect(await viewer.panel.innerText()).not.toMatch(/stale/);
  await viewer.tab('Contours');
  expect(await listed(viewer)).toEqual(drawn);
}, 600_000);
