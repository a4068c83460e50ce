import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { evaluateImplant } from '../../src';
import { elementOf, parseDicom, referencedUid, textOf } from '../../src/core/dicom';
import { objectsOf } from '../support/dicomWeb';
import { pagesOf, shownPdf } from '../support/pdf';
import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';

const { studyUid, structures, images } = phantomStudy(1);
const suite = viewerSuite(() => filesOf('study', [structures, ...images]), { storesPdf: true });
const storedReports = async () => (await objectsOf(suite.root, studyUid, 'DOC')).map(parseDicom);
const planOf = report => referencedUid(report, 'SourceInstanceSequence');
const isLibrary = (url: string) => /\/\w+\.extension\.umd\.js/.test(url);

test('a save and a review each store a PDF, a refusal costs no plan, the case can be shared, and a site can do without', async () => {
  const viewer = await suite.open(studyUid);
  const { page } = viewer;
  await viewer.optimize();
  await viewer.tab('Files');
  expect(viewer.requests.filter(isLibrary)).toEqual([]);
  const draft = await viewer.download('Report (PDF)');
  expect(viewer.requests.filter(isLibrary)).toHaveLength(1);
  expect(pagesOf(draft)[0]).toMatch(/^Phantom, P1 \(P1\)\. Not stored, Unapproved/);
  expect(pagesOf(draft)[1]).toMatch(/Each green ring is a seed\. Target/);

  let stores = 0;
  await page.route('**/dicom-web/studies', route =>
    ++stores === 3 ? route.fulfill({ status: 415 }) : route.fallback()
  );
  const first = await viewer.save();
  await viewer.shows(/The plan is stored, but its PDF report is not: .*\(415\)/);
  await viewer.screenshot('pdf-refused');
  expect([await viewer.status(), await storedReports()]).toEqual([
    expect.stringContaining('Saved'),
    [],
  ]);
  expect(pagesOf(await viewer.download('Download the PDF')).at(-1)).toContain(first);
  await viewer.button('Send the PDF again').click();
  await viewer.openSeriesList();
  await page.getByText(/^Report of Seed plan 1$/).waitFor();

  await viewer.field('Reviewer').fill('Ann');
  await viewer.button('Store as approved').click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /Approve/i })
    .click();
  const second = await viewer.savedAfter(first);
  await page.getByText('Report of Seed plan 1, approved').dblclick();
  for (const text of pagesOf(await shownPdf(page))) expect(text).toContain('Approved by Ann');
  await viewer.screenshot('pdf-shown');
  const reports = await storedReports();
  expect(reports.map(planOf).sort()).toEqual([first, second].sort());
  const earlier = reports.find(report => planOf(report) === first);
  expect(pagesOf(elementOf(earlier, 'EncapsulatedDocument').bytes)[0]).toContain('Unapproved');

  await viewer.field('New ID').fill('CASE-1');
  await viewer.button('Share').click();
  await viewer.shows('ROI names: "Prostate", "Urethra", "Rectum"');
  await viewer.screenshot('share');
  const [zip] = await Promise.all([
    page.waitForEvent('download'),
    viewer.button('Download zip').click(),
  ]);
  expect(zip.suggestedFilename()).toBe('CASE_1.zip');
  const [rtStruct, rtPlan, rtDose] = Object.values(unzipSync(readFileSync(await zip.path())));
  for (const bytes of [rtStruct, rtPlan, rtDose])
    expect(Buffer.from(bytes).toString()).not.toMatch(/Phantom|Ann/);
  expect(textOf(parseDicom(rtPlan), 'ApprovalStatus')).toBe('APPROVED');
  expect(evaluateImplant({ rtStruct, rtPlan }).seeds).toEqual(await viewer.seeds());

  await page.route('**/app-config.js', async route => {
    const script = await (await route.fetch()).text();
    const body = script.replace('"storePdf":true', '"storePdf":false');
    await route.fulfill({ contentType: 'text/javascript', body });
  });
  await page.reload();
  await viewer.ready();
  await viewer.openSeriesList();
  await page.getByText('Report of Seed plan 1, approved').dblclick();
  expect(pagesOf(await shownPdf(page))[0]).toContain('Approved by Ann');
  await page.getByText(images[0].SeriesDescription).first().dblclick();
  await viewer.drawn('contour-target');

  // This site has turned the PDF off.
  await viewer.tab('Files');
  await viewer.button(/^Seed plan 1, \d+ seeds, approved/).click();
  await viewer.drawn('seed-here');
  await viewer.tab('Files');
  await viewer.field('Reviewer').fill('Bob');
  await viewer.button('Store as rejected').click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /Reject/ })
    .click();
  await viewer.savedAfter(second);
  await page.waitForFunction(
    () => !window.services.seedPlanService.session.state.review.reportsUnderWay
  );
  expect(await storedReports()).toHaveLength(2);
});
