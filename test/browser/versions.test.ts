import { textOf } from '../../src/core/dicom/dataset';
import { parseDicom } from '../../src/core/dicom/parse';
import { readRtPlan } from '../../src/core/rt/readRtPlan';
import { objectsOf } from '../support/dicomWeb';
import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';

const studies = [1, 2].map(phantomStudy);
const suite = viewerSuite(() =>
  Object.assign(
    {},
    ...studies.map(({ structures, images }, i) => filesOf(`study${i}`, [structures, ...images]))
  )
);
const STORE = '**/dicom-web/studies';
const stored = async (studyUid, modality = 'RTPLAN') =>
  (await objectsOf(suite.root, studyUid, modality)).map(parseDicom);
const listed = viewer =>
  viewer.panel.getByRole('list', { name: 'Stored plans' }).locator('.sp-entry');
const leave = viewer => viewer.tool('return-to-work-list');

async function enter(viewer, patientId) {
  await viewer.openFromStudyList(patientId, 'Seed Plan');
  await viewer.drawn('contour-target');
}

async function ask(viewer, button, reviewer) {
  await viewer.tab('Files');
  await viewer.field('Reviewer').fill(reviewer);
  await viewer.button(button).click();
  const dialog = viewer.page.getByRole('dialog');
  await dialog.locator('.sp-primary:enabled').waitFor();
  return dialog;
}

async function confirm(viewer, button) {
  const before = await viewer.storedPlanUid();
  await viewer.button(button).click();
  await viewer.savedAfter(before);
}

test('a reviewer is told whose plan it is, what is wrong with it, and what has replaced it', async () => {
  const { studyUid } = studies[0];
  const author = await suite.open(studyUid);
  expect(await author.field('Patient').innerText()).toMatch(/Phantom, P1\s+ID P1/);
  await author.optimize();
  await author.save();
  await author.page.getByText(/Saved to PACS.*Phantom, P1 \(ID P1\)/).waitFor();
  await leave(author);
  await enter(author, 'P1');
  await author.drawn('isodose-100');

  // Seeds in the urethra, which runs through the middle of the phantom.
  await author.tab('Needles');
  await author.button(/^Hole D3$/).click();
  for (const mm of [15, 25]) await author.button(`Seed ${mm} mm from base`).click();
  await author.tab('Files');
  await author.type('Plan name', 'Hot <core>');
  let dialog = await ask(author, 'Store as approved', 'Ann');
  for (const text of [
    /Phantom, P1\s+ID P1/,
    /Hot <core>/,
    /D3 passes within .* of the urethra/,
    /Urethra D10/,
    /is a guess/,
  ])
    expect(await dialog.innerText()).toMatch(text);
  await author.screenshot('approval');
  await author.page.keyboard.press('Escape');
  expect([await dialog.count(), (await stored(studyUid)).length]).toEqual([0, 1]);
  await ask(author, 'Store as approved', 'Ann');
  await confirm(author, 'Approve anyway');
  expect(await author.status()).toContain('Approved by Ann');

  const colleague = await suite.open(studyUid);
  await colleague.button(/^Hot <core>/).click();
  await colleague.drawn('isodose-100');
  await ask(colleague, 'Store as rejected', 'Bob');
  await confirm(colleague, 'Reject');

  // The author's page has not been touched since.
  dialog = await ask(author, 'Store as approved', 'Cy');
  expect(await dialog.innerText()).toMatch(/was rejected by Bob/);
  await author.button('Cancel').click();
  expect(await author.status()).toContain('Rejected by Bob (was approved by Ann)');
  expect(await listed(author).allInnerTexts()).toEqual([
    expect.stringMatching(/^Hot <core>.*· Rejected by Bob$/s),
    expect.stringMatching(/^Hot <core>.*· Rejected by Bob \(was approved by Ann\)$/s),
    expect.stringMatching(/^Seed plan 1.*· Superseded$/s),
  ]);
  await author.screenshot('superseded');

  const report = await suite.blank();
  await report.page.setContent(String(await author.download('Report')));
  const text = await report.page.locator('body').innerText();
  expect(text).toMatch(/was rejected by Bob/);
  expect(text).not.toContain('Approved by');
  expect(await report.page.locator('.sheet tr').filter({ hasText: /D3/ }).innerText()).toMatch(
    /passes within .* of the urethra/
  );
  const runningHead = await report.page.evaluate(
    () => [...document.styleSheets[0].cssRules].at(-1).cssText
  );
  expect(runningHead).toMatch(
    /@top-left.*Phantom, P1 .*Hot <core>.*Rejected by Bob \(was approved by Ann\).*hard rule broken/s
  );
});

test('what is said of a save is true: after a change, unchanged, and on leaving while it is under way', async () => {
  const { studyUid } = studies[1];
  const viewer = await suite.open(studyUid);
  const prescriptions = async () =>
    (await stored(studyUid)).map(plan => readRtPlan(plan).plan.settings.prescriptionGy);
  const doses = async () => (await stored(studyUid, 'RTDOSE')).length;
  const fail = route => route.fulfill({ status: 500 });
  await viewer.optimize();
  await viewer.page.route(STORE, fail, { times: 1 });
  await viewer.button('Save to PACS').click();
  await viewer.shows(/error \(500\)/);
  await viewer.type('Prescription', '150');
  await viewer.shows(/Retry stores it as it is now/);
  await viewer.button('Retry').click();
  await viewer.savedAfter(null);
  expect(await prescriptions()).toEqual([150]);

  // Changed and changed back is unchanged.
  await viewer.type('Prescription', '151');
  await viewer.type('Prescription', '150');
  await viewer.button('Save to PACS').click();
  await viewer.shows(/already stored, and has not changed/);

  // A plan whose dose was refused gets it from the next save, and no copy.
  await viewer.type('Prescription', '152');
  await viewer.page.route(STORE, fail, { times: 1 });
  await viewer.page.route(STORE, route => route.continue(), { times: 1 });
  await viewer.button('Save to PACS').click();
  await viewer.shows(/its RT Dose was not/);
  await viewer.button('Dismiss').click();
  await viewer.button('Save to PACS').click();
  await viewer.savedAfter(null);
  expect([await prescriptions(), await doses()]).toEqual([[150, 152], 2]);

  await viewer.type('Prescription', '153');
  let letThrough;
  const held = new Promise(resolve => (letThrough = resolve));
  await viewer.page.route(STORE, route => held.then(() => route.continue()), { times: 1 });
  await viewer.button('Save to PACS').click();
  await leave(viewer);
  await viewer.page.getByText(/still being saved/).waitFor();
  expect(await viewer.page.getByText(/was not saved/).count()).toBe(0);
  await enter(viewer, 'P2');
  letThrough();
  await viewer.panel.getByRole('status').getByText('Saved', { exact: true }).waitFor();
  expect([await prescriptions(), await doses()]).toEqual([[150, 152, 153], 3]);
  expect((await stored(studyUid)).map(plan => textOf(plan, 'RTPlanLabel'))).toEqual([
    'Seed plan 1',
    'Seed plan 2',
    'Seed plan 3',
  ]);
});
