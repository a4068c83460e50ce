import { median, min, range } from 'd3-array';
import { clamp } from '../../base';
import type { Vec2 } from '../../geometry';
import type { Detail } from './detail';

const RAYS = range(16).map(i => (i * Math.PI) / 8);
const STEP_MM = 0.1;
/** Past the edge of most stones. */
const REACH_MM = 7;
const DENSEST_STONE_HU = 2400;
/** A seed is 0.8 mm thick, and looks this wide only on the softest scans. */
const WIDEST_SEED_MM = 3.5;
/** Where the scale ends below a seed's peak, half of what is left lies low on its flank. */
const WIDEST_CLIPPED_MM = 4.5;
const WIDER_THAN_USUAL_MM = 1;

function go([x, y]: Vec2, angle: number, mm: number): Vec2 {
  return [x + mm * Math.cos(angle), y + mm * Math.sin(angle)];
}

/**
 * The least width, in its slice, of the spot around a voxel, at half that voxel's height.
 * However a seed lies, it is as narrow as the scanner can show in one direction. A stone is not.
 */
export function measureWidthMm(detail: Detail, voxel: number): number {
  const { hu, size, stepMm } = detail;
  const [column, row] = [voxel % size[0], Math.floor(voxel / size[0]) % size[1]];
  const huAt = ([xMm, yMm]: Vec2): number => {
    const x = clamp(column + xMm / stepMm[0], 0, size[0] - 1.001);
    const y = clamp(row + yMm / stepMm[1], 0, size[1] - 1.001);
    const corner = voxel + Math.floor(x) - column + (Math.floor(y) - row) * size[0];
    const along = (at: number): number => hu[at] + (x % 1) * (hu[at + 1] - hu[at]);
    return along(corner) + (y % 1) * (along(corner + size[0]) - along(corner));
  };
  const halfHu = (hu[voxel] + (median(RAYS, angle => huAt(go([0, 0], angle, REACH_MM))) ?? 0)) / 2;
  const castRays = (from: Vec2): number[] =>
    RAYS.map(angle => {
      let mm = STEP_MM / 2;
      while (mm < REACH_MM && huAt(go(from, angle, mm)) > halfHu) mm += STEP_MM;
      return mm;
    });
  // The brightest voxel of a flat stone may lie at its rim, where a chord is short.
  const middle = castRays([0, 0]).reduce<Vec2>(
    (sum, mm, i) => go(sum, RAYS[i], (2 * mm) / RAYS.length),
    [0, 0]
  );
  const reaches = castRays(huAt(middle) > halfHu ? middle : [0, 0]);
  const half = RAYS.length / 2;
  return min(range(half), i => reaches[i] + reaches[i + half]) ?? 0;
}

/** Whether the spot is too wide for a seed, and too dim for metal. Until `usualWidthMm` is known, only a large one is. */
export function isStone(detail: Detail, voxel: number, usualWidthMm = Infinity): boolean {
  const widestMm = detail.isClipped[voxel]
    ? WIDEST_CLIPPED_MM
    : Math.min(WIDEST_SEED_MM, usualWidthMm + WIDER_THAN_USUAL_MM);
  return detail.hu[voxel] < DENSEST_STONE_HU && measureWidthMm(detail, voxel) > widestMm;
}
