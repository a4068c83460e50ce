import { range, sum } from 'd3-array';
import { clamp } from '../../base';
import type { Seed } from '../../dose';
import { dot, type Vec3 } from '../../geometry';
import { pixelPlace, pixelSpan, SEED_BUILDS, WATER_PER_MM, type Part, type Scan } from './scanner';

// A seed is imaged as a scanner would: X-rays are traced through its metal, averaged over the
// slice's thickness, and filtered and projected back. Streaks, dark rims and the faintness of a
// seed that lies in the slice plane all follow from that.

const VIEWS = 36;
const RAY_MM = 0.08;
const RAYS_EACH_SIDE = 30;
const LAYER_MM = 0.12;
const PATCH_MM = 8;
const FILTERED_MM = 2 * RAY_MM;
const FILTERED_EACH_SIDE = Math.ceil(PATCH_MM / FILTERED_MM) + 1;
/** Metal takes out the soft X-rays first, so that more of it stops less than its share. */
const HARDENING = 0.12;

/** The length of a ray within a cylinder at the origin. */
function chordMm({ radiusMm, lengthMm }: Part, axis: Vec3, from: Vec3, direction: Vec3): number {
  const start = dot(from, axis);
  const pace = dot(direction, axis) || 1e-9;
  const a = Math.max(1 - pace * pace, 1e-9);
  const b = dot(from, direction) - start * pace;
  const room = b * b - a * (dot(from, from) - start * start - radiusMm * radiusMm);
  if (room <= 0) return 0;
  const middle = -start / pace;
  const half = Math.abs(lengthMm / 2 / pace);
  const enters = Math.max((-b - Math.sqrt(room)) / a, middle - half);
  return Math.max(0, Math.min((-b + Math.sqrt(room)) / a, middle + half) - enters);
}

/** A ramp filter under a cosine window, by distance in rays. */
export function reconstructionFilter({ sharpness, pixelMm }: Scan): number[] {
  const cutOff = Math.min(sharpness, 0.6 / pixelMm);
  const frequencies = range(0.005, 1, 0.01).map(share => share * cutOff);
  return range(2 * FILTERED_EACH_SIDE + RAYS_EACH_SIDE + 1).map(
    ray =>
      0.02 *
      cutOff *
      sum(
        frequencies,
        f => f * Math.cos((Math.PI * f) / cutOff / 2) * Math.cos(2 * Math.PI * f * ray * RAY_MM)
      )
  );
}

/** The share of X-rays stopped, for each view, layer and ray. */
function shadowsOf(parts: Part[], axis: Vec3, layers: number[]): Float32Array[][] {
  return range(VIEWS).map(view => {
    const [cos, sin] = [Math.cos((Math.PI * view) / VIEWS), Math.sin((Math.PI * view) / VIEWS)];
    const direction: Vec3 = [-sin, cos, 0];
    return layers.map(z => {
      const shadow = new Float32Array(2 * RAYS_EACH_SIDE + 1);
      for (let ray = 0; ray < shadow.length; ray++) {
        const across = (ray - RAYS_EACH_SIDE) * RAY_MM;
        const from: Vec3 = [across * cos, across * sin, z];
        if (!chordMm(parts[0], axis, from, direction)) continue;
        let depth = 0;
        for (const part of parts)
          depth += part.attenuationPerMm * chordMm(part, axis, from, direction);
        shadow[ray] = 1 - Math.exp(-depth / (1 + HARDENING * depth));
      }
      return shadow;
    });
  });
}

function filteredProjection(
  shadows: Float32Array[],
  shares: number[],
  filter: number[]
): Float32Array {
  const filtered = new Float32Array(2 * FILTERED_EACH_SIDE + 1);
  for (let ray = 0; ray <= 2 * RAYS_EACH_SIDE; ray++) {
    let stopped = 0;
    for (let layer = 0; layer < shares.length; layer++)
      stopped += shares[layer] * shadows[layer][ray];
    if (!stopped) continue;
    const depth = -Math.log(1 - stopped) * RAY_MM;
    for (let i = 0; i < filtered.length; i++)
      filtered[i] += depth * filter[Math.abs(2 * (i - FILTERED_EACH_SIDE) - ray + RAYS_EACH_SIDE)];
  }
  return filtered;
}

/** Adds a seed to the slices. No two seeds are made quite alike, hence `density`. */
export function addSeed(
  slices: Float32Array[],
  scan: Scan,
  filter: number[],
  { positionMm: [x, y, z], axis }: Pick<Seed, 'positionMm' | 'axis'>,
  density: number
): void {
  const reachMm = 2.25 * Math.abs(axis[2]) + 0.4;
  const layers = range(-reachMm + LAYER_MM / 2, reachMm, LAYER_MM);
  const shadows = shadowsOf(SEED_BUILDS[scan.seedBuild], axis, layers);
  const [[left, right], [top, bottom]] = [x, y].map(place => pixelSpan(scan, place, PATCH_MM));
  const huPerView = (density * 1000 * Math.PI) / VIEWS / WATER_PER_MM;
  // A helical scan's slice has sloping sides.
  const slopeMm = 0.3 + 0.4 * scan.sliceMm;
  scan.planesZ.forEach((planeZ, k) => {
    const shares = layers.map(
      layer =>
        (clamp(0.5 + (scan.sliceMm / 2 - Math.abs(z + layer - planeZ)) / slopeMm, 0, 1) *
          LAYER_MM) /
        scan.sliceMm
    );
    if (!sum(shares)) return;
    shadows.forEach((shadow, view) => {
      const filtered = filteredProjection(shadow, shares, filter);
      const [cos, sin] = [Math.cos((Math.PI * view) / VIEWS), Math.sin((Math.PI * view) / VIEWS)];
      for (let row = top; row <= bottom; row++)
        for (let column = left; column <= right; column++) {
          const dx = pixelPlace(scan, column) - x;
          const dy = pixelPlace(scan, row) - y;
          const fade = Math.min(1, 2 * (1 - (dx * dx + dy * dy) / (PATCH_MM * PATCH_MM)));
          if (fade <= 0) continue;
          const at = (dx * cos + dy * sin) / FILTERED_MM + FILTERED_EACH_SIDE;
          const i = Math.floor(at);
          slices[k][row * scan.pixels + column] +=
            fade * huPerView * (filtered[i] + (at - i) * (filtered[i + 1] - filtered[i]));
        }
    });
  });
}
