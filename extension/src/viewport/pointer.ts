import { Enums } from '@cornerstonejs/core';
import { utilities } from '@cornerstonejs/tools';
import { subtract, toLocal, type Frame, type Vec2, type Vec3 } from '@core/geometry';
import type { Run } from '../commands/run';
import { MOUSE_TOOLS } from '../id';
import type { Session } from '../service/Session';
import { crosshairsGesture, GESTURES, type Gesture, type Press } from './gestures';
import { isTransverse, sceneOf } from './scene';
import { seedGesture } from './seedGesture';
import { redrawOverlays, viewportsOf, type Viewport } from './viewports';

// Cornerstone holds every click back for 400 ms, in case a second follows. Edits must show at once,
// so while one of our mouse tools is active the pointer is read here.

const DRAG_FROM_PIXELS = 4;

/** The canvas point under the pointer, for the viewport that it is over. */
export const cursors = new WeakMap<Viewport, Vec2>();

function canvasPoint({ element }: Viewport, { clientX, clientY }: MouseEvent): Vec2 {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

export function worldPoint(viewport: Viewport, event: MouseEvent): Vec3 {
  return [...viewport.canvasToWorld(canvasPoint(viewport, event))];
}

/** The gesture, with the frame that its drags are measured in; or why there is none. */
function start(
  onTemplate: (press: Press) => Gesture,
  press: Omit<Press, 'template'>
): [Gesture, Frame] | string {
  const { scene, point, run } = press;
  const { plan, template, problem } = scene.session.derived;
  if (onTemplate === GESTURES[MOUSE_TOOLS.crosshairs])
    return [crosshairsGesture(press), scene.plane.frame];
  if (plan?.kind === 'found' && onTemplate === GESTURES[MOUSE_TOOLS.edit])
    return [seedGesture(scene, point, run), scene.plane.frame];
  if (!template)
    return problem ?? "This plan's seeds lie on no known template. Correct them with Edit Seeds.";
  if (!isTransverse(scene, template.frame)) return 'Edit on the transverse view.';
  return [onTemplate({ ...press, template }), template.frame];
}

export function listenToPointer(session: Session, run: Run): void {
  const options = { capture: true, signal: session.signal };
  const viewportUnder = ({ target }: Event): Viewport | undefined =>
    viewportsOf(session.services).find(
      ({ element }) => target instanceof Node && element.contains(target)
    );
  const gestureIn = (viewport?: Viewport): (typeof GESTURES)[string] =>
    viewport &&
    GESTURES[session.services.toolGroupService.getActiveToolForViewport(viewport.id) ?? ''];

  const press = (down: PointerEvent): void => {
    const viewport = viewportUnder(down);
    const startGesture = gestureIn(viewport);
    const scene = viewport && startGesture && down.button === 0 && sceneOf(session, viewport);
    if (!scene) return;
    const point = worldPoint(viewport, down);
    const started = start(startGesture, { scene, point, run });
    if (typeof started === 'string') return session.notify('info', started);
    const [gesture, frame] = started;
    const byMm = (event: PointerEvent): Vec2 =>
      toLocal(frame, subtract(worldPoint(viewport, event), point)).slice(0, 2) as Vec2;
    const held = { capture: true, signal: session.begin('gesture') };
    let dragging = false;
    const release = (): void => {
      session.cancel('gesture');
      if (!dragging) return;
      run('setView', { drag: null });
      gesture.release?.();
    };
    document.addEventListener(
      'pointermove',
      move => {
        dragging ||=
          Math.hypot(move.clientX - down.clientX, move.clientY - down.clientY) >= DRAG_FROM_PIXELS;
        if (dragging) gesture.drag?.(byMm(move));
      },
      held
    );
    document.addEventListener(
      'pointerup',
      up => {
        release();
        if (dragging) gesture.drop?.(byMm(up), up.shiftKey);
        else gesture.click?.(up.shiftKey);
      },
      held
    );
    document.addEventListener('pointercancel', release, held);
  };

  let hovered: Viewport | undefined;
  const hover = (event: PointerEvent): void => {
    const before = hovered;
    if (before) cursors.delete(before);
    hovered = viewportUnder(event);
    if (hovered) cursors.set(hovered, canvasPoint(hovered, event));
    utilities.triggerAnnotationRenderForViewportIds(
      [before, hovered].flatMap(viewport => viewport?.id ?? [])
    );
  };

  // Each view's crosshairs show where the others are.
  document.addEventListener(
    Enums.Events.IMAGE_RENDERED,
    event =>
      gestureIn(viewportUnder(event)) === crosshairsGesture && redrawOverlays(session.services),
    options
  );
  document.addEventListener('pointerdown', press, options);
  document.addEventListener('pointermove', hover, options);
  // Two quick edits are not a request to change the layout.
  document.addEventListener(
    'dblclick',
    event => gestureIn(viewportUnder(event)) && event.stopPropagation(),
    options
  );
}
