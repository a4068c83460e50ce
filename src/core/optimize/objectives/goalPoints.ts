import { range } from 'd3-array';
import { memoizeByObject } from '../../base';
import {
  slabAt,
  pointAt,
  quasiRandomPoints,
  type Points,
  type Solid,
  type Vec3,
} from '../../geometry';
import type { Problem } from '../problem';
import { POINT_BLOCK } from './rampScorer';

const SHELL_MM = 1.2;
const SHELL_PROBES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [0.7, 0.7, 0],
  [0.7, -0.7, 0],
];
const ORGAN_POOL_PER_CC = 150;
const MAX_ORGAN_POOL = 20_000;
const EXPOSURE_SITES = 60;

function inBlocks(count: number): number {
  return Math.max(1, Math.round(count / POINT_BLOCK)) * POINT_BLOCK;
}

function wholeBlocksOf(points: Points): Points {
  return points.subarray(0, points.length - (points.length % (3 * POINT_BLOCK)));
}

export function volumePoints(solid: Solid, count: number): Points {
  return wholeBlocksOf(quasiRandomPoints(solid, inBlocks(count)));
}

function sampleShell(solid: Solid, count: number): Points {
  const isOutside = (point: Vec3, probe: Vec3, byMm: number): boolean =>
    !slabAt(solid, point[2] + probe[2] * byMm)?.region.contains(
      point[0] + probe[0] * byMm,
      point[1] + probe[1] * byMm
    );
  const nearSurface = (point: Vec3): boolean =>
    SHELL_PROBES.some(
      probe => isOutside(point, probe, SHELL_MM) || isOutside(point, probe, -SHELL_MM)
    );
  return wholeBlocksOf(quasiRandomPoints(solid, inBlocks(count), nearSurface));
}

const shellsOf = memoizeByObject<Solid, Record<number, Points | undefined>>(() => ({}));

/** Points just under the surface, where nearly every cold spot is. They are slow to find, so a replan reuses them. */
export function shellPoints(solid: Solid, count: number): Points {
  return (shellsOf(solid)[count] ??= sampleShell(solid, count));
}

/** Gives points in the given volume of an organ that lies nearest to where seeds may go. */
export function exposedPart(
  { sites }: Problem,
  organ: Solid
): (volumeCc: number, count: number) => { points: Points; volumeCc: number } {
  const pool = quasiRandomPoints(
    organ,
    Math.min(MAX_ORGAN_POOL, Math.ceil(Math.max(4, organ.volumeCc) * ORGAN_POOL_PER_CC))
  );
  const poolCount = pool.length / 3;
  const sources = sites.filter((_, i) => i % Math.ceil(sites.length / EXPOSURE_SITES) === 0);
  const exposure = new Float64Array(poolCount);
  for (const {
    positionMm: [x, y, z],
  } of sources) {
    for (let i = 0; i < poolCount; i++) {
      exposure[i] +=
        1 / (50 + (pool[3 * i] - x) ** 2 + (pool[3 * i + 1] - y) ** 2 + (pool[3 * i + 2] - z) ** 2);
    }
  }
  const ranked = range(poolCount).sort((a, b) => exposure[b] - exposure[a]);
  return (volumeCc, count) => {
    const share = Math.min(1, volumeCc / organ.volumeCc);
    // Back in their first order, any leading part of the points is evenly spread.
    const chosen = ranked
      .slice(0, Math.ceil(share * poolCount))
      .sort((a, b) => a - b)
      .slice(0, inBlocks(count));
    return {
      points: wholeBlocksOf(Float64Array.from(chosen.flatMap(i => pointAt(pool, i)))),
      volumeCc: share * organ.volumeCc,
    };
  };
}
