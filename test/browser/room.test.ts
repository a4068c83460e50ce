import { filesOf, phantomStudy, studyUrl } from '../support/studies';
import { viewerSuite } from '../support/suite';
import type { Viewer } from '../support/viewer';

const [first, second] = [1, 2].map(phantomStudy);
const otherSeries = second.images.slice(0, 2).map(image => ({
  ...image,
  SeriesInstanceUID: `${image.SeriesInstanceUID}.9`,
  SOPInstanceUID: `${image.SOPInstanceUID}.9`,
}));
const suite = viewerSuite(() => ({
  ...filesOf('first', [first.structures, ...first.images]),
  ...filesOf('second', [second.structures, ...second.images, ...otherSeries]),
}));

const tabsOf = (viewer: Viewer) => viewer.panel.getByRole('tab').allInnerTexts();
const imageBox = (viewer: Viewer) =>
  viewer.page.locator('[data-viewport-uid="transverse"]').boundingBox();

async function expectResultsInView({ panel }: Viewer) {
  const body = await panel.getByRole('tabpanel').boundingBox();
  for (const part of ['.sp-indices', '.sp-drawing:has(.curve)']) {
    const { y, height } = await panel.locator(part).first().boundingBox();
    expect([part, y >= body.y, y + height <= body.y + body.height]).toEqual([part, true, true]);
  }
}

test('the results fit the screen, the stage chooses the tabs, and the next study starts as the clinic left it', async () => {
  const viewer = await suite.open(first.studyUid);
  const { page, panel } = viewer;
  expect((await imageBox(viewer)).width).toBeGreaterThan(900);
  expect(await tabsOf(viewer)).toEqual(['Plan', 'Contours', 'Settings', 'Files']);
  await viewer.type('Strength', '0.5');
  await viewer.type('Prescription', '145');
  await viewer.tab('Settings');
  await viewer.type('Probe to first row', '17');
  await viewer.tab('Plan');
  await viewer.screenshot('room-no-plan');
  await viewer.optimize();
  await expectResultsInView(viewer);
  const totalU = 0.5 * (await viewer.seeds()).length;
  await viewer.shows(`${totalU.toFixed(2)} U (${(totalU / 1.27).toFixed(2)} mCi)`);
  await viewer.shows(/\d\d mm long, \d\d wide, \d\d high/);
  await viewer.screenshot('room-draft');

  await viewer.save();
  await page.evaluate(() =>
    window.commandsManager.runCommand('seedPlan.askReview', {
      status: 'APPROVED',
      reviewer: 'Tester',
    })
  );
  await page.evaluate(() =>
    window.commandsManager.runCommand('seedPlan.answerReview', { confirmed: true })
  );
  await panel
    .getByRole('status')
    .getByText(/Approved/)
    .waitFor();
  expect(await tabsOf(viewer)).toEqual(['Plan', 'Needles', 'Display', 'Files']);
  await expectResultsInView(viewer);
  await viewer.screenshot('room-approved');

  // With a PTV the table is longer, and a stale plan brings a warning.
  await viewer.field('Stranded').check();
  await viewer.shows(/V100: .*D90: .*V150: /);
  await panel.getByRole('tabpanel').evaluate(body => body.scrollTo(0, 0));
  await viewer.screenshot('room-warnings');
  await expectResultsInView(viewer);
  const stale = panel.getByRole('list', { name: 'Warnings' }).getByText(/stale/);
  for (const [tab, count] of [
    ['Needles', 1],
    ['Contours', 0],
  ] as const) {
    await viewer.tab(tab);
    expect([tab, await stale.count()]).toEqual([tab, count]);
    await viewer.screenshot(`room-${tab.toLowerCase()}`);
  }

  page.on('dialog', dialog => dialog.accept());
  await page.goto(studyUrl(suite.server, second.studyUid));
  await viewer.ready();
  expect((await imageBox(viewer)).x).toBeGreaterThan(200);
  await viewer.shows(/Remembered by this browser: .*6711, 0.5 U, 145 Gy; probe to first row 17 mm/);
  const values = () =>
    Promise.all(['Strength', 'Prescription'].map(name => viewer.field(name).inputValue()));
  expect(await values()).toEqual(['0.5', '145']);
  await viewer.screenshot('room-remembered');
  await viewer.button('Forget').click();
  expect(await values()).toEqual(['0.555', '144']);
  expect(await panel.getByRole('note').count()).toBe(0);
  expect(await page.evaluate(() => localStorage.getItem('seed-plan:clinic:1'))).toBeNull();
});
