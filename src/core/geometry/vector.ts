export type Vec2 = [number, number];
export type Vec3 = [number, number, number];

/** Many points as x, y, z, x, y, z … */
export type Points = Float64Array;

export interface Box {
  min: Vec3;
  max: Vec3;
}

export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function addScaled(a: Vec3, b: Vec3, factor: number): Vec3 {
  return [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor];
}

export function subtract(a: Vec3, b: Vec3): Vec3 {
  return addScaled(a, b, -1);
}

export function magnitude(a: Vec3): number {
  return Math.sqrt(dot(a, a));
}

export function distance(a: Vec3, b: Vec3): number {
  return magnitude(subtract(a, b));
}

export function normalize(a: Vec3): Vec3 {
  const length = magnitude(a);
  return [a[0] / length, a[1] / length, a[2] / length];
}

export function pointAt(points: ArrayLike<number>, index: number): Vec3 {
  return [points[3 * index], points[3 * index + 1], points[3 * index + 2]];
}

export function boxAround(points: Iterable<Vec3>, marginMm = 0): Box {
  const box: Box = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      box.min[axis] = Math.min(box.min[axis], point[axis] - marginMm);
      box.max[axis] = Math.max(box.max[axis], point[axis] + marginMm);
    }
  }
  return box;
}

export function cornersOf({ min, max }: Box): Vec3[] {
  return [min[0], max[0]].flatMap(x =>
    [min[1], max[1]].flatMap(y => [min[2], max[2]].map((z): Vec3 => [x, y, z]))
  );
}

export function centreOf({ min, max }: Box): Vec3 {
  return addScaled(min, subtract(max, min), 0.5);
}
