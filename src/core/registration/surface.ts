import { bisectLeft, median } from 'd3-array';
import { memoizeByObject } from '../base';
import { addScaled, dot, normalize, subtract, toPatient, type Solid, type Vec3 } from '../geometry';

export interface SurfacePoint {
  position: Vec3;
  /** Outwards. */
  normal: Vec3;
}

/** Points about `pitchMm` apart, in ascending z of the patient. */
export interface Surface {
  points: SurfacePoint[];
  depths: number[];
  pitchMm: number;
}

/** The gland's volume is cut into about this many voxels. */
const VOXELS = 12_000;
const SPARE_VOXELS = 3;

interface Voxels {
  first: Vec3;
  size: Vec3;
  shares: Float32Array;
}

function overlap(from: number, to: number, centre: number, width: number): number {
  return Math.max(0, Math.min(to, centre + width / 2) - Math.max(from, centre - width / 2)) / width;
}

/** How much of each voxel is inside. Averaging over a whole slice smooths away the steps between contours. */
function voxelize({ box, slabs }: Solid, pitchMm: number): Voxels {
  const sliceMm = Math.max(pitchMm, median(slabs, slab => slab.toZ - slab.fromZ) ?? 0);
  const spareMm = SPARE_VOXELS * pitchMm + sliceMm / 2;
  const first = box.min.map(mm => mm - spareMm) as Vec3;
  const size = first.map((mm, axis) => Math.ceil((box.max[axis] + spareMm - mm) / pitchMm)) as Vec3;
  const [columns, rows, planes] = size;
  const shares = new Float32Array(columns * rows * planes);
  for (const { region, fromZ, toZ } of slabs) {
    const slice = new Float32Array(columns * rows);
    for (let j = 0; j < rows; j++)
      for (const offset of [-1 / 3, 0, 1 / 3]) {
        const xs = region.crossingsAt(first[1] + (j + offset) * pitchMm);
        for (let n = 0; n < xs.length; n += 2)
          for (let i = 0; i < columns; i++)
            slice[j * columns + i] +=
              overlap(xs[n], xs[n + 1], first[0] + i * pitchMm, pitchMm) / 3;
      }
    for (let k = 0; k < planes; k++) {
      const weight = overlap(fromZ, toZ, first[2] + k * pitchMm, sliceMm);
      if (weight)
        for (let n = 0; n < slice.length; n++) shares[k * slice.length + n] += weight * slice[n];
    }
  }
  return { first, size, shares };
}

/** The solid's smoothed surface: where half of a voxel is inside. */
export const traceSurface = memoizeByObject((solid: Solid): Surface => {
  const [width, height, length] = subtract(solid.box.max, solid.box.min);
  const pitchMm = Math.cbrt(
    Math.max(1000 * solid.volumeCc, (width * height * length) / 8) / VOXELS
  );
  const { first, size, shares } = voxelize(solid, pitchMm);
  const strides = [1, size[0], size[0] * size[1]];
  const outwardsAt = (n: number): Vec3 =>
    strides.map(step => shares[n - step] - shares[n + step]) as Vec3;
  const points: SurfacePoint[] = [];
  for (let n = strides[2]; n < shares.length - 2 * strides[2]; n++)
    for (let axis = 0; axis < 3; axis++) {
      const next = n + strides[axis];
      if (shares[n] < 0.5 === shares[next] < 0.5) continue;
      const along = (0.5 - shares[n]) / (shares[next] - shares[n]);
      const index = strides.map(
        (step, i) => (Math.floor(n / step) % size[i]) + (i === axis ? along : 0)
      ) as Vec3;
      const outwards = addScaled(outwardsAt(n), subtract(outwardsAt(next), outwardsAt(n)), along);
      if (!dot(outwards, outwards)) continue;
      points.push({
        position: toPatient(solid.frame, addScaled(first, index, pitchMm)),
        normal: toPatient(solid.frame, normalize(outwards)),
      });
    }
  points.sort((a, b) => a.position[2] - b.position[2]);
  return { points, depths: points.map(({ position }) => position[2]), pitchMm };
});

export function findNearest({ points, depths }: Surface, [x, y, z]: Vec3): SurfacePoint {
  const start = bisectLeft(depths, z);
  let nearest = 0;
  let leastSquared = Infinity;
  for (let step = -1; step <= 1; step += 2)
    for (let i = step < 0 ? start - 1 : start; i >= 0 && i < depths.length; i += step) {
      const dz = depths[i] - z;
      if (dz * dz >= leastSquared) break;
      const { position } = points[i];
      const dx = position[0] - x;
      const dy = position[1] - y;
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared >= leastSquared) continue;
      leastSquared = squared;
      nearest = i;
    }
  return points[nearest];
}

/** Each point stands for a small disc of the surface, so the gaps between points add nothing. */
export function distanceToSurface(surface: Surface, point: Vec3): number {
  const { position, normal } = findNearest(surface, point);
  const offset = subtract(point, position);
  const acrossMm = dot(offset, normal);
  const alongMm = Math.sqrt(Math.max(0, dot(offset, offset) - acrossMm ** 2));
  return Math.hypot(acrossMm, Math.max(0, alongMm - surface.pitchMm));
}
