import { SEED_LENGTH_MM } from '../dose';
import type { Region, Solid, Vec2 } from '../geometry';

/** Negative inside the region. Only exact up to `withinMm`, which spares far regions the work. */
function distanceToWall(region: Region, x: number, y: number, withinMm: number): number {
  const toBox = Math.max(
    region.min[0] - x,
    x - region.max[0],
    region.min[1] - y,
    y - region.max[1]
  );
  if (toBox > withinMm) return toBox;
  return region.contains(x, y) ? -1 : region.distanceToOutline(x, y);
}

/**
 * The highest z at which a needle coming from the perineum may leave a seed's centre, keeping its
 * whole path clear of the organ. Infinity if it never comes too close. An organ that `goesOn`
 * is taken to reach the perineum below its lowest contour.
 */
export function deepestClearZ(
  { slabs }: Solid,
  [x, y]: Vec2,
  clearanceMm: number,
  goesOn = true
): number {
  let deepestZ = Infinity;
  slabs.forEach(({ region, fromZ }, i) => {
    let wallMm = distanceToWall(region, x, y, clearanceMm);
    if (i > 0) {
      // Between planes the wall is taken to slide from one contour to the next.
      const { centroid } = slabs[i - 1].region;
      const shift = [0, 1].map(axis => (region.centroid[axis] - centroid[axis]) / 2);
      wallMm = Math.min(wallMm, distanceToWall(region, x + shift[0], y + shift[1], clearanceMm));
    }
    if (wallMm >= clearanceMm) return;
    const reachMm = Math.sqrt(clearanceMm ** 2 - Math.max(0, wallMm) ** 2);
    deepestZ = Math.min(
      deepestZ,
      i === 0 && goesOn ? -Infinity : fromZ - reachMm - SEED_LENGTH_MM / 2
    );
  });
  return deepestZ;
}
