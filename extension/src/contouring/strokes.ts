import { Enums } from '@cornerstonejs/tools';
import type { Roi } from '@core/anatomy';
import { ringAreaMm2, type Ring } from '@core/geometry';
import type { Run } from '../commands/run';
import type { Session } from '../service/Session';
import { shownImageId } from '../viewport/camera';
import { redrawOverlays, viewportsOf, type Viewport } from '../viewport/viewports';
import { lendOutline, lentOutlines, ringOf, takeBackOutlines } from './annotations';
import { chosenRoi } from './edit';
import { followViewports } from './follow';
import { findLevels, levelOn, levelsOf, withNewOutline } from './levels';
import { stackIn, tryStack, type Stack } from './stack';

const { MOUSE_UP, MOUSE_CLICK, MOUSE_DOUBLE_CLICK, TOUCH_END, TOUCH_TAP } = Enums.Events;
/** Less than this is a slip of the hand. */
const SMALLEST_OUTLINE_MM2 = 1;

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
function ringsAfter({ stack, rings }: Loan): Ring[] | null {
  const now = lentOutlines().map(outline => ({
    before: rings.get(outline.annotationUID),
    ring: ringOf(outline, stack.frame),
  }));
  const isUsable = (ring: Ring): boolean => ringAreaMm2(ring) >= SMALLEST_OUTLINE_MM2;
  const kept = now.flatMap(({ before, ring }) =>
    before ? [ring.join() === before.asLent || !isUsable(ring) ? before.ring : ring] : []
  );
  const added = now.filter(({ before, ring }) => !before && isUsable(ring)).map(({ ring }) => ring);
  const isSame = !added.length && [...rings.values()].every(({ ring }) => kept.includes(ring));
  return isSame ? null : added.reduce(withNewOutline, kept);
}

/** Lends Cornerstone the outlines under the pointer, and turns what its tools make of them into commands. */
export function listenToStrokes(session: Session, run: Run): void {
  const options = { capture: true, signal: session.signal };
  let loan: Loan | null = null;
  const viewportUnder = ({ target }: Event): Viewport | undefined =>
    viewportsOf(session.services).find(({ element }) => element.contains(target as Node));
  const endLoan = (): void => {
    loan = null;
    takeBackOutlines();
  };

  const prepare = (viewport: Viewport | undefined): void => {
    const { tool, isStroking } = session.state.contouring;
    const roi = chosenRoi(session);
    if (!viewport || !roi || !tool || tool === 'urethra' || isStroking) return;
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
    const rings = ringsAfter(loan);
    endLoan();
    session.update({ contouring: { isStroking: false } });
    if (rings) run('setOutlines', { roiNumber: roi.number, stack, rings });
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
    if (tool === 'urethra') {
      const { left, top } = viewport.element.getBoundingClientRect();
      const [x, y, z] = viewport.canvasToWorld([event.clientX - left, event.clientY - top]);
      return run('placeUrethra', { stack, point: [x, y, z] });
    }
    prepare(viewport);
    session.update({ contouring: { isStroking: true } });
  };

  document.addEventListener('pointermove', event => prepare(viewportUnder(event)), options);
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
    },
    options
  );
  session.watch(() => {
    const { tool, isStroking } = session.state.contouring;
    if (loan && !isStroking && (loan.roi !== chosenRoi(session) || !tool || tool === 'urethra')) {
      endLoan();
      redrawOverlays(session.services);
    }
  });
  session.onEnd(endLoan);
  followViewports(session);
}
