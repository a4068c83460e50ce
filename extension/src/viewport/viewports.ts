import type { PlanarViewport, Types } from '@cornerstonejs/core';
import { utilities } from '@cornerstonejs/tools';
import type { Services } from '../ohif';

/** Cornerstone has two families: stack and volume viewports, and the generic one that does for both. */
export type Viewport = Types.IStackViewport | Types.IVolumeViewport | PlanarViewport;

export function isGeneric(viewport: Viewport): viewport is PlanarViewport {
  return viewport.type === 'planarNext';
}

/** Whether it shows the images as they were taken, and not slices cut from a volume. */
export function isStack(viewport: Viewport): boolean {
  return isGeneric(viewport) ? viewport.getCurrentMode() === 'stack' : viewport.type === 'stack';
}

/** False for a 3D view, a video, and any kind that Cornerstone may add. */
export function showsSlices(viewport: Viewport): boolean {
  return isGeneric(viewport) || ['stack', 'orthographic'].includes(viewport.type);
}

export function allViewportsOf({ cornerstoneViewportService }: Services): Viewport[] {
  return cornerstoneViewportService
    .getViewportIds()
    .flatMap(id => cornerstoneViewportService.getCornerstoneViewport(id) ?? []);
}

/** Every viewport that shows slices. */
export function viewportsOf(services: Services): Viewport[] {
  return allViewportsOf(services).filter(showsSlices);
}

export function imageIdsOf(viewport: Viewport): string[] {
  try {
    return viewport.getImageIds();
  } catch {
    // A volume viewport throws until its volume is set.
    return [];
  }
}

export function redrawOverlays(services: Services): void {
  utilities.triggerAnnotationRenderForViewportIds(
    viewportsOf(services).map(viewport => viewport.id)
  );
}
