import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { dicomWebRoutes } from '../../src/server/dicomweb/routes';
import { FolderStore } from '../../src/server/dicomweb/store';
import { scratch } from '../support/cli';
import { codeUnder } from '../support/docs';
import { siteWithOhif } from '../support/site';
import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';
import { buildInto, emptyCheckout, run } from './standIn';

const { studyUid, structures, images } = phantomStudy(1);
const suite = viewerSuite();
const writePackages = (folder: string) =>
  JSON.parse(run('.', process.execPath, 'scripts/packages.mjs', folder));
const packages = scratch();
const { extensions, modes } = writePackages(packages);

async function openCheckout(checkout: string, entries, { route = 'seed-plan', config = {} } = {}) {
  const store = new FolderStore(scratch(filesOf('a', [structures, ...images])), () => undefined);
  const site = await siteWithOhif(dicomWebRoutes(store), {
    config,
    addPlugin: folder => buildInto(folder, checkout, entries),
  });
  return suite.goTo(`${site}${route}?StudyInstanceUIDs=${studyUid}`);
}

async function planAndSave(viewer) {
  await viewer.ready();
  await viewer.optimize();
  await viewer.drawn('isodose-100');
  // The PDF library is a file of its own, which the checkout's build must have taken along.
  const chunks = () => new Set(viewer.requests.filter(url => url.includes('/stand-in/'))).size;
  const before = chunks();
  await viewer.tab('Files');
  expect((await viewer.download('Report (PDF)')).toString('latin1', 0, 5)).toBe('%PDF-');
  expect(chunks()).toBeGreaterThan(before);
  await viewer.save();
  expect(await viewer.page.locator('#seed-plan-second-copy').count()).toBe(0);
}

test("from directory entries, the plugin plans, prints and saves, and takes the site's modesConfiguration", async () => {
  const config = new Function(
    `return {${codeUnder('docs/deployment.md', 'Configure the mode')}}`
  )();
  const viewer = await openCheckout(emptyCheckout(), [...extensions, ...modes], {
    route: 'ldr',
    config,
  });
  await planAndSave(viewer);
  await viewer.screenshot('checkout');
  await viewer.tool('return-to-work-list');
  await viewer.page.getByRole('cell', { name: 'P1' }).click();
  await viewer.page.getByRole('button', { name: 'LDR planning', exact: true }).waitFor();
});

test('from its tarballs, the plugin plans, prints and saves', async () => {
  const checkout = emptyCheckout();
  const tarballs = readdirSync(packages).filter(name => name.endsWith('.tgz'));
  run(
    checkout,
    'npm',
    'install',
    '--offline',
    '--no-audit',
    ...tarballs.map(name => join(packages, name))
  );
  await planAndSave(await openCheckout(checkout, []));
});

test('entries that point into the clone bring second copies, and the page says so', async () => {
  expect(() => writePackages('test-output/packages')).toThrow(/outside the clone/);
  const viewer = await openCheckout(
    emptyCheckout(),
    ['extension', 'mode'].map(name => ({
      packageName: `@seed-plan/${name}`,
      directory: resolve(name),
    }))
  );
  const alert = viewer.page.getByRole('alert').filter({ hasText: 'npm run packages' });
  for (const library of ['react', '@cornerstonejs/core', '@cornerstonejs/tools'])
    await alert.filter({ hasText: library }).waitFor();
  await viewer.screenshot('checkout-second-copy');
  // The second copies throw.
  viewer.page.removeAllListeners('pageerror');
  viewer.pageErrors.length = 0;
});
