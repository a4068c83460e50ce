import { join } from 'node:path';
import { planImplant } from '../../src';
import { referencedUid, textOf } from '../../src/core/dicom/dataset';
import { encodeDicom } from '../../src/core/dicom/encode';
import { parseDicom } from '../../src/core/dicom/parse';
import { doseFieldOf } from '../../src/core/implant/plan';
import { scratch } from '../support/cli';
import { objectsOf } from '../support/dicomWeb';
import { attributesOf, rawDicom } from '../support/rawDicom';
import { freePlan, QUICK, seedAt } from '../support/structures';
import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';
import { VENDOR_SEEDS, vendorDose, vendorPlans } from '../support/vendorPlans';

const [ours, theirs, stripped] = [1, 2, 3].map(phantomStudy);
const vendor = vendorPlans(theirs.structures);
const vendorField = doseFieldOf(
  freePlan(
    VENDOR_SEEDS.map(position => seedAt(position, 0.6)),
    { source: 'i125-bard-stm1251' }
  )
);
const original = planImplant(encodeDicom(stripped.structures), { settings: QUICK });
ours.structures.PatientName = 'Müller^Jörg';

const suite = viewerSuite(() => ({
  ...filesOf('ours', [
    rawDicom({
      ...ours.structures,
      SpecificCharacterSet: 'ISO_IR 100',
      PatientName: Buffer.from('Müller^Jörg', 'latin1'),
    }),
    ...ours.images,
  ]),
  ...filesOf('theirs', [
    theirs.structures,
    ...theirs.images,
    ...[
      vendor.hdr,
      { ...vendor.spotPro, RTPlanLabel: 'Day 30' },
      vendorDose(theirs.structures, '2.25.12', vendorField),
    ].map(object => rawDicom(object)),
  ]),
  ...filesOf('stripped', [
    stripped.structures,
    ...stripped.images,
    rawDicom({
      ...attributesOf(parseDicom(original.files()['rtplan.dcm'])),
      30090010: undefined,
      30091001: undefined,
    }),
  ]),
}));

async function openFromSeriesList(viewer, modality) {
  await viewer.openSeriesList();
  await viewer.page
    .locator('[id^="thumbnail-seed-plan-"]')
    .filter({ hasText: modality })
    .first()
    .dblclick();
}

