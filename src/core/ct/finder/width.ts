import { median, min, range } from 'd3-array';
import { clamp } from '../../base';
import type { Detail } from './detail';

const DIRECTIONS = range(8).map(i => (i * Math.PI) / 8);
const STEP_MM = 0.1;
/** Past the edge of most stones. */
const REACH_MM = 7;
const DENSEST_STONE_HU = 2400;
/** A seed is 0.8 mm thick, and looks this wide only on the softest scans. */
const WIDEST_SEED_MM = 3.5;
const WIDER_THAN_USUAL_MM = 1;

/**
 * The least width, in its slice, of the spot around a voxel, at half that voxel's height.
 * However a seed lies, it is as narrow as the scanner can show in one direction. A stone is not.
 */
export function measureWidthMm(detail: Detail, voxel: number): number {
  const { hu, size, stepMm } = detail;
  const [column, row] = [voxel % size[0], Math.floor(voxel / size[0]) % size[1]];
  const huAt = (angle: number, mm: number): number => {
    const x = clamp(column + (mm * Math.cos(angle)) / stepMm[0], 0, size[0] - 1.001);
    const y = clamp(row + (mm * Math.sin(angle)) / stepMm[1], 0, size[1] - 1.001);
    const corner = voxel + Math.floor(x) - column + (Math.floor(y) - row) * size[0];
    const along = (at: number): number => hu[at] + (x % 1) * (hu[at + 1] - hu[at]);
    return along(corner) + (y % 1) * (along(corner + size[0]) - along(corner));
  };
  const bothWays = DIRECTIONS.flatMap(angle => [angle, angle + Math.PI]);
  const halfHu = (hu[voxel] + (median(bothWays, angle => huAt(angle, REACH_MM)) ?? 0)) / 2;
  const reachMm = (angle: number): number => {
    let mm = STEP_MM / 2;
    while (mm < REACH_MM && huAt(angle, mm) > halfHu) mm += STEP_MM;
    return mm;
  };
  return min(DIRECTIONS, angle => reachMm(angle) + reachMm(angle + Math.PI)) ?? 0;
}

/** Whether the spot is too wide for a seed, and too dim for metal. Until `usualWidthMm` is known, only a large one is. */
export function isStone(detail: Detail, voxel: number, usualWidthMm = Infinity): boolean {
  const widestMm = Math.min(WIDEST_SEED_MM, usualWidthMm + WIDER_THAN_USUAL_MM);
  return (
    detail.hu[voxel] < DENSEST_STONE_HU &&
    !detail.isClipped[voxel] &&
    measureWidthMm(detail, voxel) > widestMm
  );
}
