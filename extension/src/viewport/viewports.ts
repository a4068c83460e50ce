import type { Types } from '@cornerstonejs/core';
import { utilities } from '@cornerstonejs/tools';
import type { Services } from '../ohif';

export type Viewport = Types.IStackViewport | Types.IVolumeViewport;

export function isStack(viewport: Viewport): viewport is Types.IStackViewport {
  return viewport.type === 'stack';
}

/** Every viewport that shows slices. */
export function viewportsOf({ cornerstoneViewportService }: Services): Viewport[] {
  return cornerstoneViewportService
    .getViewportIds()
    .map(id => cornerstoneViewportService.getCornerstoneViewport(id))
    .filter(
      (viewport): viewport is Viewport =>
        viewport?.type === 'stack' || viewport?.type === 'orthographic'
    );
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
