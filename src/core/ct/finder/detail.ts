import { median, range } from 'd3-array';
import type { Vec3 } from '../../geometry';
import type { CtGrid, CtVolume } from '../ctStack';

/** Wider than any seed's image and narrower than a bone. */
const TOP_HAT_MM = 5;
/** Finer pixels than this show nothing more of a seed, and only cost time. */
const FINEST_PIXEL_MM = 0.42;
/** Gas is raised to this, or the wall between two pockets would stand out as a seed does. */
const FAT_HU = -100;
const LEAST_CEILING_HU = 1500;

/** What stands out of a CT's slices and is small: seeds, calcifications and the rims of bones. */
export interface Detail extends CtGrid {
  hu: Float32Array;
  /** Hounsfield units above the surroundings. */
  excess: Float32Array;
  /** 1 where the scanner's scale ran out, so that the true value is at least the one given. */
  isClipped: Uint8Array;
  noiseHu: number;
}

export function placeOf({ size, firstMm, stepMm }: CtGrid, index: number): Vec3 {
  const row = Math.floor(index / size[0]);
  return [
    firstMm[0] + (index % size[0]) * stepMm[0],
    firstMm[1] + (row % size[1]) * stepMm[1],
    firstMm[2] + Math.floor(row / size[1]) * stepMm[2],
  ];
}

/** The voxels within a box around a point, in ascending order. */
export function voxelsNear({ size, firstMm, stepMm }: CtGrid, centre: Vec3, reach: Vec3): number[] {
  const [xs, ys, zs] = centre.map((middle, axis) => {
    const indexAt = (place: number): number => Math.round((place - firstMm[axis]) / stepMm[axis]);
    return range(
      Math.max(0, indexAt(middle - reach[axis])),
      Math.min(size[axis], indexAt(middle + reach[axis]) + 1)
    );
  });
  const voxels: number[] = [];
  for (const z of zs)
    for (const y of ys) for (const x of xs) voxels.push((z * size[1] + y) * size[0] + x);
  return voxels;
}

/** The value at which the scale ends, known by the many voxels that share it. */
function ceilingOf(hu: Float32Array): number {
  let [highest, count] = [-Infinity, 0];
  for (const value of hu) {
    if (value > highest) [highest, count] = [value, 0];
    if (value === highest) count++;
  }
  return count >= 3 && highest >= LEAST_CEILING_HU ? highest : Infinity;
}

function binned(volume: CtVolume): Omit<Detail, 'excess' | 'noiseHu'> {
  const { size, stepMm, firstMm } = volume;
  const bin = stepMm.map((step, axis) => (axis < 2 ? Math.ceil(FINEST_PIXEL_MM / step) : 1));
  const [columns, rows, slices] = size.map((count, axis) => Math.floor(count / bin[axis]));
  const hu = new Float32Array(columns * rows * slices);
  const isClipped = new Uint8Array(hu.length);
  const ceiling = ceilingOf(volume.hu);
  for (let z = 0; z < slices; z++)
    for (let y = 0; y < rows * bin[1]; y++)
      for (let x = 0; x < columns * bin[0]; x++) {
        const value = volume.hu[(z * size[1] + y) * size[0] + x];
        const to = (z * rows + Math.floor(y / bin[1])) * columns + Math.floor(x / bin[0]);
        hu[to] += Math.max(FAT_HU, value) / (bin[0] * bin[1]);
        if (value >= ceiling) isClipped[to] = 1;
      }
  return {
    ...volume,
    firstMm: firstMm.map((first, axis) => first + ((bin[axis] - 1) * stepMm[axis]) / 2) as Vec3,
    stepMm: stepMm.map((step, axis) => step * bin[axis]) as Vec3,
    size: [columns, rows, slices],
    hu,
    isClipped,
  };
}

/** The least (`sign` 1) or greatest (-1) value near each voxel, along x or y. */
function extreme(values: Float32Array, grid: CtGrid, axis: 0 | 1, sign: number): Float32Array {
  const radius = Math.round(TOP_HAT_MM / 2 / grid.stepMm[axis]);
  const [stride, length] = [axis ? grid.size[0] : 1, grid.size[axis]];
  const result = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const at = Math.floor(i / stride) % length;
    const last = i + Math.min(radius, length - 1 - at) * stride;
    let least = Infinity;
    for (let j = i - Math.min(radius, at) * stride; j <= last; j += stride)
      least = Math.min(least, sign * values[j]);
    result[i] = sign * least;
  }
  return result;
}

/** A top-hat filter in the slice plane: the image less its morphological opening. */
export function detailOf(volume: CtVolume): Detail {
  const image = binned(volume);
  const inPlane = (values: Float32Array, sign: number): Float32Array =>
    extreme(extreme(values, image, 0, sign), image, 1, sign);
  const opened = inPlane(inPlane(image.hu, 1), -1);
  const excess = image.hu.map((value, i) => value - opened[i]);
  // An opening follows the troughs of the noise, so plain tissue stands a little above it.
  const tissue = range(0, excess.length, 37)
    .filter(i => opened[i] > FAT_HU)
    .map(i => excess[i]);
  const offset = median(tissue) ?? 0;
  return {
    ...image,
    excess: excess.map(value => value - offset),
    noiseHu: 1.4826 * (median(tissue, value => Math.abs(value - offset)) ?? 0),
  };
}

/** The voxels above `least` that none of their 26 neighbours exceeds, highest first. */
export function peaksOf(grid: CtGrid, values: Float32Array, least: number): number[] {
  const peaks: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least || values[i - 1] >= values[i] || values[i + 1] > values[i]) continue;
    const around = voxelsNear(grid, placeOf(grid, i), grid.stepMm);
    if (around.every(j => (j < i ? values[j] < values[i] : values[j] <= values[i]))) peaks.push(i);
  }
  return peaks.sort((a, b) => values[b] - values[a]);
}

export function voxelAt(grid: CtGrid, place: Vec3): number {
  return voxelsNear(grid, place, [0, 0, 0])[0];
}
