import { blur2, median, pairs, range, sum } from 'd3-array';
import {
  addScaled,
  boxAround,
  patientCornersOf,
  solidContains,
  toLocal,
  toPatient,
  type Points,
  type Solid,
  type Vec3,
} from '../geometry';
import { contoursOfMask, type Mask } from '../masks';
import { TRANSFER_PIXEL_MM } from '../rt';
import { invert, moveDirection, movePoint, type Transform } from './transform';

/** A slice is sampled at this many depths. */
const DEPTH_SAMPLES = 8;
const MAX_PIXELS = 10_000;
/** A tip that covers less of a slice than this gets no contour. */
const SMALLEST_AREA_MM2 = 0.5;

/** The slices that the gland is drawn on, with those that it skips and those beyond its ends. */
function listSlices(
  { slabs }: Solid,
  lowZ: number,
  highZ: number
): { depths: number[]; stepMm: number } {
  const drawn = slabs.map(slab => slab.z);
  const stepMm = median(pairs(drawn, (a, b) => b - a)) ?? slabs[0].toZ - slabs[0].fromZ;
  const [first, last] = [drawn[0], drawn[drawn.length - 1]];
  const beyond = (mm: number): number[] =>
    range(1, Math.max(0, mm) / stepMm + 3).map(i => i * stepMm);
  const between = pairs(drawn).flatMap(([a, b]) => {
    const count = Math.max(1, Math.round((b - a) / stepMm));
    return range(count).map(i => a + ((b - a) * i) / count);
  });
  const depths = [
    ...beyond(first - lowZ)
      .map(mm => first - mm)
      .reverse(),
    ...between,
    last,
    ...beyond(highZ - last).map(mm => last + mm),
  ];
  return { depths, stepMm };
}

/**
 * As many whole pixels as the shares add up to. A flat end that reaches a little way into a slice fills
 * many pixels equally, and of those the innermost are kept.
 */
function keepFullest(shares: Float32Array, width: number): Uint8Array {
  const height = shares.length / width;
  const around = shares.slice();
  blur2({ data: around, width, height }, width / 6, height / 6);
  const rank = shares.map((share, i) => share && share + around[i] / DEPTH_SAMPLES);
  const fullestFirst = range(shares.length).sort((a, b) => rank[b] - rank[a]);
  const kept = new Uint8Array(shares.length);
  for (const i of fullestFirst.slice(0, Math.round(sum(shares)))) kept[i] = 1;
  return kept;
}

/**
 * The moved solid, as contours on the gland's slices. Each contour has the mean area of the solid over
 * the thickness of its slice, so that even a lesion on two or three slices keeps its volume.
 */
export function moveOntoSlices(
  solid: Solid,
  transform: Transform,
  gland: Solid
): { contours: Points[]; stepMm: number } {
  const { frame } = gland;
  const { min, max } = boxAround(
    patientCornersOf(solid).map(corner => toLocal(frame, movePoint(transform, corner)))
  );
  const pixelMm = Math.max(
    TRANSFER_PIXEL_MM,
    Math.sqrt(((max[0] - min[0]) * (max[1] - min[1])) / MAX_PIXELS)
  );
  const [columns, rows] = [0, 1].map(axis => Math.ceil((max[axis] - min[axis]) / pixelMm) + 2);
  const [x, y] = [min[0] - pixelMm / 2, min[1] - pixelMm / 2];
  const steps = [frame.x, frame.y, frame.z].map(axis =>
    addScaled([0, 0, 0], axis, pixelMm)
  ) as Mask['steps'];
  const back = invert(transform);
  const [across, down] = steps.map(step => toLocal(solid.frame, moveDirection(back, step)));
  const { depths, stepMm } = listSlices(gland, min[2], max[2]);

  const contours = range(1, depths.length - 1).flatMap(k => {
    const [fromZ, toZ] = [(depths[k - 1] + depths[k]) / 2, (depths[k] + depths[k + 1]) / 2];
    if (toZ < min[2] || fromZ > max[2]) return [];
    const values = new Float32Array(columns * rows);
    for (let sample = 0.5; sample < DEPTH_SAMPLES; sample++) {
      const corner: Vec3 = [x, y, fromZ + ((toZ - fromZ) * sample) / DEPTH_SAMPLES];
      const start = toLocal(solid.frame, movePoint(back, toPatient(frame, corner)));
      for (let j = 0; j < rows; j++) {
        const rowStart = addScaled(start, down, j);
        for (let i = 0; i < columns; i++)
          if (solidContains(solid, addScaled(rowStart, across, i)))
            values[j * columns + i] += 1 / DEPTH_SAMPLES;
      }
    }
    if (sum(values) * pixelMm ** 2 < SMALLEST_AREA_MM2) return [];
    const origin = toPatient(frame, [x, y, depths[k]]);
    return contoursOfMask({
      size: [columns, rows, 1],
      origin,
      steps,
      values: keepFullest(values, columns),
    });
  });
  return { contours, stepMm };
}
