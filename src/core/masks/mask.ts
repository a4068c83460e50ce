import { range, sum } from 'd3-array';
import { addScaled, cross, dot, normalize, type Vec3 } from '../geometry';

/** A block of voxels, the first index running fastest. A value is the share of the voxel that is inside. */
export interface Mask {
  size: Vec3;
  /** The centre of the first voxel, in patient coordinates. */
  origin: Vec3;
  /** From one voxel to the next along each index. */
  steps: [Vec3, Vec3, Vec3];
  values: Uint8Array | Float32Array;
}

export type Grid = Omit<Mask, 'values'>;

/** 512 × 512 × 512. */
export const MAX_VOXELS = 2 ** 27;

export function positionIn({ origin, steps }: Grid, index: Vec3): Vec3 {
  return steps.reduce((point, step, axis) => addScaled(point, step, index[axis]), origin);
}

/** The normal of the planes of constant last index. */
export function normalOf({ steps }: Grid): Vec3 {
  return normalize(cross(steps[0], steps[1]));
}

export function planeStepOf(grid: Grid): number {
  return Math.abs(dot(grid.steps[2], normalOf(grid)));
}

export function volumeOf({ steps, values }: Mask): number {
  return sum(values) * Math.abs(dot(steps[2], cross(steps[0], steps[1])));
}

/** The smallest block that holds all the voxels inside, or null if there are none. */
export function cropMask(grid: Grid, isInside: (voxel: number) => boolean): Mask | null {
  const [columns, rows, planes] = grid.size;
  const low: Vec3 = [Infinity, Infinity, Infinity];
  const high: Vec3 = [-1, -1, -1];
  for (let k = 0, voxel = 0; k < planes; k++)
    for (let j = 0; j < rows; j++)
      for (let i = 0; i < columns; i++) {
        if (!isInside(voxel++)) continue;
        [low[0], low[1], low[2]] = [Math.min(low[0], i), Math.min(low[1], j), Math.min(low[2], k)];
        [high[0], high[1], high[2]] = [Math.max(high[0], i), Math.max(high[1], j), k];
      }
  if (high[0] < 0) return null;
  const size = high.map((last, axis) => last - low[axis] + 1) as Vec3;
  const values = new Uint8Array(size[0] * size[1] * size[2]);
  for (let k = low[2], next = 0; k <= high[2]; k++)
    for (let j = low[1]; j <= high[1]; j++)
      for (let i = low[0]; i <= high[0]; i++)
        values[next++] = Number(isInside(i + columns * (j + rows * k)));
  return { size, origin: positionIn(grid, low), steps: grid.steps, values };
}

/** The same voxels, indexed so that the planes of constant last index are those nearest to transverse. */
export function turnTransverse(mask: Mask): Mask {
  const turns = range(3).map(first => range(3).map(axis => (first + axis) % 3));
  const flatness = ([a, b]: number[]): number =>
    Math.abs(normalize(cross(mask.steps[a], mask.steps[b]))[2]);
  const axes = turns.reduce((best, turn) => (flatness(turn) > flatness(best) ? turn : best));
  if (axes[0] === 0) return mask;
  const pick = <Item>(items: Item[]): [Item, Item, Item] => [
    items[axes[0]],
    items[axes[1]],
    items[axes[2]],
  ];
  const size = pick(mask.size);
  const strides = pick([1, mask.size[0], mask.size[0] * mask.size[1]]);
  const values = mask.values.slice();
  for (let k = 0, next = 0; k < size[2]; k++)
    for (let j = 0; j < size[1]; j++)
      for (let i = 0; i < size[0]; i++)
        values[next++] = mask.values[i * strides[0] + j * strides[1] + k * strides[2]];
  return { size, origin: mask.origin, steps: pick(mask.steps), values };
}
