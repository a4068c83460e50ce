import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { itemsOf, textOf } from '../../src/core/dicom/dataset';
import { encodeDicom } from '../../src/core/dicom/encode';
import { parseDicom } from '../../src/core/dicom/parse';
import { scratch, serve } from '../support/cli';
import { siteWithOhif } from '../support/site';
import { fillerSeries, startStrictPacs, strictPacs } from '../support/strictPacs';
import { phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';

const { structures, images } = phantomStudy(1);
const suite = viewerSuite();
/** Oldest first, so the RTSTRUCT and the images are both past the first page. */
const objects = () =>
  [structures, ...images, ...fillerSeries(structures, 100), phantomStudy(2).structures].map(
    object => encodeDicom(object)
  );
const storedPlans = ({ store }) =>
  store
    .instances()
    .map(({ summary }) => textOf(summary, 'Modality'))
    .filter(modality => /PLAN|DOSE/.test(modality));

test('through --pacs, a study is found by name and planned, and a save outlives its token', async () => {
  const pacs = await startStrictPacs(objects());
  const tokenFile = join(scratch({ token: pacs.rules.token }), 'token');
  const server = await serve(['--pacs', pacs.root], { SEED_PLAN_PACS_TOKEN_FILE: tokenFile });
  try {
    const viewer = await suite.blank();
    const { page } = viewer;
    await page.goto(`${server.origin}/?patientName=p1`);
    await page.getByRole('cell', { name: 'P1' }).first().waitFor();
    expect(await page.getByRole('cell', { name: 'P2' }).count()).toBe(0);
    await viewer.openFromStudyList('RTSTRUCT', 'Seed Plan');
    await viewer.ready();
    await viewer.optimize();

    await page.route(
      '**/dicom-web/studies',
      route => ((pacs.rules.token = 'second'), route.continue()),
      { times: 1 }
    );
    await viewer.button('Save to PACS').click();
    await viewer.shows(/not stored: the PACS wants other credentials \(401\).*no restart/);
    expect(await viewer.panel.innerText()).not.toContain('Sign in');
    await viewer.screenshot('expired-token');
    writeFileSync(tokenFile, 'second');
    await viewer.button('Retry').click();
    await viewer.savedAfter(null);
    expect(storedPlans(pacs)).toEqual(['RTPLAN', 'RTDOSE']);
  } finally {
    pacs.stop();
    await server.stop();
  }
});

test("in a site's own OHIF, with no proxy, the mode is offered, finds the RTSTRUCT past the first page, and stores the layout chosen", async () => {
  const pacs = strictPacs(objects());
  pacs.rules.token = '';
  const viewer = await suite.blank();
  const dataSource = { supportsWildcard: false, supportsFuzzyMatching: true };
  await viewer.page.goto(`${await siteWithOhif(pacs.app, { dataSource })}?patientName=p1`);
  await viewer.openFromStudyList('Phantom', 'Seed Plan');
  await viewer.ready();
  expect(await viewer.panel.innerText()).not.toContain('no RTSTRUCT');
  await viewer.optimize();
  await viewer.tab('Files');
  await viewer.field('RT Plan layout').selectOption('setup-per-seed');
  await viewer.screenshot('layout');
  const uid = await viewer.save();
  const stored = pacs.store
    .instances()
    .find(({ summary }) => textOf(summary, 'SOPInstanceUID') === uid);
  expect(storedPlans(pacs)).toEqual(['RTPLAN', 'RTDOSE']);
  expect(itemsOf(parseDicom(pacs.store.read(stored)), 'ApplicationSetupSequence')).toHaveLength(
    (await viewer.seeds()).length
  );
});
