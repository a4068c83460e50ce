import { splines } from '@cornerstonejs/tools';
import type { Vec2 } from '@core/geometry';
import type { Session } from '../service/Session';
import type { ClickedOutline } from '../service/state/contouring';
import { chosenRoi } from './edit';

export const FEWEST_POINTS = 3;
const STEPS_BETWEEN_POINTS = 8;

/** The points clicked so far, while their tool and their structure are still chosen. */
export function pendingOutline(session: Session): ClickedOutline | null {
  const { tool, clicked } = session.state.contouring;
  return tool === 'points' && clicked?.roiNumber === chosenRoi(session)?.number ? clicked : null;
}

/** A smooth line through the points. Too few to enclose anything are given back as they are. */
export function curveThrough(points: Vec2[]): Vec2[] {
  if (points.length < FEWEST_POINTS) return points;
  const spline = new splines.CatmullRomSpline();
  spline.closed = true;
  spline.resolution = STEPS_BETWEEN_POINTS;
  spline.setControlPoints(points);
  // Its last point repeats the first.
  return spline.getPolylinePoints().slice(0, -1);
}
