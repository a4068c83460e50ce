import { Enums } from '@cornerstonejs/tools';
import {
  CONTOUR_TOOLS,
  MOUSE_TOOLS,
  OVERLAY_TOOLS,
  SLICE_TOOL_GROUPS,
} from '../../extension/src/id';
import type { Services } from '../../extension/src/ohif';

export function addToolGroups({ toolGroupService }: Services): void {
  const { Primary, Auxiliary, Secondary, Wheel } = Enums.MouseBindings;
  const bound = (toolName: string, mouseButton: number): object => ({
    toolName,
    bindings: [{ mouseButton }],
  });
  const named = (toolNames: string[]): object[] => toolNames.map(toolName => ({ toolName }));
  const navigation = (): object[] => [bound('Pan', Auxiliary), bound('Zoom', Secondary)];
  for (const id of SLICE_TOOL_GROUPS) {
    toolGroupService.createToolGroupAndAddTools(id, {
      active: [bound('WindowLevel', Primary), ...navigation(), bound('StackScroll', Wheel)],
      passive: named(['Length', ...Object.values(MOUSE_TOOLS), ...Object.values(CONTOUR_TOOLS)]),
      enabled: named(Object.values(OVERLAY_TOOLS)),
    });
  }
  // OHIF's layout menu offers 3D views, which expect this group.
  toolGroupService.createToolGroupAndAddTools('volume3d', {
    active: [bound('TrackballRotate', Primary), ...navigation()],
    // Only to say that nothing is drawn there.
    enabled: named([OVERLAY_TOOLS.captions]),
  });
}
