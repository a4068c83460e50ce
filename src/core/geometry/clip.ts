import { Region, type Ring } from './region';
import { createSolid, type Slab, type Solid } from './solid';

/** The space on one side of a plane across an axis: where `sign` times the distance from `at` is positive. */
export interface HalfSpace {
  axis: 0 | 1 | 2;
  at: number;
  sign: 1 | -1;
}

function clipRing(ring: Ring, { axis, at, sign }: HalfSpace): Ring {
  const kept: number[] = [];
  for (let i = 0; i < ring.length; i += 2) {
    const j = (i + 2) % ring.length;
    const [from, to] = [sign * (ring[i + axis] - at), sign * (ring[j + axis] - at)];
    if (from >= 0) kept.push(ring[i], ring[i + 1]);
    if (from * to >= 0) continue;
    const t = from / (from - to);
    kept.push(ring[i] + t * (ring[j] - ring[i]), ring[i + 1] + t * (ring[j + 1] - ring[i + 1]));
  }
  return Float64Array.from(kept);
}

function clipSlab(slab: Slab, half: HalfSpace): Slab[] {
  if (half.axis === 2) {
    const fromZ = half.sign > 0 ? Math.max(slab.fromZ, half.at) : slab.fromZ;
    const toZ = half.sign > 0 ? slab.toZ : Math.min(slab.toZ, half.at);
    return toZ > fromZ ? [{ ...slab, fromZ, toZ, z: Math.min(toZ, Math.max(fromZ, slab.z)) }] : [];
  }
  const rings = slab.region.rings
    .map(ring => clipRing(ring, half))
    .filter(ring => ring.length >= 6);
  const region = rings.length ? new Region(rings) : null;
  return region?.areaMm2 ? [{ ...slab, region }] : [];
}

export function clip(solid: Solid, half: HalfSpace): Solid {
  return createSolid(
    solid.frame,
    solid.slabs.flatMap(slab => clipSlab(slab, half))
  );
}
