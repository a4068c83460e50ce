import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { ensureViewer } from '../../src/server/viewerCache';
import { parseDicom } from '../../src/core/dicom/parse';
import { readRtPlan } from '../../src/core/rt/readRtPlan';
import { seedsOf } from '../../src/core/implant/plan';
import { scratch, seedPlanJson, serve } from '../support/cli';
import { objectsOf } from '../support/dicomWeb';
import { phantomStructures } from '../support/structures';
import { filesOf, phantomStudy, studyUrl } from '../support/studies';
import { viewerSuite } from '../support/suite';

const [first, unnamed, bare, noUrethra] = [1, 2, 3, 4].map(phantomStudy);
unnamed.structures.StructureSetROISequence.forEach((roi, i) => (roi.ROIName = `<b>ROI ${i}</b>`));
noUrethra.structures.StructureSetROISequence.splice(1, 1);
const older = {
  ...first.structures,
  SOPInstanceUID: '2.25.1.9',
  StructureSetLabel: 'Older',
  StructureSetDate: '20250101',
  ROIContourSequence: phantomStructures(22).ROIContourSequence,
};

const suite = viewerSuite(() => ({
  ...filesOf('first', [first.structures, older, ...first.images]),
  ...filesOf('unnamed', [unnamed.structures, ...unnamed.images]),
  ...filesOf('bare', bare.images),
  ...filesOf('noUrethra', [noUrethra.structures]),
}));

test('Optimize and Save to PACS are all that a first plan needs', async () => {
  const viewer = await suite.open(first.studyUid);
  expect(await viewer.field('Target').locator('option:checked').innerText()).toBe(
    'Prostate, 30.00 cc'
  );
  await viewer.shows("The template's position is a guess");
  await viewer.optimize();
  for (const id of [
    'holes',
    'contour-urethra',
    'contour-rectum',
    'seed-here',
    'isodose-100',
    'isodose-150',
    'isodose-200',
    'legend',
  ])
    await viewer.drawn(id);
  expect(await viewer.status()).toMatch(/goals met\s+Not saved/);
  await viewer.table('Displacement');
  expect(await viewer.panel.locator('.band').count()).toBe(2);
  await viewer.screenshot('first-plan');

  const fromCli = seedPlanJson('plan', join(suite.folder, 'first/0'), '--out', scratch());
  expect(await viewer.seeds()).toEqual(fromCli.seeds);
  expect((await viewer.table('Indices')).slice(0, 2).map(row => row[1])).toEqual([
    `${fromCli.metrics.target.v100Percent.toFixed(1)} %`,
    `${fromCli.metrics.target.d90Gy.toFixed(1)} Gy`,
  ]);

  await viewer.save();
  await viewer.openSeriesList();
  await viewer.page.getByText(`Seed plan 1, ${fromCli.seedCount} seeds`, { exact: true }).waitFor();
  const [stored] = await objectsOf(suite.root, first.studyUid, 'RTPLAN');
  expect(seedsOf(readRtPlan(parseDicom(stored)).plan)).toEqual(fromCli.seeds);

  await viewer.tab('Files');
  expect(await viewer.download('RT Plan')).toEqual(stored);
  expect((await viewer.download('Seed list (CSV)')).toString().trim().split('\n')).toHaveLength(
    fromCli.seedCount + 1
  );
  expect((await viewer.download('Report')).toString()).toContain('gives this plan again');
  expect(
    viewer.requests.filter(url => !url.replace(/^blob:/, '').startsWith(suite.server.origin))
  ).toEqual([]);

  // Another structure set makes the plan stale, and says so.
  await viewer.tab('Plan');
  await viewer.field('Structure set (2)').selectOption('2.25.1.9');
  await viewer.shows(/made for a different structure set/);
  expect(await viewer.field('Target').locator('option:checked').innerText()).toBe(
    'Prostate, 22.00 cc'
  );
});

test('the demo study is served with no arguments, and keeps its plans across a restart', async () => {
  const env = { SEED_PLAN_HOME: scratch() };
  cpSync(await ensureViewer(() => undefined), join(env.SEED_PLAN_HOME, 'ohif-3.13.2'), {
    recursive: true,
  });
  let demo = await serve([], env);
  try {
    const viewer = await suite.blank();
    await viewer.page.goto(demo.studyUrls[0]);
    await viewer.ready();
    await viewer.optimize();
    const uid = await viewer.save();
    await demo.stop();
    demo = await serve([], env);
    expect(
      await (await fetch(`${demo.origin}/dicom-web/instances?SOPInstanceUID=${uid}`)).json()
    ).toHaveLength(1);
    await viewer.page.goto(/Post-implant demo: (\S+)/.exec(demo.output())[1]);
    await viewer.button('Find its seeds').click();
    await viewer.button('Find seeds').click();
    await viewer.shows(/spots? to review/);
  } finally {
    await demo.stop();
  }
});

