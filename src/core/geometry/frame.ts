import { type Points, addScaled, cross, dot, normalize, type Vec3 } from './vector';

/**
 * Axes turned to lie with a stack of slices: x to the patient's left, y to the back, z to the
 * head. The origin is the patient's, so for axial slices local and patient coordinates are equal.
 */
export interface Frame {
  x: Vec3;
  y: Vec3;
  z: Vec3;
}

export const AXIAL_FRAME: Frame = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

export function frameWithNormal(normal: Vec3): Frame {
  const z = normalize(normal);
  const across = Math.abs(z[0]) < 0.9 ? AXIAL_FRAME.x : AXIAL_FRAME.y;
  const x = normalize(addScaled(across, z, -dot(across, z)));
  return { x, y: cross(z, x), z };
}

export function toLocal(frame: Frame, point: Vec3): Vec3 {
  return [dot(point, frame.x), dot(point, frame.y), dot(point, frame.z)];
}

export function toPatient({ x, y, z }: Frame, [a, b, c]: Vec3): Vec3 {
  return [
    a * x[0] + b * y[0] + c * z[0],
    a * x[1] + b * y[1] + c * z[1],
    a * x[2] + b * y[2] + c * z[2],
  ];
}

/** Turns local points into the patient's, in place. */
export function pointsToPatient({ x, y, z }: Frame, points: Points): Points {
  for (let i = 0; i < points.length; i += 3) {
    const a = points[i];
    const b = points[i + 1];
    const c = points[i + 2];
    points[i] = a * x[0] + b * y[0] + c * z[0];
    points[i + 1] = a * x[1] + b * y[1] + c * z[1];
    points[i + 2] = a * x[2] + b * y[2] + c * z[2];
  }
  return points;
}
