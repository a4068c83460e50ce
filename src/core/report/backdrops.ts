import { greatest, group, least, quantileSorted, range } from 'd3-array';
import type { Anatomy } from '../anatomy';
import { clamp } from '../base';
import type { CtSlice } from '../ct';
import { dot, subtract, toPatient, type Box, type Frame, type Vec2 } from '../geometry';
import type { Plan } from '../implant';
import type { Picture } from './parts';
import { layOutPlanes } from './seedPlanes';

/** An image of the study. Its pixels are read only if a seed plane is near. */
export interface ImageSlice extends Pick<
  CtSlice,
  | 'seriesInstanceUid'
  | 'frameOfReferenceUid'
  | 'frame'
  | 'positionMm'
  | 'pixelMm'
  | 'columns'
  | 'rows'
> {
  isCt: boolean;
  /** Row by row, and higher where the image is brighter. In a CT, Hounsfield units. */
  readValues(): Promise<ArrayLike<number>>;
}

export interface Backdrop {
  picture: Picture;
  /** How far the image lies from the plane, towards the base. */
  offsetMm: number;
}

/** All pictures together. At a byte each at worst, they keep the PDF under 3 MB. */
const MAX_PIXELS = 1_800_000;
const FINEST_STEP_MM = 0.25;
/** The cosine of a tilt that moves an image by about a millimetre at the edge of a map. */
const PARALLEL = Math.cos((1.5 * Math.PI) / 180);
/** Below white, so that light lines show over the image. */
const BRIGHTEST = 190;
const SOFT_TISSUE_HU: Vec2 = [-160, 240];

interface Raster {
  box: Box;
  columns: number;
  rows: number;
}

/** The image's values at the centres of the raster's pixels, or NaN beyond its edge. */
function resample(
  slice: ImageSlice,
  values: ArrayLike<number>,
  { box, columns, rows }: Raster,
  frame: Frame,
  z: number
): Float32Array {
  const [width, height] = subtract(box.max, box.min);
  const pixelAt = (i: number, j: number): Vec2 => {
    const x = box.min[0] + ((i + 0.5) * width) / columns;
    const y = box.min[1] + ((j + 0.5) * height) / rows;
    const from = subtract(toPatient(frame, [x, y, z]), slice.positionMm);
    return [
      dot(from, slice.frame.x) / slice.pixelMm[0],
      dot(from, slice.frame.y) / slice.pixelMm[1],
    ];
  };
  const [[u0, v0], [u1, v1], [u2, v2]] = [pixelAt(0, 0), pixelAt(1, 0), pixelAt(0, 1)];
  const samples = new Float32Array(columns * rows).fill(NaN);
  for (let j = 0; j < rows; j++)
    for (let i = 0; i < columns; i++) {
      const u = u0 + i * (u1 - u0) + j * (u2 - u0);
      const v = v0 + i * (v1 - v0) + j * (v2 - v0);
      if (u < 0 || v < 0 || u >= slice.columns - 1 || v >= slice.rows - 1) continue;
      const at = Math.floor(v) * slice.columns + Math.floor(u);
      const below = at + slice.columns;
      const upper = values[at] + (u % 1) * (values[at + 1] - values[at]);
      const lower = values[below] + (u % 1) * (values[below + 1] - values[below]);
      samples[j * columns + i] = upper + (v % 1) * (lower - upper);
    }
  return samples;
}

/** One window for all slices. Planning systems file ultrasound as CT too, but that has no negative values. */
function chooseWindow(sampled: Float32Array[], isCt: boolean): Vec2 {
  const some = sampled.flatMap(samples => range(0, samples.length, 97).map(i => samples[i]));
  const sorted = some.filter(Number.isFinite).sort((a, b) => a - b);
  if (isCt && sorted[0] < 0) return SOFT_TISSUE_HU;
  const [low, high] = [0.002, 0.998].map(share => quantileSorted(sorted, share) ?? 0);
  return [low, high > low ? high : low + 1];
}

/** The series that was contoured or else, of those that lie along the seed planes, the largest. */
function chooseSlices(
  slices: ImageSlice[],
  { frame, frameOfReferenceUid }: Anatomy,
  contouredSeriesUid: string
): ImageSlice[] {
  const bySeries = group(
    slices.filter(
      slice =>
        slice.frameOfReferenceUid === frameOfReferenceUid &&
        Math.abs(dot(slice.frame.z, frame.z)) > PARALLEL
    ),
    slice => slice.seriesInstanceUid
  );
  return bySeries.get(contouredSeriesUid) ?? greatest(bySeries.values(), all => all.length) ?? [];
}

/** For each of the report's seed planes, the image that lies on it or nearest to it; else null. */
export async function readBackdrops(
  plan: Plan,
  anatomy: Anatomy,
  slices: ImageSlice[],
  contouredSeriesUid = ''
): Promise<(Backdrop | null)[]> {
  const { frame } = anatomy;
  const { box, planes, reachMm } = layOutPlanes(plan, anatomy);
  const [width, height] = subtract(box.max, box.min);
  const stepMm = Math.max(FINEST_STEP_MM, Math.sqrt((planes.length * width * height) / MAX_PIXELS));
  const [columns, rows] = [width, height].map(mm => Math.ceil(mm / stepMm));
  const parallel = chooseSlices(slices, anatomy, contouredSeriesUid);
  const sampled = await Promise.all(
    planes.map(async ({ z }) => {
      const middle = toPatient(frame, [box.min[0] + width / 2, box.min[1] + height / 2, z]);
      const offsetOf = ({ positionMm, frame: { z: normal } }: ImageSlice): number =>
        dot(subtract(positionMm, middle), normal) / dot(frame.z, normal);
      const slice = least(parallel, other => Math.abs(offsetOf(other)));
      if (!slice || Math.abs(offsetOf(slice)) > reachMm + 0.01) return null;
      const samples = resample(slice, await slice.readValues(), { box, columns, rows }, frame, z);
      return { samples, offsetMm: offsetOf(slice) };
    })
  );
  const [low, high] = chooseWindow(
    sampled.flatMap(plane => (plane ? [plane.samples] : [])),
    parallel.every(slice => slice.isCt)
  );
  return sampled.map(plane => {
    if (!plane) return null;
    const greys = new Uint8Array(columns * rows);
    for (let i = 0; i < greys.length; i++)
      greys[i] = BRIGHTEST * clamp((plane.samples[i] - low) / (high - low), 0, 1);
    return { picture: { columns, rows, greys }, offsetMm: plane.offsetMm };
  });
}
