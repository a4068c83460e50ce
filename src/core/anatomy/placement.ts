import { range, sum } from 'd3-array';
import {
  slabAt,
  slabVolumeCc,
  solidContains,
  toLocal,
  toPatient,
  type Solid,
  type Vec3,
} from '../geometry';

// How one structure lies to another, measured as roughly as a glance would.

const WIDEST_URETHRA_MM = 16;
/** A urethra may graze the gland's edge, as it does at the apex. */
const GRAZING_MM = 3;
const SAMPLE_ROWS = 12;

/** In the frame of `seenFrom`. */
export function centroidOf(solid: Solid, seenFrom: Solid = solid): Vec3 {
  const centre = [0, 1, 2].map(
    axis =>
      sum(solid.slabs, slab => slabVolumeCc(slab) * [...slab.region.centroid, slab.z][axis]) /
      solid.volumeCc
  ) as Vec3;
  return toLocal(seenFrom.frame, toPatient(solid.frame, centre));
}

export function lengthOf({ slabs }: Solid): number {
  return sum(slabs, slab => slab.toZ - slab.fromZ);
}

/** The share of one solid's volume that lies within another. */
export function shareInside(inner: Solid, outer: Solid): number {
  let [inside, all] = [0, 0];
  for (const { region, z, fromZ, toZ } of inner.slabs) {
    const rowMm = (region.max[1] - region.min[1]) / SAMPLE_ROWS;
    for (const row of range(SAMPLE_ROWS)) {
      const y = region.min[1] + (row + 0.5) * rowMm;
      const xs = region.crossingsAt(y);
      for (let k = 0; k < xs.length; k += 2) {
        const stepMm = (xs[k + 1] - xs[k]) / SAMPLE_ROWS;
        const weight = stepMm * rowMm * (toZ - fromZ);
        for (let i = 0.5; i < SAMPLE_ROWS; i++) {
          all += weight;
          if (solidContains(outer, [xs[k] + i * stepMm, y, z])) inside += weight;
        }
      }
    }
  }
  return inside / all;
}

/** How much of the gland's length has the organ at its level, in mm. */
export function lengthAlongside(organ: Solid, gland: Solid): number {
  return sum(gland.slabs, level =>
    sum(organ.slabs, ({ fromZ, toZ }) =>
      Math.max(0, Math.min(toZ, level.toZ) - Math.max(fromZ, level.fromZ))
    )
  );
}

/** The mean diameter at the gland's level, so that a catheter's balloon does not count. */
export function diameterOf(organ: Solid, gland: Solid): number {
  const level = organ.slabs.filter(slab => slabAt(gland, slab.z));
  const slabs = level.length ? level : organ.slabs;
  return 2 * Math.sqrt(sum(slabs, slab => slab.region.areaMm2) / slabs.length / Math.PI);
}

export function isThin(organ: Solid, gland: Solid): boolean {
  return diameterOf(organ, gland) <= WIDEST_URETHRA_MM;
}

/** Whether the organ's middle is in the gland on most of the slices that they share. */
export function passesThrough(organ: Solid, gland: Solid): boolean {
  const hits = organ.slabs.flatMap(({ z, region: { centroid } }) => {
    const around = slabAt(gland, z)?.region;
    return around
      ? [around.contains(...centroid) || around.distanceToOutline(...centroid) <= GRAZING_MM]
      : [];
  });
  return hits.filter(Boolean).length > hits.length / 2;
}

/** Where the organ lies across the slices, judged at the level of `centre` if it reaches there. */
export function sideOf(organ: Solid, centre: Vec3): 'behind' | 'beside' | 'in front of' {
  const [x, y] = slabAt(organ, centre[2])?.region.centroid ?? centroidOf(organ);
  const [across, back] = [Math.abs(x - centre[0]), y - centre[1]];
  return across > Math.abs(back) ? 'beside' : back > 0 ? 'behind' : 'in front of';
}

/** Whether `outer` is `inner` with a margin, or with something added above it, as vesicles are. */
export function isEnlarged(outer: Solid, inner: Solid): boolean {
  const [left, right] = [inner.box.min[0] - outer.box.min[0], outer.box.max[0] - inner.box.max[0]];
  const aboveMm = outer.box.max[2] - inner.box.max[2];
  return (
    outer.volumeCc > 1.03 * inner.volumeCc &&
    Math.max(left, right) <= 10 &&
    Math.abs(left - right) <= 6 &&
    (Math.min(left, right) >= 0.75 || aboveMm >= 5) &&
    shareInside(inner, outer) >= 0.95
  );
}

/** Whether `inner` is a lesion, a zone or a side of `outer`. */
export function isPieceOf(inner: Solid, outer: Solid): boolean {
  return inner.volumeCc < 0.7 * outer.volumeCc && shareInside(inner, outer) >= 0.6;
}

/** Whether `outer` is `inner` with two lobes above it. */
export function hasVesicles(outer: Solid, inner: Solid): boolean {
  const lobed = outer.slabs.filter(
    ({ z, region }) => z > inner.box.max[2] && region.rings.length > 1
  );
  return lobed.length > 1 && isEnlarged(outer, inner);
}
