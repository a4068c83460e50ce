import { textOf } from '../../src/core/dicom/dataset';
import { parseDicom } from '../../src/core/dicom/parse';
import { createPhantom } from '../../src/core/phantom/phantom';
import { implantPhantom } from '../../src/core/workflow/postImplantPhantom';
import { scratch, seedPlanJson } from '../support/cli';
import { objectsOf } from '../support/dicomWeb';
import { positionsOf } from '../support/postImplant';
import { viewerSuite } from '../support/suite';

const options = { volumeCc: 25, scanner: { pixelMm: 0.7, sliceMm: 2.5, seedBuild: 'goldWire' } };
const { prePlan, ct } = implantPhantom(options);
const studyUid = textOf(parseDicom(ct['rtstruct.dcm']), 'StudyInstanceUID');
const under = (folder: string, files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`${folder}/${name}`, bytes]));
const suite = viewerSuite(() => ({
  ...under('before', { prePlan, structures: createPhantom(options)['rtstruct.dcm'] }),
  ...under('after', ct),
}));

test('seeds are found, reviewed in three views, set beside the pre-plan of another study, and stored', async () => {
  const expected = seedPlanJson('find-seeds', suite.folder, '--out', scratch());
  const viewer = await suite.open(studyUid);
  const { page, panel } = viewer;
  const positions = async () => positionsOf(await viewer.plan());
  const coverage = () => panel.locator('[data-id="coverage"]').innerText();
  const click = async (point: number[], viewport: string) => {
    await page.mouse.click(...(await viewer.onPage(point, viewport)));
    await viewer.settle();
  };

  await viewer.button('Find its seeds').click();
  await page.getByText(/Taken from the pre-plan/).waitFor();
  await viewer.type('Seeds implanted', String(expected.seedCount + 1));
  await viewer.screenshot('post-implant-start');
  await viewer.button('Find seeds').click();
  await viewer.button('Stop').click();
  await viewer.button('Find seeds').waitFor();
  expect(await viewer.plan()).toBeNull();
  await viewer.button('Find seeds').click();
  await viewer.shows(/spots? to review/);
  expect(await positions()).toEqual(positionsOf(expected));
  await viewer.shows(/30 days after the implant/);
  const { d90Gy } = expected.postImplant.prePlan.metrics.target;
  expect(await viewer.table('Compared with the pre-plan')).toContainEqual([
    'Target D90',
    `${expected.metrics.target.d90Gy.toFixed(1)} Gy`,
    `${d90Gy.toFixed(1)} Gy`,
  ]);

  await viewer.button('Metal window').click();
  await viewer.tool('SeedPlanThreeViews');
  await viewer.drawn('contour-target', 'coronal');
  await viewer.drawn('contour-target', 'sagittal');
  const [first, second] = expected.postImplant.doubtful;
  await viewer.button('Next').click();
  for (const viewport of ['transverse', 'sagittal', 'coronal'])
    await viewer.drawn('selected-seed', viewport);
  expect((await viewer.focalPoint('sagittal'))[0]).toBeCloseTo(first.positionMm[0], 0);
  for (const viewport of ['transverse', 'sagittal', 'coronal']) {
    const pane = page.locator(`[data-viewport-uid="${viewport}"]`);
    await pane.locator('..').getByText('2400').waitFor();
    const { x, y, width, height } = await pane.boundingBox();
    const [left, top] = await viewer.onPage(first.positionMm, viewport);
    expect(Math.hypot(left - x - width / 2, top - y - height / 2)).toBeLessThan(5);
    // The ring is 5.6 mm wide.
    const ring = await viewer.overlay('selected-seed', viewport).boundingBox();
    expect(ring.width).toBeGreaterThan(50);
  }
  await viewer.screenshot('post-implant-review');
  const asFound = await coverage();
  await viewer.button('Delete seed').click();
  await viewer.shows(`Seed ${second.seed - 1}.`);
  expect(await coverage()).not.toBe(asFound);
  await viewer.button('Undo').click();
  await viewer.shows(`Seed ${first.seed}.`);
  expect(await coverage()).toBe(asFound);

  // In the sagittal view a seed moves along y and z, and keeps its x.
  await viewer.button(`Seed ${first.seed}.`).click();
  await viewer.drawn('selected-seed', 'sagittal');
  await viewer.tool('SeedPlanEdit');
  const [x, y, z] = first.positionMm;
  await viewer.drag(
    await viewer.onPage([x, y, z], 'sagittal'),
    await viewer.onPage([x, y + 2, z + 3], 'sagittal')
  );
  const near = (point: number[]) => point.map(value => expect.closeTo(value, 0));
  expect((await positions())[first.seed - 1]).toEqual([x, ...near([y + 2, z + 3])]);
  await viewer.button('Whole gland').click();
  await viewer.settle();
  const spot = [-28, (await viewer.focalPoint('coronal'))[1], 0];
  await click(spot, 'coronal');
  expect((await positions()).at(-1)).toEqual(near(spot));
  await page.keyboard.down('Shift');
  await click(spot, 'coronal');
  await page.keyboard.up('Shift');
  expect(await positions()).toHaveLength(expected.seedCount);

  for (let left = expected.postImplant.doubtful.length - 1; left > 0; left--) {
    if (!(await viewer.button(/Keep|Leave out/).count())) await viewer.button('Next').click();
    await viewer.button(/Keep|Leave out/).click();
  }
  await viewer.shows('Nothing left to review');
  await panel.getByRole('table', { name: 'Compared with the pre-plan' }).scrollIntoViewIfNeeded();
  await viewer.screenshot('post-implant-pre-plan');
  await viewer.tab('Plan');
  await viewer.shows(/1 seed missing/);
  await viewer.type('Target V100 at least (%)', '99.9');
  expect((await viewer.plan()).settings).toMatchObject({
    postImplant: { targetV100MinPercent: 99.9 },
    goals: { targetV100MinPercent: 99 },
  });
  await viewer.screenshot('post-implant-goals');

  const corrected = await viewer.plan();
  await viewer.save();
  for (const modality of ['RTPLAN', 'RTDOSE']) {
    const stored = await objectsOf(suite.root, studyUid, modality);
    expect(stored.map(bytes => textOf(parseDicom(bytes), 'SeriesDescription'))).toEqual([
      expect.stringMatching(/^Post-implant/),
    ]);
  }
  await page.reload();
  await viewer.ready();
  await viewer.table('Indices');
  expect(await viewer.plan()).toEqual(corrected);
  await page.keyboard.press('o');
  await viewer.shows(/cannot run the optimizer/);
  await viewer.tab('Seeds');
  await viewer.table('Compared with the pre-plan');
});
