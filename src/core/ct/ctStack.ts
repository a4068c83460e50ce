import { greatest, groups, median, pairs, sort } from 'd3-array';
import { countOf, InputError, round } from '../base';
import {
  boxAround,
  distance,
  dot,
  patientCornersOf,
  toLocal,
  type Box,
  type Frame,
  type Solid,
  type Vec3,
} from '../geometry';
import type { CtSlice } from './ctSlice';

/** Seeds are looked for this far from the target. Further off they add under 1 % to its dose. */
export const SEARCH_MARGIN_MM = 20;
/** Room for the whole image of a seed at the edge of the search, and for the tissue around it. */
const CROP_MARGIN_MM = SEARCH_MARGIN_MM + 6;
const MAX_SLICE_STEP_MM = 5;
const MAX_PIXEL_MM = 1.5;
const TESTED = { sliceStepMm: 3, pixelMm: 1 };
/** A seed at the edge of the gland reaches this far past it. */
const SEED_REACH_MM = 5;
const MOST_STRAY_PLANES = 3;
/** 512 × 512 × 512. */
const MAX_VOXELS = 2 ** 27;

/** The part of a CT around the target, as an even grid. */
export interface CtGrid {
  frame: Frame;
  /** The centre of the first voxel, in the frame's coordinates. */
  firstMm: Vec3;
  stepMm: Vec3;
  /** Columns, rows and slices. */
  size: Vec3;
  thicknessMm: number;
}

export interface CtStack {
  grid: CtGrid;
  /** The images that the grid is cut from, in its order. */
  slices: CtSlice[];
  firstColumn: number;
  firstRow: number;
  warnings: string[];
}

export interface CtVolume extends CtGrid {
  /** Hounsfield units, columns running fastest. */
  hu: Float32Array;
}

const mm = (value: number): string => `${round(value, 2)} mm`;

/** Scanners file a picture of where the slices lie among them. */
function withoutStrayPlanes(slices: CtSlice[]): CtSlice[] {
  const axisOf = ({ frame }: CtSlice): unknown => greatest([0, 1, 2], i => Math.abs(frame.z[i]));
  const [, main = []] = greatest(groups(slices, axisOf), ([, alike]) => alike.length) ?? [];
  return slices.length - main.length <= MOST_STRAY_PLANES ? main : slices;
}

function checkAlike(slices: CtSlice[]): void {
  const [first] = slices;
  const differs = (slice: CtSlice): boolean =>
    distance(slice.frame.x, first.frame.x) + distance(slice.frame.y, first.frame.y) > 1e-3 ||
    slice.pixelMm.some((side, axis) => Math.abs(side - first.pixelMm[axis]) > 1e-4) ||
    slice.columns !== first.columns ||
    slice.rows !== first.rows;
  if (slices.some(differs))
    throw new InputError(
      'The CT slices differ in orientation, size or pixel spacing, so they are not one volume. Export one reconstruction.'
    );
}

function checkUpright(origins: Vec3[], pixelMm: number): void {
  const [x0, y0, z0] = origins[0];
  for (const [x, y, z] of origins.toReversed()) {
    const sidewaysMm = Math.hypot(x - x0, y - y0);
    if (sidewaysMm > 0.25 * pixelMm)
      throw new InputError(
        `The CT slices are not stacked squarely, as with a gantry tilt of ${round((Math.atan2(sidewaysMm, z - z0) * 180) / Math.PI, 1)}°. Reconstruct or resample the scan without tilt.`
      );
  }
}

/** The step between slices, which must be even and leave nothing unscanned. */
function evenStep(planes: number[], thicknessMm: number | null): number {
  const steps = pairs(planes, (a, b) => b - a);
  const usual = median(steps) ?? 0;
  if (steps.some(step => step < 0.01))
    throw new InputError(
      'Two CT slices lie in the same place, so the series holds more than one scan. Export one of them.'
    );
  const odd = steps.findIndex(step => Math.abs(step - usual) > 0.1 * usual);
  if (odd >= 0)
    throw new InputError(
      `The CT has a gap or uneven slices: those at ${mm(planes[odd])} and ${mm(planes[odd + 1])} are ${mm(steps[odd])} apart, and most are ${mm(usual)}. Seeds could be missed. Export every slice.`
    );
  if (thicknessMm && usual > 1.25 * thicknessMm)
    throw new InputError(
      `The CT has gaps: its slices are ${mm(thicknessMm)} thick but ${mm(usual)} apart. Seeds could be missed. Export every slice.`
    );
  return (planes[planes.length - 1] - planes[0]) / steps.length;
}

/** How far the scan reaches past the target, at the side where it reaches least. */
function coverageWarnings(scanned: Box, target: Box): string[] {
  const spareMm = Math.min(
    ...[0, 1, 2].flatMap(axis => [
      target.min[axis] - scanned.min[axis],
      scanned.max[axis] - target.max[axis],
    ])
  );
  if (spareMm < -0.5)
    throw new InputError(
      `The CT does not cover the target, which reaches ${mm(-spareMm)} beyond it. Export the whole scan.`
    );
  return spareMm < SEED_REACH_MM
    ? [
        `The CT ends ${mm(Math.max(0, spareMm))} from the target, so seeds outside it may be missed.`,
      ]
    : [];
}

