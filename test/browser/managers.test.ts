// The built extension and mode under the managers of @ohif/core, with no viewer and no shim.

import { buildSync } from 'esbuild';
import {
  COMMAND_PREFIX,
  EXTENSION_ID,
  MOUSE_TOOLS,
  OVERLAY_TOOLS,
  PANEL_ID,
  RT_HANDLER_ID,
} from '../../extension/src/id';
import { SOP_CLASS } from '../../src/core/dicom/uids';
import { declaredMembers } from '../support/ohifDeclarations';
import { viewerSuite } from '../support/suite';

const suite = viewerSuite(() => ({}));
const PEERS = ['@ohif/core', '@cornerstonejs/core', '@cornerstonejs/tools', 'react'];

/** An empty page that holds the peers and the two bundles, with the extension registered. */
async function registered() {
  const { page } = await suite.blank();
  await page.route('**/empty', route => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto(`${suite.server.origin}/empty`);
  const [peers] = buildSync({
    stdin: {
      contents: PEERS.map(name => `window['${name}'] = require('${name}');`).join(''),
      resolveDir: process.cwd(),
    },
    mainFields: ['browser', 'main', 'module'],
    // The XML writer of vtk.js asks for Node's url module, and is never used here.
    alias: { url: 'events' },
    bundle: true,
    write: false,
    logLevel: 'error',
  }).outputFiles;
  await page.addScriptTag({ content: peers.text });
  for (const name of ['extension', 'mode'])
    await page.addScriptTag({ url: `/seed-plan-plugin/${name}.umd.js` });
  await page.evaluate(async () => {
    const core = window['@ohif/core'];
    const commandsManager = new core.CommandsManager();
    const servicesManager = new core.ServicesManager(commandsManager);
    const extensionManager = new core.ExtensionManager({
      commandsManager,
      servicesManager,
      appConfig: {},
    });
    servicesManager.setExtensionManager(extensionManager);
    servicesManager.registerServices(Object.values(core).flatMap(part => part?.REGISTRATION ?? []));
    await extensionManager.registerExtensions([window['@seed-plan/extension']]);
    window.ohif = { commandsManager, servicesManager, extensionManager };
    window.services = servicesManager.services;
  });
  return page;
}

test("OHIF's managers take all that the extension and the mode provide, and have what we declare", async () => {
  const page = await registered();
  const taken = await page.evaluate(
    ([panelId, handlerId, prefix, SOPClassUID]) => {
      const { ohif, services } = window;
      services.displaySetService.init(ohif.extensionManager, [handlerId]);
      services.displaySetService.makeDisplaySets([
        {
          SOPClassUID,
          SOPInstanceUID: '2.25.3',
          SeriesInstanceUID: '2.25.2',
          StudyInstanceUID: '2.25.1',
        },
      ]);
      const mode = window['@seed-plan/mode'].modeFactory();
      mode.onModeInit(ohif);
      return {
        extensions: ohif.extensionManager.getRegisteredExtensionIds(),
        session: services.seedPlanService.session,
        tools: Object.keys(window['@cornerstonejs/tools'].state.tools),
        panel: services.panelService.getPanelData(panelId).label,
        command: typeof ohif.commandsManager.getCommand(`${prefix}optimize`).commandFn,
        series: services.displaySetService.getActiveDisplaySets().map(set => set.Modality),
        protocol: services.hangingProtocolService.getProtocolById(mode.hangingProtocol).name,
      };
    },
    [PANEL_ID, RT_HANDLER_ID, COMMAND_PREFIX, SOP_CLASS.rtDose]
  );
  expect(taken).toEqual({
    extensions: [EXTENSION_ID],
    session: null,
    tools: expect.arrayContaining(Object.values({ ...OVERLAY_TOOLS, ...MOUSE_TOOLS })),
    panel: 'Seed Plan',
    command: 'function',
    series: ['RTDOSE'],
    protocol: 'Seed Plan',
  });

  // The other services come with OHIF's extensions, so host.test.ts checks them in the viewer.
  const inCore = await page.evaluate(() => Object.keys(window.services));
  const methods = declaredMembers('Ohif')
    .filter(([path, kind]) => kind && (path[2] !== 'services' || inCore.includes(path[3])))
    .map(([path]) => path.slice(1));
  expect(methods.length).toBeGreaterThan(15);
  expect(
    await page.evaluate(
      paths =>
        paths.filter(
          path => typeof path.reduce((parent, key) => parent?.[key], window.ohif) !== 'function'
        ),
      methods
    )
  ).toEqual([]);
});
