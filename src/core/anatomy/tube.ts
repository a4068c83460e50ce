import { mean, range, rollups } from 'd3-array';
import { round } from '../base';
import {
  addScaled,
  pointAt,
  subtract,
  toLocal,
  toPatient,
  type Frame,
  type Points,
  type Vec3,
} from '../geometry';
import { shapeInFrame, type RoiShape } from './roiShape';
import type { Roi } from './structureSet';

/** An 18 French catheter. */
const DIAMETER_MM = 6;
const STEP_MM = 1.25;
const CORNERS = 36;
const LENGTH_MM = { min: 5, max: 600 };

/** One point for each height, from the feet to the head. */
function centreLine(contours: Points[], frame: Frame): Vec3[] {
  const points = contours.flatMap(contour =>
    range(contour.length / 3).map(i => toLocal(frame, pointAt(contour, i)))
  );
  return rollups(
    points,
    level => [0, 1, 2].map(axis => mean(level, point => point[axis]) ?? 0) as Vec3,
    point => round(point[2], 1)
  )
    .map(([, centre]) => centre)
    .sort((a, b) => a[2] - b[2]);
}

function centreAt(line: Vec3[], z: number): Vec3 {
  const next = line.findIndex((point, i) => i > 0 && (i === line.length - 1 || point[2] > z));
  if (next < 0) return line[0];
  const along = subtract(line[next], line[next - 1]);
  return addScaled(line[next - 1], along, (z - line[next - 1][2]) / along[2]);
}

/** A circle at each depth, on the straight path between the points of `line`, whose z in the frame ascends. */
export function tubeContours(
  line: Vec3[],
  depths: number[],
  frame: Frame,
  diameterMm = DIAMETER_MM
): Points[] {
  const radiusMm = diameterMm / 2;
  return depths.map(z => {
    const [x, y] = centreAt(line, z);
    return Float64Array.from(
      range(CORNERS).flatMap(i => {
        const angle = (2 * Math.PI * i) / CORNERS;
        return toPatient(frame, [
          x + radiusMm * Math.cos(angle),
          y + radiusMm * Math.sin(angle),
          z,
        ]);
      }),
      value => round(value, 4)
    );
  });
}

/** Some systems mark the urethra by a line, or by a point on each slice. Null for any other ROI. */
export function tubeAlong(roi: Roi, frame: Frame): RoiShape | null {
  if (roi.contours.length || roi.defect || !roi.openContours) return null;
  const line = centreLine(roi.openContours, frame);
  const lengthMm = line.length ? line[line.length - 1][2] - line[0][2] : 0;
  if (lengthMm < LENGTH_MM.min || lengthMm > LENGTH_MM.max) return null;
  const steps = Math.round(lengthMm / STEP_MM);
  const depths = range(steps + 1).map(i => line[0][2] + (lengthMm * i) / steps);
  const contours = tubeContours(line, depths, frame);
  const shape = shapeInFrame({ ...roi, contours, otherContourCount: 0 }, frame);
  const warning = `"${roi.name}" is only a line or points, so the urethra was taken to be a tube of ${DIAMETER_MM} mm diameter along it. Contour it if it is wider.`;
  return shape.solid ? { ...shape, warnings: [warning] } : null;
}
