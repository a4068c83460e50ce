import { contours } from 'd3-contour';
import { dot } from './vector';
import { pointsToPatient, frameWithNormal, toLocal, toPatient, type Frame } from './frame';
import { slabAt, solidContains, patientCornersOf, type Solid } from './solid';
import { boxAround, pointAt, type Points, type Vec2, type Vec3 } from './vector';

/** The plane of points whose z in `frame` is `z`. */
export interface Plane {
  frame: Frame;
  z: number;
}

/** Sample points on a plane, row by row. */
export interface PlaneGrid extends Plane {
  first: Vec2;
  stepMm: number;
  columns: number;
  rows: number;
}

/** A line in patient coordinates. */
export type Outline = Vec3[];

const MAX_GRID_POINTS = 60_000;

export function planeThrough(point: Vec3, normal: Vec3): Plane {
  const frame = frameWithNormal(normal);
  return { frame, z: dot(point, frame.z) };
}

function isParallel(a: Frame, b: Frame): boolean {
  return Math.abs(dot(a.z, b.z)) > 0.99999;
}

/** A grid that covers the shadow of `around` on the plane; coarser than asked only if it is huge. */
export function gridOn(
  plane: Plane,
  around: Vec3[],
  marginMm: number,
  finestStepMm: number
): PlaneGrid {
  const { min, max } = boxAround(
    around.map(point => toLocal(plane.frame, point)),
    marginMm
  );
  const [width, height] = [max[0] - min[0], max[1] - min[1]];
  const stepMm = Math.max(finestStepMm, Math.sqrt((width * height) / MAX_GRID_POINTS));
  return {
    ...plane,
    first: [min[0], min[1]],
    stepMm,
    columns: Math.ceil(width / stepMm) + 1,
    rows: Math.ceil(height / stepMm) + 1,
  };
}

/** The points of a grid, row by row. Its rows may have a step of their own. */
export function gridPoints(
  { frame, z, first, stepMm, columns, rows }: PlaneGrid,
  rowStepMm = stepMm
): Points {
  const points = new Float64Array(3 * columns * rows);
  for (let row = 0, next = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      points[next++] = first[0] + column * stepMm;
      points[next++] = first[1] + row * rowStepMm;
      points[next++] = z;
    }
  }
  return pointsToPatient(frame, points);
}

/** The closed lines, in the plane's own x and y, where `values` pass `level`. */
export function traceRings(grid: PlaneGrid, values: ArrayLike<number>, level: number): Vec2[][] {
  const traced = contours()
    .size([grid.columns, grid.rows])
    .contour(values as number[], level);
  // d3 puts sample i at i + 0.5.
  return traced.coordinates
    .flat()
    .map(ring =>
      ring.map(([i, j]): Vec2 => [
        grid.first[0] + (i - 0.5) * grid.stepMm,
        grid.first[1] + (j - 0.5) * grid.stepMm,
      ])
    );
}

export function traceOutlines(
  grid: PlaneGrid,
  values: ArrayLike<number>,
  level: number
): Outline[] {
  return traceRings(grid, values, level).map(ring =>
    ring.map(([x, y]) => toPatient(grid.frame, [x, y, grid.z]))
  );
}

/** 1 at the points inside the solid, 0 elsewhere. */
export function insideMask(solid: Solid, points: Points): Float64Array {
  const mask = new Float64Array(points.length / 3);
  for (let i = 0; i < mask.length; i++)
    mask[i] = Number(solidContains(solid, toLocal(solid.frame, pointAt(points, i))));
  return mask;
}

/** Where a plane cuts a solid: the contours themselves on a parallel plane, a tracing on any other. */
export function crossSection(solid: Solid, plane: Plane): Outline[] {
  if (!isParallel(solid.frame, plane.frame)) {
    const grid = gridOn(plane, patientCornersOf(solid), 1, 0.25);
    return traceOutlines(grid, insideMask(solid, gridPoints(grid)), 0.5);
  }
  const z = plane.z * Math.sign(dot(solid.frame.z, plane.frame.z));
  return (slabAt(solid, z)?.region.rings ?? []).map(ring =>
    Array.from({ length: ring.length / 2 }, (_, i) =>
      toPatient(solid.frame, [ring[2 * i], ring[2 * i + 1], z])
    )
  );
}
