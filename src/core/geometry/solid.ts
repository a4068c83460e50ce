import { toPatient, type Frame } from './frame';
import type { Region } from './region';
import { boxAround, cornersOf, type Box, type Vec3 } from './vector';

/** A contour plane's region, standing for the volume halfway to each neighbouring plane. */
export interface Slab {
  z: number;
  fromZ: number;
  toZ: number;
  region: Region;
}

/** A stack of slabs in ascending z. All its coordinates are local to its frame. */
export interface Solid {
  frame: Frame;
  slabs: Slab[];
  box: Box;
  volumeCc: number;
}

export function slabVolumeCc({ region, fromZ, toZ }: Slab): number {
  return (region.areaMm2 * (toZ - fromZ)) / 1000;
}

export function createSolid(frame: Frame, slabs: Slab[]): Solid {
  const corners = slabs.flatMap(({ region, fromZ, toZ }): Vec3[] => [
    [...region.min, fromZ],
    [...region.max, toZ],
  ]);
  const volumeCc = slabs.reduce((sum, slab) => sum + slabVolumeCc(slab), 0);
  return { frame, slabs, box: boxAround(corners), volumeCc };
}

export function slabAt({ slabs }: Solid, z: number): Slab | undefined {
  let low = 0;
  let high = slabs.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (slabs[middle].toZ <= z) low = middle + 1;
    else high = middle;
  }
  return low < slabs.length && slabs[low].fromZ <= z ? slabs[low] : undefined;
}

export function solidContains(solid: Solid, point: Vec3): boolean {
  return slabAt(solid, point[2])?.region.contains(point[0], point[1]) ?? false;
}

/**
 * Zero inside; otherwise the distance to the region on the nearest contour plane. That is never
 * less than the distance to the surface, however a checker fills the space between planes.
 */
export function distanceOutside({ slabs }: Solid, [x, y, z]: Vec3): number {
  const nearestDz = slabs.reduce((least, slab) => Math.min(least, Math.abs(slab.z - z)), Infinity);
  let outsideMm = 0;
  for (const { z: planeZ, fromZ, toZ, region } of slabs) {
    if (Math.abs(planeZ - z) > nearestDz + 0.05) continue;
    const inPlane = region.contains(x, y) ? 0 : region.distanceToOutline(x, y);
    if (inPlane > 0 || z < fromZ || z > toZ)
      outsideMm = Math.max(outsideMm, Math.hypot(inPlane, planeZ - z));
  }
  return outsideMm;
}

export function patientCornersOf({ frame, box }: Solid): Vec3[] {
  return cornersOf(box).map(corner => toPatient(frame, corner));
}
