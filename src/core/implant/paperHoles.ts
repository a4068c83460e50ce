import { greatest, mean } from 'd3-array';
import { structureIn, type Anatomy } from '../anatomy';
import type { Vec2 } from '../geometry';
import type { Settings } from '../settings';

/** The paper's rules: inside the widest contour, away from the urethra, and not in front of it. */
export function isPaperHole(anatomy: Anatomy, paper: Settings['paper'], [x, y]: Vec2): boolean {
  const urethra = structureIn(anatomy, 'urethra');
  if (!greatest(anatomy.target.solid.slabs, slab => slab.region.areaMm2)?.region.contains(x, y))
    return false;
  if (!urethra) return true;
  const regions = urethra.solid.slabs.map(slab => slab.region);
  const tooClose = regions.some(region =>
    paper.clearanceFrom === 'axis'
      ? Math.hypot(x - region.centroid[0], y - region.centroid[1]) < paper.urethraClearanceMm
      : region.contains(x, y) || region.distanceToOutline(x, y) < paper.urethraClearanceMm
  );
  const [axisX, axisY] = [0, 1].map(axis => mean(regions, region => region.centroid[axis]) ?? 0);
  const inFront = y < axisY && Math.abs(x - axisX) < paper.anteriorWidthMm / 2;
  return !tooClose && !inFront;
}
