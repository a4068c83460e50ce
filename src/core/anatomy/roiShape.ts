import { median, pairs, quantile, sum } from 'd3-array';
import { LIMITS, memoizeByObject, round } from '../base';
import { createSolid, Region, ringAreaMm2, type Frame, type Slab, type Solid } from '../geometry';
import { splitKeyholes } from '../masks';
import { frameOfContours, groupIntoPlanes, type ContourPlane } from './contourPlanes';
import type { Roi } from './structureSet';
import { onSlices, someOf, tidyPlanes } from './tidyPlanes';

/** An ROI as a volume, or why it is not one, worded to follow the ROI's name. */
export type RoiShape =
  | {
      solid: Solid;
      warnings: string[];
      /** Those of the warnings after which the volume may not be what was meant. */
      uncertainties: string[];
    }
  | { solid: null; reason: string };

/** Planes further apart than this, and than twice the usual step, belong to separate parts. */
const MAX_BRIDGED_GAP_MM = 15;

interface Gap {
  fromZ: number;
  toZ: number;
  isBridged: boolean;
}

function stack(planes: { z: number; region: Region }[]): {
  slabs: Slab[];
  gaps: Gap[];
  usualMm: number;
} {
  const steps = pairs(planes, (a, b) => b.z - a.z);
  // With few planes the median could be the gap itself.
  const usualMm = (steps.length > 2 ? median(steps) : quantile(steps, 0)) ?? 0;
  const gaps: Gap[] = [];
  const reaches = steps.map((stepMm, i) => {
    if (stepMm <= 1.5 * usualMm) return stepMm / 2;
    const isBridged = stepMm <= Math.max(MAX_BRIDGED_GAP_MM, 2.1 * usualMm);
    gaps.push({ fromZ: planes[i].z, toZ: planes[i + 1].z, isBridged });
    return isBridged ? stepMm / 2 : usualMm / 2;
  });
  const endReach = (reach: number): number => Math.min(reach, usualMm / 2);
  const slabs = planes.map(({ z, region }, i) => ({
    z,
    fromZ: z - (reaches[i - 1] ?? endReach(reaches[0])),
    toZ: z + (reaches[i] ?? endReach(reaches[i - 1])),
    region,
  }));
  return { slabs, gaps, usualMm };
}

function describeGaps(name: string, gaps: Gap[], usualMm: number): string[] {
  if (!gaps.length) return [];
  const places = someOf(
    gaps.map(({ fromZ, toZ }) => `between z = ${round(fromZ, 1)} and ${round(toZ, 1)} mm`)
  );
  const [count, each] = gaps.length > 1 ? [`${gaps.length} gaps`, 'Each'] : ['a gap', 'The gap'];
  const outcome = gaps[0].isBridged
    ? 'was bridged with the contours on either side'
    : 'is too wide to bridge, so the parts count as separate';
  return [
    `"${name}" has ${count}: no contour ${places}, where slices are ${round(usualMm, 2)} mm apart. ${each} ${outcome}.`,
  ];
}

/** Contours traced from a mask have no slips to correct, and no gaps to bridge. Null for any others. */
function shapeOfVoxels(
  { name, planeStepMm }: Roi,
  planes: ContourPlane[],
  frame: Frame
): RoiShape | null {
  if (!planeStepMm) return null;
  const steps = pairs(planes, (a, b) => (b.z - a.z) / planeStepMm);
  const isOnPlanes = steps.every(step => step > 0.5 && Math.abs(step - Math.round(step)) < 0.02);
  if (!isOnPlanes || (steps.length > 3 && steps.every(step => step > 1.5))) return null;
  const reachMm = (step = Infinity): number => (planeStepMm * (step < 1.5 ? step : 1)) / 2;
  const slabs = planes
    .map(({ z, rings }, i) => ({
      z,
      fromZ: z - reachMm(steps[i - 1]),
      toZ: z + reachMm(steps[i]),
      region: new Region(rings.flatMap(splitKeyholes)),
    }))
    .filter(({ region }) => region.areaMm2 > 1e-6);
  const parts = 1 + steps.filter(step => step > 1.5).length;
  const holed = slabs.filter(
    ({ region }) => sum(region.rings, ringAreaMm2) > 1.005 * region.areaMm2
  );
  const warnings = [
    parts > 1 && `"${name}" is in ${parts} parts, with empty slices between them.`,
    holed.length > 0 &&
      `"${name}" has a hole ${onSlices(holed.map(({ z }) => z))}, which counts as outside it. A map of labels leaves one wherever another structure lies, such as a lesion.`,
  ].filter(warning => warning !== false);
  return slabs.length ? { solid: createSolid(frame, slabs), warnings, uncertainties: [] } : null;
}

function buildShape(roi: Roi, frame: Frame): RoiShape {
  const refuse = (reason: string): RoiShape => ({ solid: null, reason });
  if (roi.defect) return refuse(`is damaged: ${roi.defect}`);
  if (!roi.contours.length)
    return refuse(
      roi.otherContourCount ? 'has only points or open lines' : 'is empty: it has no contours'
    );
  const drawn = groupIntoPlanes(roi.contours, frame);
  if (!drawn) return refuse('is not drawn on flat planes parallel to the slices of the target');
  if (drawn.some(plane => plane.rings.length > LIMITS.contoursPerSlice))
    return refuse(`has more than ${LIMITS.contoursPerSlice} contours on one slice`);

  const traced = shapeOfVoxels(roi, drawn, frame);
  if (traced) return traced;

  const { planes, warnings } = tidyPlanes(drawn, roi);
  const regions = planes
    .map(({ z, rings }) => ({ z, region: new Region(rings) }))
    .filter(({ region }) => region.areaMm2 > 1e-6);
  if (!regions.length) return refuse('is empty: its contours enclose no area');
  if (regions.length === 1) return refuse('is drawn on one slice only, so it has no volume');
  const crossing = roi.xor ? [] : regions.filter(({ region }) => region.hasCrossingRings());
  const { slabs, gaps, usualMm } = stack(regions);
  const uncertainties = describeGaps(
    roi.name,
    gaps.filter(gap => !gap.isBridged),
    usualMm
  );
  if (crossing.length)
    uncertainties.push(
      `Contours of "${roi.name}" overlap or cross ${onSlices(crossing.map(({ z }) => z))}. What is enclosed twice counts as outside.`
    );
  warnings.push(
    ...uncertainties,
    ...describeGaps(
      roi.name,
      gaps.filter(gap => gap.isBridged),
      usualMm
    )
  );
  if (roi.otherContourCount)
    warnings.push(
      `${roi.otherContourCount} of the contours of "${roi.name}" are points or open lines and were left out.`
    );
  return { solid: createSolid(frame, slabs), warnings, uncertainties };
}

export function shapeInFrame(roi: Roi, frame: Frame): RoiShape {
  const shape = buildShape(roi, frame);
  return shape.solid && roi.caution
    ? { ...shape, warnings: [`"${roi.name}" ${roi.caution}`, ...shape.warnings] }
    : shape;
}

/** The ROI as a volume on its own planes. */
export const shapeOf = memoizeByObject((roi: Roi): RoiShape =>
  shapeInFrame(roi, frameOfContours(roi.contours))
);
