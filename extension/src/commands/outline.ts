import { InputError } from '@core/base';
import type { Vec2 } from '@core/geometry';
import { curveThrough, FEWEST_POINTS, pendingOutline } from '../contouring/clickedOutline';
import { levelOn, levelsOf, neighboursOf, withNewOutline } from '../contouring/levels';
import { reachMmIn, stackInView, type Stack } from '../contouring/stack';
import type { Session } from '../service/Session';
import { requireRoi, setOutlines } from './contour';

function dropPoints(session: Session): void {
  session.update({ contouring: { clicked: null } });
}

/** On the slice where the points were clicked, whichever is shown now. */
function closeOutline(session: Session): void {
  const clicked = pendingOutline(session);
  if (!clicked) return;
  if (clicked.points.length < FEWEST_POINTS) return dropPoints(session);
  const [roi, stack] = [requireRoi(session), stackInView(session)];
  if (!stack.depths.includes(clicked.z))
    throw new InputError(
      'These points were clicked on another series. Show it again, or press Esc to drop them.'
    );
  const before = levelOn(levelsOf(roi, stack), stack, clicked.z)?.rings ?? [];
  const rings = withNewOutline(before, Float64Array.from(curveThrough(clicked.points).flat()));
  setOutlines(session, { roiNumber: roi.number, stack: { ...stack, shownZ: clicked.z }, rings });
  dropPoints(session);
}

/** Commands that give a slice its outline without a stroke. */
export const outlineCommands = {
  closeOutline,
  dropPoints,

  /** A click on the first point closes the outline, and so does going on to another slice. */
  addPoint(session: Session, { stack, point }: { stack: Stack; point: Vec2 }): void {
    if (pendingOutline(session)?.z !== stack.shownZ) closeOutline(session);
    const points = pendingOutline(session)?.points ?? [];
    const isOn = (other?: Vec2): boolean =>
      !!other && Math.hypot(other[0] - point[0], other[1] - point[1]) < reachMmIn(stack);
    if (points.length >= FEWEST_POINTS && isOn(points[0])) return closeOutline(session);
    if (isOn(points.at(-1))) return;
    const roiNumber = requireRoi(session).number;
    session.update({
      contouring: { clicked: { roiNumber, z: stack.shownZ, points: [...points, point] } },
    });
  },

  removePoint(session: Session): void {
    const clicked = pendingOutline(session);
    if (!clicked || clicked.points.length === 1) return dropPoints(session);
    session.update({
      contouring: { clicked: { ...clicked, points: clicked.points.slice(0, -1) } },
    });
  },

  copyOutline(session: Session, { from }: { from: 'base' | 'apex' }): void {
    const [roi, stack] = [requireRoi(session), stackInView(session)];
    const level = neighboursOf(levelsOf(roi, stack), stack, stack.shownZ)[from];
    if (!level)
      throw new InputError(`"${roi.name}" has no contour on the ${from} side of this slice.`);
    setOutlines(session, { roiNumber: roi.number, stack, rings: level.rings });
  },
};
