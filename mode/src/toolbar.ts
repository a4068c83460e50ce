import { COMMAND_PREFIX, MOUSE_TOOLS, SLICE_TOOL_GROUPS } from '../../extension/src/id';
import type { Services } from '../../extension/src/ohif';
import type { Overview } from '../../extension/src/service/state/view';
import { THREE_VIEWS } from './hangingProtocols';
import { addIcons } from './icons';

interface Button {
  id: string;
  uiType: string;
  props: object;
}

function button(id: string, icon: string, label: string, props: object): Button {
  return {
    id,
    uiType: 'ohif.toolButton',
    props: { icon, label, evaluate: 'evaluate.action', ...props },
  };
}

function tool(id: string, icon: string, label: string, tooltip?: string): Button {
  return button(id, icon, label, {
    tooltip,
    type: 'tool',
    commands: {
      commandName: 'setToolActiveToolbar',
      commandOptions: { toolGroupIds: SLICE_TOOL_GROUPS },
    },
    evaluate: 'evaluate.cornerstoneTool',
  });
}

function overview(id: string, kind: Overview, label: string, tooltip: string): Button {
  return button(id, 'tool-3d-rotate', label, {
    tooltip,
    commands: {
      commandName: `${COMMAND_PREFIX}toggleOverview`,
      commandOptions: { overview: kind },
    },
  });
}

export function addToolbar({ toolbarService }: Services): void {
  const buttons = [
    tool('WindowLevel', 'tool-window-level', 'Window Level'),
    tool('Zoom', 'tool-zoom', 'Zoom'),
    tool('Pan', 'tool-move', 'Pan'),
    tool(
      'Length',
      'tool-length',
      'Ruler',
      'Drag to measure a distance. Right-click it to delete it.'
    ),
    tool(
      MOUSE_TOOLS.crosshairs,
      'tool-crosshair',
      'Crosshairs',
      'With Three Views, click or drag in one view to bring the others to that point.'
    ),
    tool(
      MOUSE_TOOLS.edit,
      'tool-point',
      'Edit Seeds',
      'Click a hole to add or remove a seed. Drag a needle to another hole, or with Shift to where it really went. Found seeds: click to add, drag to move, Shift-click to delete.'
    ),
    tool(
      MOUSE_TOOLS.block,
      'icon-tool-eraser',
      'Block Holes',
      'Click a hole to keep needles out of it.'
    ),
    tool(
      MOUSE_TOOLS.moveTemplate,
      'tool-crosshair',
      'Move Template',
      'Drag the grid to where the template was.'
    ),
    tool(
      MOUSE_TOOLS.probe,
      'tool-circle',
      'Register from Probe',
      "Click the probe's centre. The template goes in front of it, at the distance given under Settings."
    ),
    button('SeedPlanThreeViews', 'layout-advanced-axial-primary', 'Three Views', {
      tooltip: 'Add or remove sagittal and coronal views.',
      commands: {
        commandName: 'toggleHangingProtocol',
        commandOptions: { protocolId: THREE_VIEWS },
      },
      evaluate: {
        name: 'evaluate.displaySetIsReconstructable',
        disabledText: 'This series does not form a volume.',
      },
    }),
    overview(
      'SeedPlanAllSlices',
      'slices',
      'All Slices',
      'Show every slice from base to apex beside the images.'
    ),
    overview(
      'SeedPlanThreeD',
      'threeD',
      'Plan in 3D',
      'Show the structures, needles, seeds and the prescription dose in space.'
    ),
    {
      id: 'Layout',
      uiType: 'ohif.layoutSelector',
      props: { rows: 3, columns: 4, evaluate: 'evaluate.action' },
    },
    button('flipHorizontal', 'tool-flip-horizontal', 'Flip Horizontal', {
      commands: 'flipViewportHorizontal',
    }),
    button('Reset', 'tool-reset', 'Reset View', { commands: 'resetViewport' }),
  ];
  addIcons();
  toolbarService.register(buttons);
  toolbarService.updateSection(
    'primary',
    buttons.map(({ id }) => id)
  );
}
