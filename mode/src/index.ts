import {
  BLANK_HANDLER_ID,
  COMMAND_PREFIX,
  EXTENSION_ID,
  PANEL_ID,
  RT_HANDLER_ID,
  SERIES_LIST_ID,
} from '../../extension/src/id';
import type { Ohif } from '../../extension/src/ohif';
import type { checkCornerstone } from '../../extension/src/secondCopy';
import { configure } from './configure';
import { customize } from './customizations';
import { addHangingProtocols, ONE_VIEW } from './hangingProtocols';
import { openSeriesListOnChoice } from './seriesList';
import { addToolbar } from './toolbar';
import { addToolGroups } from './toolGroups';

const MODE_ID = '@seed-plan/mode';
const CHECKS_ID = `${EXTENSION_ID}.utilityModule.checks`;
const IMAGE_HANDLER_ID = '@ohif/extension-default.sopClassHandlerModule.stack';
const PDF_HANDLER_ID = '@ohif/extension-dicom-pdf.sopClassHandlerModule.dicom-pdf';
const NOTHING_TO_PLAN_ON = /^(RT(?!STRUCT).*|SR|REG|PR|KO|DOC|ECG|SM)$/;
const PANEL_WIDTH = 400;

const TESTED_OHIF = '3.13.2 || 3.14.0-beta.6';
const extensionDependencies = {
  '@ohif/extension-default': TESTED_OHIF,
  '@ohif/extension-cornerstone': TESTED_OHIF,
  '@ohif/extension-dicom-pdf': TESTED_OHIF,
  [EXTENSION_ID]: '^0.3.0',
};

function layoutTemplate(): object {
  return {
    id: '@ohif/extension-default.layoutTemplateModule.viewerLayout',
    props: {
      leftPanels: [SERIES_LIST_ID],
      leftPanelResizable: true,
      leftPanelClosed: true,
      rightPanels: [PANEL_ID],
      rightPanelResizable: true,
      rightPanelInitialExpandedWidth: PANEL_WIDTH,
      rightPanelMinimumExpandedWidth: PANEL_WIDTH,
      viewports: [
        {
          namespace: '@ohif/extension-cornerstone.viewportModule.cornerstone',
          displaySetsToDisplay: [IMAGE_HANDLER_ID, BLANK_HANDLER_ID],
        },
        {
          namespace: '@ohif/extension-dicom-pdf.viewportModule.dicom-pdf',
          displaySetsToDisplay: [PDF_HANDLER_ID],
        },
      ],
    },
  };
}

function createMode(): object {
  let commandsManager: Ohif['commandsManager'] | undefined;
  let stopWatchingSeries: (() => void) | undefined;
  return {
    id: MODE_ID,
    routeName: 'seed-plan',
    displayName: 'Seed Plan',
    extensions: extensionDependencies,
    hangingProtocol: ONE_VIEW,
    // Ours comes first, so that an RT Dose is never taken for an image stack.
    sopClassHandlers: [RT_HANDLER_ID, PDF_HANDLER_ID, IMAGE_HANDLER_ID],
    validationTags: { study: [], series: [] },
    // Planning systems store ultrasound under any modality, so none is asked for.
    isValidMode: ({ modalities = '' }: { modalities?: string }) => ({
      // Not every PACS says what a study holds.
      valid:
        !modalities ||
        !modalities.split(/[\\/, ]+/).every(modality => NOTHING_TO_PLAN_ON.test(modality)),
      description: 'Seed Plan needs images to contour, an RTSTRUCT or a SEG',
    }),
    routes: [
      {
        path: 'seed-plan',
        layoutTemplate,
        init: ({ studyInstanceUIDs }: { studyInstanceUIDs: string[] }) =>
          void commandsManager?.runCommand(`${COMMAND_PREFIX}enter`, {
            studyUids: studyInstanceUIDs,
          }),
      },
    ],
    onModeInit(ohif: Ohif): void {
      // OHIF calls this on every render of the route.
      if (commandsManager) return;
      commandsManager = ohif.commandsManager;
      addHangingProtocols(ohif.servicesManager.services);
    },
    onModeEnter(ohif: Ohif): void {
      const { exports } = ohif.extensionManager.getModuleEntry(CHECKS_ID) as {
        exports: { checkCornerstone: typeof checkCornerstone };
      };
      exports.checkCornerstone(ohif);
      addToolGroups(ohif.servicesManager.services);
      addToolbar(ohif.servicesManager.services);
      customize(ohif);
      stopWatchingSeries = openSeriesListOnChoice(ohif.servicesManager.services);
    },
    onModeExit({ servicesManager: { services } }: Ohif): void {
      commandsManager?.runCommand(`${COMMAND_PREFIX}exit`);
      stopWatchingSeries?.();
      services.toolGroupService.destroy();
      services.syncGroupService.destroy();
      services.cornerstoneViewportService.destroy();
    },
  };
}

function modeFactory({ modeConfiguration }: { modeConfiguration?: object } = {}): object {
  return configure(createMode(), modeConfiguration);
}

export default { id: MODE_ID, modeFactory, extensionDependencies };
