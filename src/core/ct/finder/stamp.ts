import { cross, normalize, type Vec3 } from '../../geometry';
import type { CtGrid } from '../ctStack';

/** How every seed of one scan looks: a line, blurred. It is measured on the scan itself. */
export interface Look {
  lengthMm: number;
  /** Standard deviations of the blur, beyond that of the voxel itself. */
  xBlurMm: number;
  yBlurMm: number;
  zBlurMm: number;
  /** The summed brightness of one seed, in HU mm³. */
  mass: number;
}

/** A seed in the grid's coordinates. */
export interface Rod {
  centre: Vec3;
  axis: Vec3;
  /** Its summed brightness, where a usual seed's is 1. */
  weight: number;
}

/** x, y, z, two tilts and the weight. */
export const PARAMETERS = 6;

/** A rod's image, with its derivatives by each parameter. */
export interface Stamp {
  /** Ascending. */
  voxels: number[];
  values: number[];
  slopes: number[];
}

const BEADS = 5;
const REACH_SIGMAS = 3;
const NEGLIGIBLE_HU = 8;

/** The directions in which the two tilts turn an axis. */
export function tiltsOf(axis: Vec3): [Vec3, Vec3] {
  const first = normalize(cross(axis, Math.abs(axis[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  return [first, cross(axis, first)];
}

interface Profile {
  from: number;
  count: number;
  /** By voxel, then by bead: the share of the bead in that voxel, and its derivative by place. */
  shares: number[];
  slopes: number[];
}

function profileOf(grid: CtGrid, axis: number, beads: number[], blurMm: number): Profile {
  const [first, step] = [grid.firstMm[axis], grid.stepMm[axis]];
  const indexAt = (place: number): number => Math.round((place - first) / step);
  const from = Math.max(0, indexAt(Math.min(...beads) - REACH_SIGMAS * blurMm));
  const to = Math.min(grid.size[axis] - 1, indexAt(Math.max(...beads) + REACH_SIGMAS * blurMm));
  const [shares, slopes]: number[][] = [[], []];
  const [below, density]: number[][] = [[], []];
  for (let edge = from; edge <= to + 1; edge++) {
    for (let b = 0; b < BEADS; b++) {
      // Page's logistic approximation of the normal distribution.
      const u = (first + (edge - 0.5) * step - beads[b]) / blurMm;
      const share = 1 / (1 + Math.exp(-u * (1.5976 + 0.070566 * u * u)));
      const slope = (share * (1 - share) * (1.5976 + 0.211698 * u * u)) / blurMm;
      if (edge > from) {
        shares.push(share - below[b]);
        slopes.push(density[b] - slope);
      }
      below[b] = share;
      density[b] = slope;
    }
  }
  return { from, count: to - from + 1, shares, slopes };
}

/** The line is drawn as a row of beads, each of which is a product of three profiles. */
export function stampOf(grid: CtGrid, look: Look, { centre, axis, weight }: Rod): Stamp {
  const offsets = Array.from(
    { length: BEADS },
    (_, b) => ((b + 0.5) / BEADS - 0.5) * look.lengthMm
  );
  const [px, py, pz] = centre.map((middle, a) =>
    profileOf(
      grid,
      a,
      offsets.map(offset => middle + offset * axis[a]),
      [look.xBlurMm, look.yBlurMm, look.zBlurMm][a]
    )
  );
  const scale = (weight * look.mass) / BEADS / (grid.stepMm[0] * grid.stepMm[1] * grid.stepMm[2]);
  const [u, v] = tiltsOf(axis);
  const stamp: Stamp = { voxels: [], values: [], slopes: [] };
  for (let k = 0; k < pz.count; k++)
    for (let j = 0; j < py.count; j++)
      for (let i = 0; i < px.count; i++) {
        let value = 0;
        for (let b = 0; b < BEADS; b++)
          value += px.shares[i * BEADS + b] * py.shares[j * BEADS + b] * pz.shares[k * BEADS + b];
        if (value * scale < NEGLIGIBLE_HU) continue;
        let [dx, dy, dz, du, dv] = [0, 0, 0, 0, 0];
        for (let b = 0; b < BEADS; b++) {
          const x = px.shares[i * BEADS + b];
          const y = py.shares[j * BEADS + b];
          const z = pz.shares[k * BEADS + b];
          const gx = scale * px.slopes[i * BEADS + b] * y * z;
          const gy = scale * x * py.slopes[j * BEADS + b] * z;
          const gz = scale * x * y * pz.slopes[k * BEADS + b];
          dx += gx;
          dy += gy;
          dz += gz;
          du += offsets[b] * (gx * u[0] + gy * u[1] + gz * u[2]);
          dv += offsets[b] * (gx * v[0] + gy * v[1] + gz * v[2]);
        }
        stamp.voxels.push(
          ((pz.from + k) * grid.size[1] + py.from + j) * grid.size[0] + px.from + i
        );
        stamp.values.push(value * scale);
        stamp.slopes.push(dx, dy, dz, du, dv, (value * scale) / weight);
      }
  return stamp;
}
