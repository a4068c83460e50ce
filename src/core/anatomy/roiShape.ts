import { median, pairs, quantile } from 'd3-array';
import { LIMITS, memoizeByObject, round } from '../base';
import { createSolid, Region, type Frame, type Slab, type Solid } from '../geometry';
import { frameOfContours, groupIntoPlanes, withoutRepeats } from './contourPlanes';
import type { Roi } from './structureSet';

/** An ROI as a volume, or why it is not one, worded to follow the ROI's name. */
export type RoiShape = { solid: Solid; warnings: string[] } | { solid: null; reason: string };

/** Planes further apart than this, and than twice the usual step, belong to separate parts. */
const MAX_BRIDGED_GAP_MM = 15;

function stack(planes: { z: number; region: Region }[], name: string, warnings: string[]): Slab[] {
  const steps = pairs(planes, (a, b) => b.z - a.z);
  // With few planes the median could be the gap itself.
  const usualMm = (steps.length > 2 ? median(steps) : quantile(steps, 0)) ?? 0;
  const reaches = steps.map((stepMm, i) => {
    if (stepMm <= 1.5 * usualMm) return stepMm / 2;
    const bridged = stepMm <= Math.max(MAX_BRIDGED_GAP_MM, 2.1 * usualMm);
    warnings.push(
      `"${name}" has a gap: no contour between z = ${round(planes[i].z, 1)} and ${round(planes[i + 1].z, 1)} mm, where slices are ${round(usualMm, 2)} mm apart. ` +
        (bridged
          ? 'The gap was bridged with the contours on either side.'
          : 'It is too wide to bridge, so the parts count as separate.')
    );
    return bridged ? stepMm / 2 : usualMm / 2;
  });
  const endReach = (reach: number): number => Math.min(reach, usualMm / 2);
  return planes.map(({ z, region }, i) => ({
    z,
    fromZ: z - (reaches[i - 1] ?? endReach(reaches[0])),
    toZ: z + (reaches[i] ?? endReach(reaches[i - 1])),
    region,
  }));
}

export function shapeInFrame(roi: Roi, frame: Frame): RoiShape {
  const refuse = (reason: string): RoiShape => ({ solid: null, reason });
  if (roi.defect) return refuse(`is damaged: ${roi.defect}`);
  if (!roi.contours.length)
    return refuse(
      roi.otherContourCount ? 'has only points or open lines' : 'is empty: it has no contours'
    );
  const planes = groupIntoPlanes(roi.contours, frame);
  if (!planes) return refuse('is not drawn on flat planes parallel to the slices of the target');
  if (planes.some(plane => plane.rings.length > LIMITS.contoursPerSlice))
    return refuse(`has more than ${LIMITS.contoursPerSlice} contours on one slice`);

  const warnings: string[] = [];
  const regions = planes
    .map(({ z, rings }) => ({ z, region: new Region(roi.xor ? rings : withoutRepeats(rings)) }))
    .filter(({ region }) => region.areaMm2 > 1e-6);
  if (!regions.length) return refuse('is empty: its contours enclose no area');
  if (regions.length === 1) return refuse('is drawn on one slice only, so it has no volume');
  const crossing = roi.xor ? [] : regions.filter(({ region }) => region.hasCrossingRings());
  if (crossing.length) {
    warnings.push(
      `Contours of "${roi.name}" overlap or cross at z = ${crossing.map(({ z }) => round(z, 1)).join(', ')} mm. What is enclosed twice counts as outside.`
    );
  }
  if (roi.otherContourCount)
    warnings.push(
      `${roi.otherContourCount} of the contours of "${roi.name}" are points or open lines and were left out.`
    );
  return { solid: createSolid(frame, stack(regions, roi.name, warnings)), warnings };
}

/** The ROI as a volume on its own planes. */
export const shapeOf = memoizeByObject((roi: Roi): RoiShape =>
  shapeInFrame(roi, frameOfContours(roi.contours))
);
