import { Enums } from '@cornerstonejs/tools';
import type { Roi } from '@core/anatomy';
import { ringAreaMm2, toLocal, type Ring, type Vec2 } from '@core/geometry';
import type { Run } from '../commands/run';
import type { Session } from '../service/Session';
import type { ContourTool } from '../service/state/contouring';
import { shownImageId } from '../viewport/camera';
import { worldPoint } from '../viewport/pointer';
import { redrawOverlays, viewportsOf, type Viewport } from '../viewport/viewports';
import { lendOutline, lentOutlines, ringOf, takeBackOutlines } from './annotations';
import { pendingOutline } from './clickedOutline';
import { chosenRoi } from './edit';
import { followViewports } from './follow';
import { findLevels, levelOn, levelsOf, withNewOutline } from './levels';
import { explainSlip } from './slips';
import { reachMmIn, stackIn, tryStack, type Stack } from './stack';

const { MOUSE_UP, MOUSE_CLICK, MOUSE_DOUBLE_CLICK, TOUCH_END, TOUCH_TAP } = Enums.Events;
/** Less than this is a slip of the hand. */
const SMALLEST_OUTLINE_MM2 = 1;

const POINT_KEYS: Partial<Record<string, 'closeOutline' | 'removePoint' | 'dropPoints'>> = {
  Enter: 'closeOutline',
  Backspace: 'removePoint',
  Escape: 'dropPoints',
};

function isDragged(tool: ContourTool | null): boolean {
  return tool === 'draw' || tool === 'push';
}

interface Loan {
  roi: Roi;
  stack: Stack;
  /** By annotation: the ring, and what Cornerstone's copy of it was before any stroke. */
  rings: Map<string | undefined, { ring: Ring; asLent: string }>;
}

function lend(roi: Roi, stack: Stack): Loan {
  const level = levelOn(findLevels(roi, stack) ?? [], stack, stack.shownZ);
  const rings = (level?.rings ?? []).map((ring, i) => {
    // The sculptor sizes itself by the outline that it last touched, so names are used again.
    const outline = lendOutline(stack, ring, { uid: `seed-plan-outline-${i}` });
    return [outline.annotationUID, { ring, asLent: ringOf(outline, stack.frame).join() }] as const;
  });
  return { roi, stack, rings: new Map(rings) };
}

/** The slice's rings after a stroke, or null if it changed nothing. */
function ringsAfter({ stack, rings }: Loan): { rings: Ring[]; startedOn: Ring | null } | null {
  const now = new Map(
    lentOutlines()
      .map(outline => [outline.annotationUID, ringOf(outline, stack.frame)] as const)
      .filter(([, ring]) => ringAreaMm2(ring) >= SMALLEST_OUTLINE_MM2)
  );
  const kept = [...rings].map(([uid, { ring, asLent }]) => {
    const edited = now.get(uid);
    return edited && edited.join() !== asLent ? edited : ring;
  });
  const added = [...now].filter(([uid]) => !rings.has(uid)).map(([, ring]) => ring);
  const startedOn = [...rings.values()].find(({ ring }) => !kept.includes(ring))?.ring ?? null;
  return added.length || startedOn
    ? { rings: added.reduce(withNewOutline, kept), startedOn }
    : null;
}

/** Where the pointer is on the shown slice. */
function pointOn({ viewport, frame }: Stack, event: MouseEvent): Vec2 {
  const [x, y] = toLocal(frame, worldPoint(viewport, event));
  return [x, y];
}

/** Lends Cornerstone the outlines under the pointer, and turns what its tools make of them into commands. */
export function listenToStrokes(session: Session, run: Run): void {
  const options = { capture: true, signal: session.signal };
  let loan: Loan | null = null;
  let path: Vec2[] = [];
  const viewportUnder = ({ target }: Event): Viewport | undefined =>
    viewportsOf(session.services).find(({ element }) => element.contains(target as Node));
  const endLoan = (): void => {
    loan = null;
    takeBackOutlines();
  };

  const prepare = (viewport: Viewport | undefined): void => {
    const { tool, isStroking } = session.state.contouring;
    const roi = chosenRoi(session);
    if (!viewport || !roi || !isDragged(tool) || isStroking) return;
    const { stack: lent } = loan ?? {};
    if (loan?.roi === roi && lent?.viewport === viewport && lent.imageId === shownImageId(viewport))
      return;
    endLoan();
    const stack = tryStack(() => stackIn(session, viewport));
    if (typeof stack !== 'string') loan = lend(roi, stack);
  };

  const finish = (): void => {
    if (!loan || !session.state.contouring.isStroking) return;
    const { roi, stack } = loan;
    const before = [...loan.rings.values()].map(({ ring }) => ring);
    const after = ringsAfter(loan);
    endLoan();
    session.update({ contouring: { isStroking: false } });
    if (!after) return;
    const { rings, startedOn } = after;
    const slip =
      session.state.contouring.tool === 'draw' &&
      explainSlip({ path, startedOn, reachMm: reachMmIn(stack) }, before, rings);
    if (slip) session.notify('info', slip);
    else run('setOutlines', { roiNumber: roi.number, stack, rings });
  };

  const move = (event: PointerEvent): void => {
    if (loan && session.state.contouring.isStroking && event.buttons)
      path.push(pointOn(loan.stack, event));
    prepare(viewportUnder(event));
  };

  const press = (event: PointerEvent): void => {
    const { tool } = session.state.contouring;
    const viewport = viewportUnder(event);
    if (!tool || !viewport || event.button !== 0 || !(event.target instanceof HTMLCanvasElement))
      return;
    finish();
    const roi = chosenRoi(session);
    const stack = tryStack(() => {
      const found = stackIn(session, viewport);
      if (roi && tool !== 'urethra') levelsOf(roi, found);
      return found;
    });
    if (typeof stack === 'string' || (!roi && tool !== 'urethra')) {
      // No mouse event follows, so Cornerstone starts no outline.
      event.preventDefault();
      return session.notify(
        'info',
        typeof stack === 'string' ? stack : 'Add or choose a structure first.'
      );
    }
    if (tool === 'urethra')
      return run('placeUrethra', { stack, point: worldPoint(viewport, event) });
    if (tool === 'points') return run('addPoint', { stack, point: pointOn(stack, event) });
    path = [pointOn(stack, event)];
    prepare(viewport);
    session.update({ contouring: { isStroking: true } });
  };

  document.addEventListener('pointermove', move, options);
  document.addEventListener('pointerdown', press, options);
  // Once the tool, which listens on the viewport itself, has had the event.
  for (const type of [MOUSE_UP, MOUSE_CLICK, MOUSE_DOUBLE_CLICK, TOUCH_END, TOUCH_TAP])
    document.addEventListener(type, () => queueMicrotask(finish), options);
  // Two quick clicks are not a request to change the layout.
  document.addEventListener(
    'dblclick',
    event => {
      if (!session.state.contouring.tool || !viewportUnder(event)) return;
      event.stopPropagation();
      finish();
      if (pendingOutline(session)) run('closeOutline');
    },
    options
  );
  document.addEventListener(
    'keydown',
    event => {
      const command = POINT_KEYS[event.key];
      if (!command || !pendingOutline(session) || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      event.stopPropagation();
      run(command);
    },
    options
  );
  session.watch(() => {
    const { tool, isStroking } = session.state.contouring;
    if (loan && !isStroking && (loan.roi !== chosenRoi(session) || !isDragged(tool))) {
      endLoan();
      redrawOverlays(session.services);
    }
  });
  session.onEnd(endLoan);
  followViewports(session);
}
