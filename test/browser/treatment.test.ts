import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { parseDicom, textOf } from '../../src/core/dicom';
import { mriPhantom, scannerStills } from '../../src/core/phantom';
import { implantPhantom } from '../../src/core/workflow';
import { scratch, seedPlanJson } from '../support/cli';
import { imagesShown } from '../support/contouring';
import { acceptTransfer, drawGlandOnStack, makeStack, previewTransfer } from '../support/images';
import { pagesOf } from '../support/pdf';
import { filesOf, studyUrl } from '../support/studies';
import { viewerSuite } from '../support/suite';

const stills = scannerStills();
const { ct } = implantPhantom({ scanner: { pixelMm: 0.7, sliceMm: 2.5, seedBuild: 'goldWire' } });
const suite = viewerSuite(() => ({
  ...filesOf('scanner', stills),
  ...filesOf('mri', [mriPhantom().structureSet]),
  ...ct,
}));

test('one patient goes from the scanner to the CT and is shared, with a reload and a wrong button at each step', async () => {
  const viewer = await suite.visit(stills[0].StudyInstanceUID);
  const { page } = viewer;
  page.on('dialog', dialog => dialog.accept());
  const work = () =>
    page.evaluate(() => {
      const { derived } = window.services.seedPlanService.session;
      const rois = derived.anatomy?.structures.map(({ name, solid }) => [name, solid.volumeCc]);
      return { plan: derived.plan, stage: derived.stage, rois };
    });
  const reload = async (step: string) => {
    const before = await work();
    await viewer.screenshot(`treatment-${step}`);
    await page.reload();
    await viewer.ready();
    if (before.plan) await viewer.shows(/^\d+ seeds/);
    expect(await work()).toEqual(before);
  };
  const isRefused = async (attempt: () => Promise<unknown>, message: RegExp) => {
    const before = await work();
    await attempt();
    await viewer.shows(message);
    expect(await work()).toEqual(before);
  };
  const pressOptimizeKey = async () => {
    await viewer.field('Patient').click();
    await page.keyboard.press('o');
  };

  await imagesShown(viewer);
  await isRefused(pressOptimizeKey, /nothing to plan on|stack/i);
  await makeStack(viewer, 5, 'base');
  await drawGlandOnStack(viewer);
  await isRefused(pressOptimizeKey, /No urethra was found/);
  await viewer.button('Surrogate urethra').click();
  await previewTransfer(viewer, /MRI contours/, 'DIL');
  await acceptTransfer(viewer);
  await viewer.button('Boost it').click();
  await reload('contours');

  await viewer.tab('Plan');
  await viewer.field('Stranded').check();
  await viewer.optimize();
  expect((await viewer.plan()).settings).toMatchObject({
    preset: 'strands',
    structures: { boost: 'DIL' },
  });
  await viewer.tab('Files');
  await isRefused(() => viewer.button('Store as approved').click(), /reviewer's name/);
  await viewer.field('Reviewer').fill('Ann');
  await viewer.button('Store as approved').click();
  await viewer.button(/^Approve/).click();
  const approvedUid = await viewer.savedAfter(null);
  await reload('approved');
  expect(await viewer.status()).toContain('Approved by Ann');
  await isRefused(() => viewer.button('Save to PACS').click(), /already stored/);

  await viewer.button('Start implant').click();
  for (const round of [1, 2]) {
    await viewer.tab('Needles');
    for (let count = 1; count <= 6; count++) {
      await viewer.panel.getByLabel('Deeper (mm)').fill('-9');
      await page.keyboard.press('Enter');
      await viewer.shows(new RegExp(`^${6 * (round - 1) + count} of \\d+ needles implanted`));
    }
    await viewer.button('Replan').click();
    await viewer.button('Take the new plan').waitFor();
    await viewer.screenshot(`treatment-replan-${round}`);
    await viewer.button('Take the new plan').click();
    if (round === 1) await reload('implant');
    await isRefused(pressOptimizeKey, /cannot run the optimizer/);
  }
  const { needles, implant } = await viewer.plan();
  expect([needles.filter(needle => needle.implanted).length, implant.replanCount]).toEqual([12, 2]);
  await viewer.save();

  const ctStudyUid = textOf(parseDicom(ct['rtstruct.dcm']), 'StudyInstanceUID');
  await page.goto(studyUrl(suite.server, ctStudyUid));
  await viewer.ready();
  await viewer.button('Find its seeds').click();
  await page.getByText(/Taken from the pre-plan/).waitFor();
  await viewer.button('Find seeds').click();
  await viewer.shows(/to review/);
  await isRefused(pressOptimizeKey, /cannot run the optimizer/);
  await viewer.button('Find seeds again').click();
  await viewer.button('Cancel').click();
  await viewer.save();
  await reload('ct');
  expect((await viewer.plan()).prePlanUid).toBe(approvedUid);
  await viewer.tab('Seeds');
  await viewer.table('Compared with the pre-plan');
  const [[, shownV100]] = await viewer.tab('Plan').then(() => viewer.table('Indices'));

  await viewer.tab('Files');
  expect(pagesOf(await viewer.download('Report (PDF)')).join()).toMatch(/Post-implant[^]*Pre-plan/);
  await isRefused(() => viewer.button('Share').click(), /\bID\b.*\./);
  await viewer.field('New ID').fill('CASE-01');
  await viewer.button('Share').click();
  const [zip] = await Promise.all([
    page.waitForEvent('download'),
    viewer.button('Download zip').click(),
  ]);
  const shared = unzipSync(readFileSync(await zip.path()));
  for (const bytes of Object.values(shared))
    expect(Buffer.from(bytes).includes(stills[0].PatientID)).toBe(false);
  const { metrics } = seedPlanJson('evaluate', scratch(shared));
  expect(`${metrics.target.v100Percent.toFixed(1)} %`).toBe(shownV100);
}, 600_000);
