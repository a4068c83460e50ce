import { Enums as CoreEnums, eventTarget } from '@cornerstonejs/core';
import { Enums } from '@cornerstonejs/tools';
import { CONTOUR_TOOLS } from '../id';
import type { Session } from '../service/Session';
import type { ContourTool } from '../service/state/contouring';
import { shownImageId } from '../viewport/camera';
import { imageIdsOf, redrawOverlays, viewportsOf } from '../viewport/viewports';

/** Brings into the state what the panel must know of OHIF: the active tool, and which series are up. */
export function followViewports(session: Session): void {
  const follow = (): void => {
    const viewports = viewportsOf(session.services);
    const names = viewports.map(({ id }) =>
      session.services.toolGroupService.getActiveToolForViewport(id)
    );
    const tools = Object.keys(CONTOUR_TOOLS) as ContourTool[];
    const tool = tools.find(key => names.includes(CONTOUR_TOOLS[key])) ?? null;
    const series = viewports
      .map(viewport => shownImageId(viewport) && imageIdsOf(viewport)[0])
      .join();
    const { contouring } = session.state;
    if (tool !== contouring.tool || series !== contouring.series)
      session.update({ contouring: { tool, series } });
  };
  // The event comes before the tool group has let go of the earlier tool.
  const onActivated = (): void =>
    queueMicrotask(() => {
      follow();
      // Some overlays show only with their tool.
      redrawOverlays(session.services);
    });
  eventTarget.addEventListener(Enums.Events.TOOL_ACTIVATED, onActivated);
  session.onEnd(() => eventTarget.removeEventListener(Enums.Events.TOOL_ACTIVATED, onActivated));
  document.addEventListener(CoreEnums.Events.IMAGE_RENDERED, follow, {
    capture: true,
    signal: session.signal,
  });
}
