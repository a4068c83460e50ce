import { pairs, sum } from 'd3-array';
import { Region, ringAreaMm2, type Ring, type Vec2 } from '@core/geometry';

// Cornerstone closes whatever is dragged, so a slip of the mouse would take an outline's place.

/** A stroke may end this share of its length from where it should: four fifths of a circle pass. */
const MISS_SHARE = 0.25;
/** A slice keeps at least this share of its area through one stroke. */
const KEPT_SHARE = 0.2;

export interface Stroke {
  /** Where the pointer went, in the slice's plane. */
  path: Vec2[];
  /** The outline that the stroke started on, if it did not make a new one. */
  startedOn: Ring | null;
  /** How near to an outline the pointer counts as on it. */
  reachMm: number;
}

function apart([x, y]: Vec2, [otherX, otherY]: Vec2): number {
  return Math.hypot(otherX - x, otherY - y);
}

/** How far the pointer went after it was last on the outline, or crossed it. */
function measureTail(path: Vec2[], outline: Ring, reachMm: number): number {
  const region = new Region([outline]);
  const last = path.findLastIndex(
    (point, i) =>
      region.distanceToOutline(...point) <= reachMm ||
      (i > 1 && region.contains(...point) !== region.contains(...path[i - 1]))
  );
  return sum(pairs(path.slice(Math.max(0, last)), apart));
}

/** Why a stroke that would turn a slice's rings from `before` to `after` is taken for a slip, if it is. */
export function explainSlip(
  { path, startedOn, reachMm }: Stroke,
  before: Ring[],
  after: Ring[]
): string | null {
  const end = path[path.length - 1];
  const missMm = MISS_SHARE * sum(pairs(path, apart));
  if (!startedOn && apart(path[0], end) > missMm)
    return 'The stroke was not closed, so nothing was changed. End it near where it began.';
  if (startedOn && measureTail(path, startedOn, reachMm) > missMm)
    return 'The stroke did not come back to the outline, so nothing was changed. Start and end on the outline.';
  const replacedMm2 = sum(before, ring => (after.includes(ring) ? 0 : ringAreaMm2(ring)));
  const drawnMm2 = sum(after, ring => (before.includes(ring) ? 0 : ringAreaMm2(ring)));
  return drawnMm2 < KEPT_SHARE * replacedMm2
    ? 'The new outline is much smaller than the one that it would replace, so nothing was changed. If you meant it, press Clear slice and draw it again.'
    : null;
}
