import { greatest, median, sort, sum } from 'd3-array';
import { InputError, quoteAll } from '../base';
import {
  addScaled,
  boxAround,
  slabAt,
  toPatient,
  type Points,
  type Solid,
  type Vec3,
} from '../geometry';
import { contoursOfMask } from '../masks';
import { shareInside } from './placement';
import { Raster } from './Raster';
import { shapeInFrame, shapeOf } from './roiShape';
import type { Roi } from './structureSet';
import { coverGland, isInlay, zoneOf } from './zones';

const PIXEL_MM = 0.35;
/** Outlines that were drawn or smoothed one by one leave seams up to twice this wide. */
const SEAM_PIXELS = 2;
const SAME_PLANE_MM = 0.1;
const WIDEST_MM = 400;

/** The same parts give the same ROI, so that it can be known again and is worked out once. */
const joinedByFirstPart = new WeakMap<Roi, Roi[]>();

function traceUnion(solids: Solid[], inlays: Solid[], z: number): Points[] {
  const [regions, inlaid] = [solids, inlays].map(some =>
    some.flatMap(solid => slabAt(solid, z)?.region ?? [])
  );
  const { min, max } = boxAround(
    regions.flatMap((region): Vec3[] => [
      [...region.min, z],
      [...region.max, z],
    ]),
    (SEAM_PIXELS + 2) * PIXEL_MM
  );
  const blank = (): Raster => new Raster(min, max, PIXEL_MM);
  const union = blank().paint(regions);
  const whole = union
    .add(blank().paint(inlaid).within(union.spanned()))
    .closed(SEAM_PIXELS)
    .filled();
  const { frame } = solids[0];
  const along = (direction: Vec3): Vec3 => addScaled([0, 0, 0], direction, PIXEL_MM);
  return contoursOfMask({
    size: [whole.columns, whole.rows, 1],
    origin: toPatient(frame, [min[0], min[1], z]),
    steps: [along(frame.x), along(frame.y), frame.z],
    values: whole.values,
  });
}

function join(parts: Roi[]): Roi {
  const names = quoteAll(parts.map(part => part.name));
  const refuse = (why: string): never => {
    throw new InputError(`${names} cannot be joined: ${why}. Choose other ROIs.`);
  };
  const largest = greatest(parts, part => shapeOf(part).solid?.volumeCc ?? 0) as Roi;
  const frame = shapeOf(largest).solid?.frame;
  const remarks: string[] = [];
  const solids = parts.map(part => {
    if (part.frameOfReferenceUid !== largest.frameOfReferenceUid)
      refuse('they are in different frames of reference');
    const shape = frame && part !== largest ? shapeInFrame(part, frame) : shapeOf(part);
    if (!shape.solid) return refuse(`"${part.name}" ${shape.reason}`);
    remarks.push(
      ...(part.caution ? [`"${part.name}" ${part.caution}`] : []),
      ...shape.uncertainties
    );
    return shape.solid;
  });
  const isGland = coverGland(parts);
  const inlays = solids.filter((_, i) => isGland && isInlay(parts[i]));
  const bodies = solids.filter(solid => !inlays.includes(solid));
  const { min, max } = boxAround(bodies.flatMap(({ box }) => [box.min, box.max]));
  if (max.some((high, axis) => high - min[axis] > WIDEST_MM))
    refuse(`they span over ${WIDEST_MM} mm`);
  const slabs = bodies.flatMap(solid => solid.slabs);
  const planes = sort(slabs.map(slab => slab.z)).filter(
    (z, i, all) => !i || z - all[i - 1] > SAME_PLANE_MM
  );
  const inlaid = inlays.length
    ? ' A urethra or lesion counts only where it lies between the zones.'
    : '';
  return {
    // No ROI of a file has a number below zero.
    number: -Number(parts.map(part => Math.abs(part.number) + 1).join('0')),
    name: isGland ? 'Joined zones' : parts.map(part => part.name).join(' and '),
    type: '',
    frameOfReferenceUid: largest.frameOfReferenceUid,
    contours: planes.flatMap(z => traceUnion(bodies, inlays, z)),
    xor: false,
    otherContourCount: 0,
    planeStepMm: median(slabs, slab => slab.toZ - slab.fromZ),
    defect: null,
    parts,
    caution: [`is the union of ${names}, with any holes filled.${inlaid}`, ...remarks].join(' '),
  };
}

/** Several ROIs as one, which is in no structure set. */
export function joinRois(rois: Roi[]): Roi {
  const parts = sort(new Set(rois), roi => roi.number);
  if (parts.length === 1) return parts[0];
  const earlier = joinedByFirstPart.get(parts[0]) ?? [];
  const isSame = (other: Roi): boolean =>
    other.parts?.length === parts.length && other.parts.every((part, i) => part === parts[i]);
  const joined = earlier.find(isSame) ?? join(parts);
  joinedByFirstPart.set(parts[0], [
    joined,
    ...earlier.filter(other => other !== joined).slice(0, 3),
  ]);
  return joined;
}

/** The gland that the zones make, with what was cut out of them. Null if they make none. */
export function joinZones(rois: Roi[]): Roi | null {
  const zones = rois.filter(roi => zoneOf(roi) && (roi.contours.length || roi.defect));
  const solids = zones.flatMap(zone => shapeOf(zone).solid ?? []);
  if (!coverGland(zones)) return null;
  const isCutOut = (roi: Roi): boolean => {
    const solid = solids.length && shapeInFrame(roi, solids[0].frame).solid;
    return (
      roi.frameOfReferenceUid === zones[0].frameOfReferenceUid &&
      !!solid &&
      sum(solids, zone => shareInside(solid, zone)) < 0.5
    );
  };
  try {
    return joinRois([...zones, ...rois.filter(roi => isInlay(roi) && isCutOut(roi))]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Such a set must still be listed. The fault is reported when the gland is used.
    return {
      ...zones[0],
      number: -1,
      name: 'Joined zones',
      contours: [],
      parts: zones,
      defect: error.message.replace(/\. Choose other ROIs\.$/, ''),
    };
  }
}
