import { Enums, eventTarget, getRenderingEngine, type Types } from '@cornerstonejs/core';
import type { Session } from '../service/Session';

/**
 * Cornerstone 5.6 delays a scroll to an image that is not loaded, and fails to cancel it when the
 * viewport is replaced. It then throws, as when the series list opens while we put up another series.
 */
export function cancelDelayedScrolls(session: Session): void {
  const cancel = ({ detail }: Types.EventTypes.ElementDisabledEvent): void => {
    const viewport = getRenderingEngine(detail.renderingEngineId)?.getViewport(detail.viewportId);
    clearTimeout((viewport as { debouncedTimeout?: number } | undefined)?.debouncedTimeout);
  };
  eventTarget.addEventListener(Enums.Events.ELEMENT_DISABLED, cancel);
  session.onEnd(() => eventTarget.removeEventListener(Enums.Events.ELEMENT_DISABLED, cancel));
}
