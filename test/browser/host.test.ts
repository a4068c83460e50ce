import { buildSync } from 'esbuild';
import { missingFromViewer, ohifInUse } from '../support/ohifDeclarations';
import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';

const { studyUid, structures, images } = phantomStudy(1);
const suite = viewerSuite(() => filesOf('study', [structures, ...images]));

/** A script that puts a React of its own on `window.host`. It is the development build, which complains. */
function hostScript(suffix: string) {
  return buildSync({
    stdin: {
      contents: `window.host = { React: require('react'), ...require('react-dom/client') };`,
      resolveDir: process.cwd(),
    },
    alias: { react: `react${suffix}`, 'react-dom': `react-dom${suffix}` },
    define: { 'process.env.NODE_ENV': '"development"' },
    bundle: true,
    write: false,
  }).outputFiles[0].text;
}

/** The panel as the shim hands it to a prebuilt OHIF, or as it is when compiled in with the host's React. */
const PANELS = {
  shimmed: page =>
    page.evaluate(() => {
      window.host.panel = window.extensionManager.getModuleEntry(
        '@seed-plan/extension.panelModule.seedPlan'
      ).component;
    }),
  async compiledIn(page) {
    await page.evaluate(() => void (window.react = window.host.React));
    await page.addScriptTag({ url: '/seed-plan-plugin/extension.umd.js' });
    await page.evaluate(() => {
      const { ohif } = window.services.seedPlanService.session;
      window.host.panel = window['@seed-plan/extension'].getPanelModule(ohif)[0].component;
    });
  },
};

test('every service, method, event, command and module that we use is in OHIF, and our icons show', async () => {
  const { page } = await suite.open(studyUid);
  const inUse = ohifInUse();
  expect(await missingFromViewer(page, inUse)).toEqual([]);

  const paths = inUse.members.map(([path]) => path.slice(-2).join('.'));
  expect([...paths, ...inUse.commands, ...inUse.modules]).toEqual(
    expect.arrayContaining([
      'toolbarService.updateSection',
      'displaySetService.subscribe',
      'store.dicom',
      'EVENTS.DISPLAY_SETS_ADDED',
      'toggleHangingProtocol',
      '@ohif/extension-default.panelModule.seriesList',
    ])
  );
  const madeUp = {
    members: [[['DataSource', 'query'], 'function']],
    commands: ['none'],
    modules: ['none.at.all'],
  };
  expect(await missingFromViewer(page, madeUp)).toEqual([
    'DataSource.query',
    'none',
    'none.at.all',
  ]);

  expect(await page.getByText('Missing Icon').count()).toBe(0);
  expect(
    await page
      .locator('[data-tool="SeedPlanEdit"] svg')
      .evaluate(icon => getComputedStyle(icon).maskImage)
  ).toContain('data:image/svg+xml');
});

test('the panel works under React 18 and 19, and leaves nothing when taken down', async () => {
  const viewer = await suite.open(studyUid);
  const { page } = viewer;
  await viewer.optimize();
  await viewer.screenshot('toolbar');
  const complaints = [];
  page.on('console', message => message.type() === 'error' && complaints.push(message.text()));
  const stage = page.locator('#stage');
  for (const [suffix, version, route] of [
    ['', '18.3.1', 'shimmed'],
    ['-19', '19.3.1', 'shimmed'],
    ['-19', '19.3.1', 'compiledIn'],
  ]) {
    await page.addScriptTag({ content: hostScript(suffix) });
    await PANELS[route](page);
    const shownBy = await page.evaluate(() => {
      const { React, createRoot, panel } = window.host;
      const element = Object.assign(document.createElement('div'), { id: 'stage' });
      element.style.cssText =
        'position: fixed; inset: 0 auto 0 0; width: 372px; display: flex; z-index: 99';
      window.host.root = createRoot(document.body.appendChild(element));
      window.host.root.render(
        React.createElement(React.StrictMode, null, React.createElement(panel))
      );
      return React.version;
    });
    await stage
      .getByText(/seeds in \d+ needles/)
      .first()
      .waitFor();
    for (const tab of (await stage.getByRole('tab').all()).reverse()) {
      await tab.click();
      expect(await tab.getAttribute('aria-selected')).toBe('true');
    }
    expect([
      shownBy,
      await stage.getByRole('region', { name: 'Seed Plan' }).count(),
      await stage.innerText(),
    ]).toEqual([version, 1, expect.not.stringContaining('seed-plan-panel')]);
    expect(
      await stage.evaluate(element => {
        window.host.root.unmount();
        element.remove();
        return element.childNodes.length;
      })
    ).toBe(0);
  }
  expect(complaints).toEqual([]);
});