test('a long search shows its progress, leaves the viewer responsive, and Stop keeps the best so far', async () => {
  const viewer = await suite.open(first.studyUid);
  await viewer.field('Preset').selectOption('paper');
  await viewer.tab('Settings');
  await viewer.panel.getByText('Search', { exact: true }).click();
  await viewer.type('Generations', '1000000');
  await viewer.button('Optimize').click();
  await viewer.page.waitForFunction(() =>
    /L/.test(document.querySelector('.sp header .curve')?.getAttribute('d') ?? '')
  );
  expect(await viewer.panel.getByRole('progressbar').evaluate(bar => bar.value)).toBeGreaterThan(0);
  const before = await viewer.focalPoint();
  await viewer.scroll(1);
  expect(await viewer.focalPoint()).not.toEqual(before);
  await viewer.screenshot('optimizing');
  await viewer.button('Stop').click();
  await viewer.shows(/seeds in \d+ needles/);
  expect((await viewer.plan()).run.convergence.at(-1)[0]).toBeLessThan(1);
});

test('a bad setting or no usable hole is named, and the current plan is kept', async () => {
  const viewer = await suite.open(first.studyUid);
  await viewer.field('Unit').selectOption('mCi');
  await viewer.type('Strength', '0,5');
  await viewer.optimize();
  const plan = await viewer.plan();
  expect(plan.settings.strengthU).toBe(0.635);

  await viewer.type('Prescription', '1440');
  await viewer.shows(/Prescription.*from 10 to 300 Gy, not 1440/);
  await viewer.button('Optimize').click();
  await viewer.shows(/Nothing was done/);
  await viewer.field('Prescription').press('Escape');
  await viewer.type('Target V100 at least (%)', '100');
  await viewer.type('Urethra D10 at most (Gy)', '144');
  await viewer.shows(/✗ \d missed/);
  expect((await viewer.plan()).settings.goals).toMatchObject({
    targetV100MinPercent: 100,
    urethraD10MaxPercent: 100,
  });

  await viewer.tab('Settings');
  await viewer.type("Offset to the patient's left", '90');
  await viewer.button('Optimize').click();
  await viewer.shows(/no usable hole/);
  expect((await viewer.plan()).needles).toEqual(plan.needles);
});

test('structures that are not recognised are listed as text, and can be assigned', async () => {
  const viewer = await suite.visit(unnamed.studyUid);
  await viewer.shows(
    'No target was found: no ROI is recognisably the prostate. The ROIs are "<b>ROI 0</b>"'
  );
  await viewer.drawn('contour-other');
  expect(await viewer.page.locator('.sp b, [data-id] b').count()).toBe(0);
  await viewer.screenshot('unknown-names');
  for (const [i, role] of ['Target', 'Urethra', 'Rectum'].entries())
    await viewer.field(role).selectOption(String(i + 1));
  await viewer.optimize();
  expect((await viewer.plan()).structures).toMatchObject({ target: 1, urethra: 2, rectum: 3 });
});

test('a study with no RTSTRUCT offers to contour, and one with no images or urethra can still be planned', async () => {
  const viewer = await suite.visit(bare.studyUid);
  await viewer.shows(/no contours yet/);
  await viewer.page.goto(studyUrl(suite.server, noUrethra.studyUid));
  await viewer.shows(/No urethra was found/);
  await viewer.field('Plan without a urethra').check();
  await viewer.optimize();
  await viewer.shows(/nothing keeps needles or dose away/);
});

test('images that arrive after their contours still open on a seed plane', async () => {
  const viewer = await suite.blank();
  const contoursRead = viewer.field('Target').waitFor();
  await viewer.page.route('**/frames/*', route => contoursRead.then(() => route.continue()));
  await viewer.page.goto(studyUrl(suite.server, first.studyUid));
  await viewer.ready();
  expect(await viewer.overlay('depth').textContent()).toBe('20.0 mm from base');
});
