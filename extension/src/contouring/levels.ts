import { least, minIndex, pairs, range } from 'd3-array';
import { groupIntoPlanes, type ContourPlane, type Roi } from '@core/anatomy';
import { InputError, round } from '@core/base';
import { Region, toPatient, type Frame, type Points, type Ring } from '@core/geometry';

/** Where a series' slices lie. */
export interface Slices {
  frame: Frame;
  /** Each slice's z in the frame, ascending. */
  depths: number[];
  frameOfReferenceUid: string;
}

/** An ROI's outlines on one plane. */
export interface Level extends ContourPlane {
  contours: Points[];
}

export interface Gap {
  below: Level;
  above: Level;
  /** The slices in between, which are empty. */
  depths: number[];
}

const BEYOND_STACK_MM = 0.5;

/** Null if the ROI was not drawn parallel to these slices. */
export function findLevels(roi: Roi, { frame, frameOfReferenceUid }: Slices): Level[] | null {
  if (roi.frameOfReferenceUid !== frameOfReferenceUid) return null;
  const levels: Level[] = [];
  for (const contour of roi.contours) {
    const [plane] = groupIntoPlanes([contour], frame) ?? [];
    if (!plane) return null;
    const level = levels.find(({ z }) => Math.abs(z - plane.z) < 0.1);
    if (!level) levels.push({ ...plane, contours: [contour] });
    level?.rings.push(...plane.rings);
    level?.contours.push(contour);
  }
  return levels.sort((a, b) => a.z - b.z);
}

export function levelsOf(roi: Roi, slices: Slices): Level[] {
  if (roi.defect)
    throw new InputError(`"${roi.name}" is damaged: ${roi.defect}. Delete it, and draw it anew.`);
  const levels = findLevels(roi, slices);
  if (levels) return levels;
  throw new InputError(
    `"${roi.name}" was not drawn on slices parallel to these, so it cannot be edited here. Show the series that was contoured.`
  );
}

/** The slice that a plane is shown on. Contours need not lie exactly on one. */
function sliceOf(z: number, { depths }: Slices): number | undefined {
  const isWithin =
    z > depths[0] - BEYOND_STACK_MM && z < depths[depths.length - 1] + BEYOND_STACK_MM;
  return isWithin ? depths[minIndex(depths, depth => Math.abs(depth - z))] : undefined;
}

export function levelOn(levels: Level[], slices: Slices, sliceZ: number): Level | undefined {
  return least(
    levels.filter(({ z }) => sliceOf(z, slices) === sliceZ),
    ({ z }) => Math.abs(z - sliceZ)
  );
}

/** The nearest contours on either side of a slice. z rises towards the base. */
export function neighboursOf(
  levels: Level[],
  slices: Slices,
  sliceZ: number
): { base?: Level; apex?: Level } {
  const own = levelOn(levels, slices, sliceZ);
  const others = levels.filter(level => level !== own);
  return { base: others.find(({ z }) => z > sliceZ), apex: others.findLast(({ z }) => z < sliceZ) };
}

export function gapsIn(levels: Level[], slices: Slices): Gap[] {
  return pairs(levels, (below, above) => {
    const [from, to] = [below, above].map(({ z }) => sliceOf(z, slices) ?? z);
    return { below, above, depths: slices.depths.filter(z => z > from && z < to) };
  }).filter(gap => gap.depths.length);
}

/** Rounded as it will be stored, so that the figures are the same after a reload. */
export function contourOf(ring: Ring, z: number, frame: Frame): Points {
  return Float64Array.from(
    range(0, ring.length, 2).flatMap(i => toPatient(frame, [ring[i], ring[i + 1], z])),
    value => round(value, 4)
  );
}

function hasPointIn(ring: Ring, region: Region): boolean {
  return range(0, ring.length, 2).some(i => region.contains(ring[i], ring[i + 1]));
}

export function ringsOverlap(a: Ring, b: Ring): boolean {
  return hasPointIn(a, new Region([b])) || hasPointIn(b, new Region([a]));
}

/**
 * A new outline takes the place of those that it overlaps, and of their holes. Left beside them it
 * would itself read as a hole.
 */
export function withNewOutline(rings: Ring[], outline: Ring): Ring[] {
  const replaced = rings.filter(ring => ringsOverlap(ring, outline));
  return [
    ...rings.filter(ring => !replaced.some(gone => gone === ring || ringsOverlap(gone, ring))),
    outline,
  ];
}
