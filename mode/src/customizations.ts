import {
  COMMAND_PREFIX,
  MOUSE_TOOLS,
  RT_HANDLER_ID,
  SLICE_TOOL_GROUPS,
} from '../../extension/src/id';
import type { Ohif } from '../../extension/src/ohif';

type DoubleClickSetup = (context: unknown) => (displaySetUid: string) => Promise<void>;

const DOUBLE_CLICK = 'studyBrowser.thumbnailDoubleClickCallback';

const HOTKEYS = [
  { keys: ['o'], label: 'Optimize', commandName: `${COMMAND_PREFIX}optimize` },
  {
    keys: ['s'],
    label: 'Edit seeds',
    commandName: 'setToolActiveToolbar',
    commandOptions: { toolName: MOUSE_TOOLS.edit, toolGroupIds: SLICE_TOOL_GROUPS },
  },
  {
    keys: ['g'],
    label: 'Show or hide the template grid',
    commandName: `${COMMAND_PREFIX}toggleLayer`,
    commandOptions: { layer: 'grid' },
  },
  {
    keys: ['d'],
    label: 'Show or hide isodose lines',
    commandName: `${COMMAND_PREFIX}toggleLayer`,
    commandOptions: { layer: 'isodose' },
  },
  {
    keys: ['w'],
    label: 'Show or hide the colour wash',
    commandName: `${COMMAND_PREFIX}toggleLayer`,
    commandOptions: { layer: 'wash' },
  },
  {
    keys: ['a'],
    label: 'Show or hide all slices',
    commandName: `${COMMAND_PREFIX}toggleOverview`,
    commandOptions: { overview: 'slices' },
  },
  {
    keys: ['n'],
    label: 'Go to the next seed that needs review',
    commandName: `${COMMAND_PREFIX}stepUncertainSpot`,
    commandOptions: { by: 1 },
  },
  { keys: ['k'], label: 'Go to the coldest slice', commandName: `${COMMAND_PREFIX}goToColdest` },
];

/** These last until the mode is left. */
export function customize({ servicesManager: { services }, commandsManager }: Ohif): void {
  const { customizationService, displaySetService } = services;
  /** An RT object is opened over the images, and never put in their place. */
  const openIfRt = (displaySetUid: string): boolean => {
    const displaySet = displaySetService.getDisplaySetByUID(displaySetUid);
    if (displaySet?.SOPClassHandlerId !== RT_HANDLER_ID) return false;
    commandsManager.runCommand(`${COMMAND_PREFIX}openObject`, {
      uid: displaySet.instances[0].SOPInstanceUID,
    });
    return true;
  };
  const usual = (
    customizationService.getCustomization(DOUBLE_CLICK) as { callbacks: DoubleClickSetup[] }
  ).callbacks;
  const onDoubleClick: DoubleClickSetup = context => async displaySetUid => {
    if (!openIfRt(displaySetUid)) for (const setUp of usual) await setUp(context)(displaySetUid);
  };
  customizationService.setCustomizations({
    autoCineModalities: { $set: [] },
    'ohif.hotkeyBindings': { $push: HOTKEYS },
    [DOUBLE_CLICK]: { $set: { callbacks: [onDoubleClick] } },
    customOnDropHandler: {
      $set: ({ displaySetInstanceUID }: { displaySetInstanceUID: string }) =>
        Promise.resolve({ handled: openIfRt(displaySetInstanceUID) }),
    },
  });
}
