import { SEED_MODELS } from '../../src/core/dose/catalogue';
import { dicomWebRoutes } from '../../src/server/dicomweb/routes';
import { FolderStore } from '../../src/server/dicomweb/store';
import { scratch } from '../support/cli';
import { BETA, siteWithOhif } from '../support/site';
import { missingFromViewer } from '../support/ohifDeclarations';
import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';

const [first, second] = [1, 2].map(phantomStudy);
const suite = viewerSuite();

function hostSite(release, base, config = {}) {
  const store = new FolderStore(
    scratch({
      ...filesOf('a', [first.structures, ...first.images]),
      ...filesOf('b', [second.structures, ...second.images]),
    }),
    () => undefined
  );
  return siteWithOhif(dicomWebRoutes(store), { release, base, config });
}

test.each([
  ['3.13 under a sub-path', undefined, '/imaging/ohif/'],
  ['3.14 beta', BETA, '/'],
  ['3.14 beta under a sub-path', BETA, '/viewer2/'],
])('the documented steps add Seed Plan to OHIF %s', async (name, release, base) => {
  const site = await hostSite(release, base);
  const viewer = await suite.blank();
  await viewer.page.goto(`${site}seed-plan?StudyInstanceUIDs=${first.studyUid}`);
  await viewer.ready();
  await viewer.optimize();
  await viewer.drawn('isodose-100');
  await viewer.save();
  expect(await missingFromViewer(viewer.page)).toEqual([]);
  await viewer.screenshot(`drop-in-${name.replace(/\W+/g, '-')}`);
  // What loads on use must be found beside the bundle.
  await viewer.tab('Files');
  expect((await viewer.download('Report (PDF)')).toString('latin1', 0, 5)).toBe('%PDF-');
  expect(
    viewer.requests.filter(url => url.includes('seed-plan-plugin') && !url.startsWith(site))
  ).toEqual([]);
});

test('a site sets defaults and adds a seed model, which then travels with its plans', async () => {
  const own = {
    ...SEED_MODELS[0],
    id: 'site-seed',
    name: 'Site seed',
    aliases: [],
    doseRateConstant_cGy_per_h_per_U: 1.1,
  };
  const site = await hostSite(undefined, '/', {
    seedPlan: { settings: { source: 'site-seed', prescriptionGy: 145 }, seedModels: [own] },
  });
  const viewer = await suite.blank();
  await viewer.page.goto(`${site}seed-plan?StudyInstanceUIDs=${first.studyUid}`);
  await viewer.ready();
  expect([
    await viewer.field('Seed model').inputValue(),
    await viewer.field('Prescription').inputValue(),
  ]).toEqual(['site-seed', '145']);
  await viewer.optimize();
  expect((await viewer.plan()).settings.customSource).toEqual(own);
});

test("leaving the mode leaves no listener, worker or plan behind, and OHIF's own viewer still works", async () => {
  const viewer = await suite.blank();
  const { page } = viewer;
  const devTools = await page.context().newCDPSession(page);
  const scripts = new Set();
  devTools.on(
    'Debugger.scriptParsed',
    ({ scriptId, url }) => url.includes('seed-plan-plugin/extension') && scripts.add(scriptId)
  );
  await devTools.send('Debugger.enable');
  const ourListeners = async () => {
    const lists = await Promise.all(
      ['window', 'document'].map(async expression => {
        const { result } = await devTools.send('Runtime.evaluate', { expression });
        return (await devTools.send('DOMDebugger.getEventListeners', { objectId: result.objectId }))
          .listeners;
      })
    );
    return lists.flat().filter(listener => scripts.has(listener.scriptId)).length;
  };
  const ourWorkers = () => page.workers().filter(worker => worker.url().startsWith('blob:'));
  const leave = () => viewer.tool('return-to-work-list');

  // OHIF's tour of its own viewer would cover the page.
  await page.addInitScript(() => localStorage.setItem('shownTours', '["basicViewerTour"]'));
  await page.goto(await hostSite(undefined, '/'));
  await viewer.openFromStudyList('P1', 'Seed Plan');
  await viewer.ready();
  await viewer.optimize();
  const plan = await viewer.plan();
  await viewer.tab('Compare');
  await Promise.all([page.waitForEvent('worker'), viewer.button('Explore the trade-off').click()]);
  expect(await ourListeners()).toBeGreaterThan(0);
  await leave();
  await page.getByText(/The plan was not saved/).waitFor();
  await Promise.all(ourWorkers().map(worker => worker.waitForEvent('close')));
  expect([
    await ourListeners(),
    await page.evaluate(() => window.services.seedPlanService.session),
  ]).toEqual([0, null]);

  await viewer.openFromStudyList('P1', 'Basic Viewer');
  await page.locator('[data-viewport-uid] canvas').waitFor();
  await page.locator('[data-cy="MeasurementTools-split-button-primary"]').waitFor();
  await page.keyboard.press('o');
  expect([await page.locator('[data-id^="SeedPlan"], .sp').count(), ourWorkers()]).toEqual([0, []]);
  await leave();

  await viewer.openFromStudyList('P2', 'Seed Plan');
  await viewer.ready();
  await page.keyboard.press('Control+z');
  expect([await viewer.status(), await viewer.overlay('seed-here').count()]).toEqual([
    'No plan yet',
    0,
  ]);
  await leave();
  await viewer.openFromStudyList('P1', 'Seed Plan');
  await viewer.drawn('seed-here');
  expect(await viewer.plan()).toEqual(plan);
});
