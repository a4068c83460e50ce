import { bisectRight } from 'd3-array';
import {
  gridPoints,
  AXIAL_FRAME,
  cornersOf,
  pointAt,
  toLocal,
  toPatient,
  type Box,
  type Frame,
  type Points,
  type Vec2,
  type Vec3,
} from '../geometry';
import type { DoseField } from './seed';

/** Dose on a stack of frames. Coordinates are local to `frame`. */
export interface DoseGrid {
  frame: Frame;
  /** The centre of each frame's first voxel. */
  first: Vec2;
  /** Between columns, and between rows. */
  stepMm: Vec2;
  columns: number;
  rows: number;
  /** The z of each frame, ascending. */
  planesZ: number[];
  doseGy: Float32Array;
}

export function voxelCentres(grid: DoseGrid, z: number): Points {
  return gridPoints({ ...grid, z, stepMm: grid.stepMm[0] }, grid.stepMm[1]);
}

/** An axial grid over `box`, on multiples of the step. */
export function computeDoseGrid(field: DoseField, box: Box, stepMm: number): DoseGrid {
  const first = box.min.map(value => Math.floor(value / stepMm) * stepMm);
  const [columns, rows, frames] = box.max.map(
    (value, axis) => Math.ceil((value - first[axis]) / stepMm) + 1
  );
  const grid: DoseGrid = {
    frame: AXIAL_FRAME,
    first: [first[0], first[1]],
    stepMm: [stepMm, stepMm],
    columns,
    rows,
    planesZ: Array.from({ length: frames }, (_, k) => first[2] + k * stepMm),
    doseGy: new Float32Array(columns * rows * frames),
  };
  const points = voxelCentres(grid, 0);
  grid.planesZ.forEach((z, k) => {
    for (let i = 2; i < points.length; i += 3) points[i] = z;
    grid.doseGy.set(field(points), k * columns * rows);
  });
  return grid;
}

export function gridCorners({ frame, first, stepMm, columns, rows, planesZ }: DoseGrid): Vec3[] {
  const max: Vec3 = [
    first[0] + (columns - 1) * stepMm[0],
    first[1] + (rows - 1) * stepMm[1],
    planesZ[planesZ.length - 1],
  ];
  return cornersOf({ min: [...first, planesZ[0]], max }).map(corner => toPatient(frame, corner));
}

const EDGE_TOLERANCE = 1e-3;

/** Trilinear interpolation; NaN outside the grid. */
export function fieldOfGrid({
  frame,
  first,
  stepMm,
  columns,
  rows,
  planesZ,
  doseGy,
}: DoseGrid): DoseField {
  const doseAt = ([x, y, z]: Vec3): number => {
    const k = Math.max(0, Math.min(bisectRight(planesZ, z) - 1, planesZ.length - 2));
    const w = (z - planesZ[k]) / (planesZ[k + 1] - planesZ[k]);
    const column = (x - first[0]) / stepMm[0];
    const row = (y - first[1]) / stepMm[1];
    if (Math.min(column, row, w, columns - 1 - column, rows - 1 - row, 1 - w) < -EDGE_TOLERANCE)
      return NaN;
    const i = Math.max(0, Math.min(Math.floor(column), columns - 2));
    const j = Math.max(0, Math.min(Math.floor(row), rows - 2));
    const alongRow = (at: number): number =>
      doseGy[at] + (column - i) * (doseGy[at + 1] - doseGy[at]);
    const inFrame = (at: number): number =>
      (1 - row + j) * alongRow(at) + (row - j) * alongRow(at + columns);
    const corner = (k * rows + j) * columns + i;
    return Math.max(0, (1 - w) * inFrame(corner) + w * inFrame(corner + rows * columns));
  };
  return points =>
    Float64Array.from({ length: points.length / 3 }, (_, i) =>
      doseAt(toLocal(frame, pointAt(points, i)))
    );
}
