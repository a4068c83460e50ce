import { join } from 'node:path';
import { zipSync } from 'fflate';
import { ctPhantom } from '../../src/core/phantom/ct/ctPhantom';
import { compressor, enhancedCt } from '../support/archiveCt';
import { scratch, seedPlanJson, serve } from '../support/cli';
import { withDarkBand } from '../support/ctArtefacts';
import { gridOfSeeds } from '../support/ctStudies';
import { objectsOf } from '../support/dicomWeb';
import { ellipsoid, gridAround, seg } from '../support/masks';
import { positionsIn, positionsOf } from '../support/postImplant';
import { studyUrl } from '../support/studies';
import { viewerSuite } from '../support/suite';

const options = { volumeCc: 18, scanner: { pixelMm: 0.9, sliceMm: 3 } };
const images = withDarkBand(ctPhantom(gridOfSeeds(options), options).images());
const { StudyInstanceUID, FrameOfReferenceUID, PatientID, PatientName } = images[0];
const GRID = gridAround(
  [0, 0, 0],
  [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 3],
  ],
  [48, 40, 15]
);
const GLAND = ellipsoid([0, 0, 0], [20, 15, 16]);
const segs = Object.entries({
  PZ: p => GLAND(p) && p[1] > 3,
  TZ: p => GLAND(p) && p[1] <= 3,
  Urethra: ([x, y]) => Math.hypot(x, y + 1) < 3,
}).map(([name, shape], i) =>
  seg(
    GRID,
    { [name]: shape },
    {
      ...{ StudyInstanceUID, FrameOfReferenceUID, PatientID, PatientName },
      SOPInstanceUID: `2.25.8${i}`,
      SeriesInstanceUID: `2.25.9${i}`,
    }
  )
);
const suite = viewerSuite(() => ({}));

test('a zip of a streaked, compressed Enhanced CT and a SEG for each zone gives a dose only after review', async () => {
  const ct = (await compressor('JPEG 2000'))(enhancedCt(images));
  const folder = scratch({ 'study.zip': zipSync({ ...segs, ct }) });
  const zip = join(folder, 'study.zip');
  expect(() => seedPlanJson('find-seeds', zip, '--out', join(folder, 'out'))).toThrow(/No dose/);
  await suite.server.stop();
  suite.server = await serve([zip], { XDG_DATA_HOME: folder });
  const viewer = await suite.blank();
  const { page, panel } = viewer;
  await page.goto(studyUrl(suite.server, StudyInstanceUID));
  await viewer.ready();
  await viewer.shows(/"Joined zones" is the union of "PZ", "TZ"/);
  await viewer.drawn('contour-urethra');
  await viewer.screenshot('joined-zones');

  await viewer.button('Find its seeds').click();
  await viewer.button('Find seeds').click();
  await viewer.shows(/No dose is given until the seeds are reviewed/);
  await viewer.screenshot('withheld-dose');
  await viewer.button('Save to PACS').click();
  page.on('dialog', dialog => dialog.accept());
  await page.reload();
  await viewer.ready();
  await viewer.tab('Seeds');
  await viewer.shows(/No dose is given/);
  expect(await panel.innerText()).not.toMatch(/D90/);
  expect(await page.locator('[data-id*="isodose"]').count()).toBe(0);
  expect(await objectsOf(`${suite.server.origin}/dicom-web`, StudyInstanceUID, 'RTDOSE')).toEqual(
    []
  );

  const confirm = viewer.button('I have checked every seed');
  while (await confirm.isDisabled()) {
    if (!(await viewer.button(/Keep|Leave out/).count())) await viewer.button('Next').click();
    await viewer.button(/Keep|Leave out/).click();
  }
  await confirm.click();
  await viewer.shows(/D90/);
  await viewer.button('Undo').click();
  await viewer.shows(/No dose is given/);
  await viewer.button('Redo').click();
  await viewer.save();
  const plan = await viewer.plan();
  expect(positionsOf(plan)).toEqual(positionsIn(join(folder, 'out/seeds.csv')));
  expect(plan.structures.target).toEqual([1, 2]);
});
