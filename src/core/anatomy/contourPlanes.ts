import { median } from 'd3-array';
import {
  addScaled,
  AXIAL_FRAME,
  cross,
  dot,
  frameWithNormal,
  magnitude,
  normalize,
  pointAt,
  ringAreaMm2,
  subtract,
  toLocal,
  type Frame,
  type Points,
  type Ring,
  type Vec3,
} from '../geometry';

export interface ContourPlane {
  z: number;
  rings: Ring[];
  /** Whether a contour here strays from the plane by more than rounding would explain. */
  isUneven?: boolean;
}

/** Exporters round z differently from one contour to the next. */
const SAME_PLANE_MM = 0.1;
const FLAT_MM = 0.25;
const NEARLY_FLAT_MM = 1;
/** A smaller tilt is rounding in the coordinates, not a tilt of the slices. */
const AXIAL_TOLERANCE_RADIANS = 5e-4;

function areaVector(contour: Points): Vec3 {
  const first = pointAt(contour, 0);
  let sum: Vec3 = [0, 0, 0];
  for (let i = 2; i < contour.length / 3; i++) {
    sum = addScaled(
      sum,
      cross(subtract(pointAt(contour, i - 1), first), subtract(pointAt(contour, i), first)),
      1
    );
  }
  return sum;
}

/** The frame whose z is the contours' mean normal, pointing towards the head. */
export function frameOfContours(contours: Points[]): Frame {
  const sum = contours
    .map(areaVector)
    .reduce((total, area) => addScaled(total, area, dot(total, area) < 0 ? -1 : 1), [0, 0, 0]);
  if (magnitude(sum) === 0) return AXIAL_FRAME;
  const normal = normalize(addScaled([0, 0, 0], sum, sum[2] < 0 ? -1 : 1));
  return Math.hypot(normal[0], normal[1]) < AXIAL_TOLERANCE_RADIANS
    ? AXIAL_FRAME
    : frameWithNormal(normal);
}

/** Sorts contours into planes of ascending z, or gives null if any does not lie flat in `frame`. */
export function groupIntoPlanes(contours: Points[], frame: Frame): ContourPlane[] | null {
  const flattened: { z: number; ring: Ring; isUneven: boolean }[] = [];
  for (const contour of contours) {
    const count = contour.length / 3;
    const ring = new Float64Array(2 * count);
    const heights = new Float64Array(count);
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < count; i++) {
      const [x, y, z] = toLocal(frame, pointAt(contour, i));
      ring[2 * i] = x;
      ring[2 * i + 1] = y;
      heights[i] = z;
      low = Math.min(low, z);
      high = Math.max(high, z);
    }
    if (high - low > NEARLY_FLAT_MM) return null;
    const isUneven = high - low > FLAT_MM;
    flattened.push({ z: isUneven ? (median(heights) ?? low) : (low + high) / 2, ring, isUneven });
  }
  const planes: ContourPlane[] = [];
  for (const { z, ring, isUneven } of flattened.sort((a, b) => a.z - b.z)) {
    const last = planes.at(-1);
    if (last && z - last.z < SAME_PLANE_MM) {
      last.rings.push(ring);
      last.isUneven ||= isUneven;
    } else planes.push({ z, rings: [ring], isUneven });
  }
  return planes;
}

/** A contour that is stored twice would cancel itself, whatever its direction or first point. */
export function withoutRepeats(rings: Ring[]): Ring[] {
  if (rings.length === 1) return rings;
  const signature = (ring: Ring): string => {
    let [left, top] = [Infinity, Infinity];
    for (let i = 0; i < ring.length; i += 2)
      [left, top] = [Math.min(left, ring[i]), Math.min(top, ring[i + 1])];
    return [left, top, ringAreaMm2(ring)].map(value => value.toFixed(3)).join();
  };
  return [...new Map(rings.map(ring => [signature(ring), ring])).values()];
}