test('a colleague reopens a plan exactly with one click, and approves it as a new instance', async () => {
  const author = await suite.open(ours.studyUid);
  await author.type('Prescription', '145');
  await author.optimize();
  const firstUid = await author.save();

  const colleague = await suite.open(ours.studyUid);
  await colleague.screenshot('stored-plans');
  await colleague.button(/^Seed plan/).click();
  await colleague.drawn('isodose-100');
  expect(await colleague.plan()).toEqual(await author.plan());
  for (const table of ['Indices', 'Displacement'])
    expect(await colleague.table(table)).toEqual(await author.table(table));
  expect(await colleague.overlay('isodose-100').getAttribute('d')).toBe(
    await author.overlay('isodose-100').getAttribute('d')
  );

  await colleague.tab('Files');
  await colleague.button('Store as approved').click();
  await colleague.shows(/reviewer's name/);
  await colleague.field('Reviewer').fill('Reviewer <1>');
  await colleague.button('Store as approved').click();
  await colleague.button(/^Approve/).click();
  const secondUid = await colleague.savedAfter(firstUid);
  expect(await colleague.status()).toContain('Approved by Reviewer <1>');
  await colleague.button('Save to PACS').click();
  await colleague.shows(/already stored, with its review/);
  await colleague.button('Store as rejected').click();
  await colleague.button('Reject').click();
  const thirdUid = await colleague.savedAfter(secondUid);
  const plans = (await objectsOf(suite.root, ours.studyUid, 'RTPLAN')).map(parseDicom);
  expect(
    plans.map(plan => [
      textOf(plan, 'SOPInstanceUID'),
      textOf(plan, 'ApprovalStatus'),
      referencedUid(plan, 'ReferencedRTPlanSequence'),
      textOf(plan, 'PatientName'),
    ])
  ).toEqual([
    [firstUid, 'UNAPPROVED', '', 'Müller^Jörg'],
    [secondUid, 'APPROVED', firstUid, 'Müller^Jörg'],
    [thirdUid, 'REJECTED', secondUid, 'Müller^Jörg'],
  ]);
  await colleague.screenshot('reviewed');

  // A review is of one plan on one set of structures, and does not outlast a change to either.
  await colleague.tab('Plan');
  await colleague.field('Rectum').selectOption('');
  expect(await colleague.status()).toContain('Not saved');
});

test('a plan whose private block was stripped still gives its seeds and dose', async () => {
  const viewer = await suite.open(stripped.studyUid);
  await openFromSeriesList(viewer, 'RTPLAN');
  await viewer.shows(/private block has been removed/);
  await viewer.drawn('isodose-100');
  expect(await viewer.status()).toContain(
    `${original.seedCount} seeds in ${original.needleCount} needles`
  );
  expect((await viewer.table('Indices'))[1][1]).toBe(
    `${original.metrics.target.d90Gy.toFixed(1)} Gy`
  );
});

test("an RT Dose shows as isodose lines, and another system's plan is checked against it", async () => {
  const viewer = await suite.open(theirs.studyUid);
  await openFromSeriesList(viewer, 'RTDOSE');
  await viewer.drawn('stored-isodose-100');
  expect(await viewer.overlay('contour-target').count()).toBe(1);

  await viewer.button(/^Boost/).click();
  await viewer.shows(/"Boost" is an HDR/);
  await viewer.button(/^Day 30/).click();
  await viewer.shows(/selectSeed.* is assumed/);
  await viewer.shows(/differs from the RT Dose/);
  await viewer.field('Seed model').selectOption('i125-bard-stm1251');
  await viewer.shows(/median [+-]?0.00 %/);
  expect(
    await viewer.panel
      .getByRole('listitem')
      .getByText(/selectSeed.* is assumed|differs from the RT Dose/)
      .count()
  ).toBe(0);
  for (const id of ['isodose-100', 'stored-isodose-100', 'seed-near']) await viewer.drawn(id);
  expect(await viewer.panel.locator('.curve[stroke-dasharray="5 3"]').count()).toBe(3);
  await viewer.screenshot('vendor');

  await viewer.save();
  await viewer.tab('Files');
  await viewer.button(/^Seed plan/).click();
  await viewer.shows(/144 Gy is assumed/);
  await viewer.button('Confirm what is assumed').click();
  expect(await viewer.panel.getByText(/is assumed/).count()).toBe(0);

  await viewer.tab('Files');
  const json = join(scratch({ 'plan.json': await viewer.download('plan.json') }), 'plan.json');
  await viewer.button('Close the plan').click();
  await viewer.button('Discard and close').click();
  await viewer.panel.locator('input[accept*="json"]').setInputFiles(json);
  await viewer.shows('48 seeds');

  await viewer.optimize();
  await viewer.tab('Compare');
  await viewer.field('Other plan').selectOption('2.25.12');
  expect((await viewer.table('Comparison')).slice(0, 2).map(row => row[2])).toEqual([
    String(VENDOR_SEEDS.length),
    'not stated',
  ]);
});

test("OHIF's local-files route plans too, and downloads in place of storing", async () => {
  const viewer = await suite.blank();
  await viewer.page.goto(`${suite.server.origin}/local`);
  await viewer.page
    .locator('input[type="file"][webkitdirectory]')
    .setInputFiles(join(suite.folder, 'ours'));
  await viewer.openFromStudyList('Synthetic prostate', 'Seed Plan');
  await viewer.ready();
  await viewer.optimize();
  const plan = parseDicom(await viewer.download('Download plan'));
  expect(['Modality', 'PatientName'].map(keyword => textOf(plan, keyword))).toEqual([
    'RTPLAN',
    'Müller^Jörg',
  ]);
  expect(viewer.requests.filter(url => url.includes('/dicom-web'))).toEqual([]);
});