function resolutionWarnings({ stepMm, thicknessMm }: CtGrid): string[] {
  const [pixelMm, sliceMm] = [Math.max(stepMm[0], stepMm[1]), Math.max(stepMm[2], thicknessMm)];
  const facts = `The CT has pixels of ${mm(pixelMm)} and slices of ${mm(sliceMm)}`;
  const remedy = `Reconstruct it with at most ${mm(TESTED.pixelMm)} and ${mm(TESTED.sliceStepMm)}.`;
  if (pixelMm > MAX_PIXEL_MM || sliceMm > MAX_SLICE_STEP_MM + 0.01)
    throw new InputError(`${facts}, too coarse to tell seeds apart. ${remedy}`);
  return pixelMm > TESTED.pixelMm + 0.01 || sliceMm > TESTED.sliceStepMm + 0.01
    ? [`${facts}, coarser than the seed finder was tested on. Check every seed. ${remedy}`]
    : [];
}

/** Chooses and checks the part of one CT series that lies around the target. */
export function stackAround(series: CtSlice[], target: Solid): CtStack {
  const all = groups(series, slice => `${slice.sopInstanceUid} ${slice.frameIndex}`).map(
    ([, [slice]]) => slice
  );
  const unique = withoutStrayPlanes(all);
  checkAlike(unique);
  const { frame, pixelMm, columns, rows } = unique[0];
  const planeOf = (slice: CtSlice): number => dot(slice.positionMm, frame.z);
  const box = boxAround(patientCornersOf(target).map(corner => toLocal(frame, corner)));
  const slices = sort(unique, planeOf).filter(
    slice =>
      planeOf(slice) >= box.min[2] - CROP_MARGIN_MM && planeOf(slice) <= box.max[2] + CROP_MARGIN_MM
  );
  if (slices.length < 3)
    throw new InputError(
      `The CT does not cover the target: ${slices.length} of its ${unique.length} slices are near it. Export the whole scan that was contoured.`
    );
  const origins = slices.map(slice => toLocal(frame, slice.positionMm));
  checkUpright(origins, Math.min(...pixelMm));
  const stepMm: Vec3 = [...pixelMm, evenStep(slices.map(planeOf), slices[0].thicknessMm)];
  const counts = [columns, rows, slices.length];
  const at = (index: (axis: number) => number): Vec3 =>
    origins[0].map((start, axis) => start + index(axis) * stepMm[axis]) as Vec3;
  const coverage = coverageWarnings({ min: at(() => -0.5), max: at(a => counts[a] - 0.5) }, box);

  const indexOf = (place: number, axis: number): number =>
    Math.round((place - origins[0][axis]) / stepMm[axis]);
  const from = box.min.map((low, axis) =>
    axis < 2 ? Math.max(0, indexOf(low - CROP_MARGIN_MM, axis)) : 0
  );
  const grid: CtGrid = {
    frame,
    firstMm: at(axis => from[axis]),
    stepMm,
    size: box.max.map(
      (high, axis) => Math.min(counts[axis], indexOf(high + CROP_MARGIN_MM, axis) + 1) - from[axis]
    ) as Vec3,
    thicknessMm: slices[0].thicknessMm ?? stepMm[2],
  };
  grid.size[2] = slices.length;
  if (grid.size[0] * grid.size[1] * grid.size[2] > MAX_VOXELS)
    throw new InputError(
      `The CT has ${grid.size.join(' × ')} voxels around the target, over the limit of 512 × 512 × 512. Reconstruct it with larger voxels.`
    );
  const strays =
    unique.length < all.length
      ? [
          `The CT series has ${countOf(all.length - unique.length, 'image')} in another plane than its slices, which the search left out.`,
        ]
      : [];
  const lossy = slices.some(slice => slice.isLossy)
    ? ['The CT has been through lossy compression, which may hide faint seeds.']
    : [];
  return {
    grid,
    slices,
    firstColumn: from[0],
    firstRow: from[1],
    warnings: [...coverage, ...resolutionWarnings(grid), ...lossy, ...strays],
  };
}

export function emptyVolume({ grid }: CtStack): CtVolume {
  return { ...grid, hu: new Float32Array(grid.size[0] * grid.size[1] * grid.size[2]) };
}

/** Copies the stack's part of its `k`th image, so that no more than one image need be in memory. */
export function fillSlice(
  volume: CtVolume,
  stack: CtStack,
  k: number,
  hu: ArrayLike<number>
): void {
  const [columns, rows] = volume.size;
  for (let row = 0; row < rows; row++) {
    const from = (stack.firstRow + row) * stack.slices[k].columns + stack.firstColumn;
    for (let i = 0; i < columns; i++) volume.hu[(k * rows + row) * columns + i] = hu[from + i];
  }
}
