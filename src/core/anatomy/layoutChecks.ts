import { max } from 'd3-array';
import { ringAreaMm2, type Solid } from '../geometry';
import { uncertainty, type Finding } from './findings';
import type { Gland } from './gland';
import { shapeInGlandFrame } from './organCandidates';
import { centroidOf, lengthAlongside, lengthOf, shareInside, sideOf } from './placement';
import { isNamedAs, namesOrgan } from './roiNames';
import type { Roi } from './structureSet';
import { onSlices } from './tidyPlanes';
import { urethraFindings } from './urethraChecks';
import { zoneOf } from './zones';

// What a physicist would see at a glance.

interface Organ {
  name: string;
  solid: Solid;
}

const ORIENTATION = "Check the structures and the patient's orientation.";
/** Organs that tell head from feet. */
const LANDMARKS = [
  { organ: 'bladder', label: 'bladder', side: 1 },
  { organ: 'bulb', label: 'penile bulb', side: -1 },
] as const;

function hollowFindings({ name, solid }: Organ): Finding[] {
  const hollow = solid.slabs.filter(
    ({ region }) =>
      region.rings.length > 1 && region.areaMm2 < 0.5 * (max(region.rings, ringAreaMm2) ?? 0)
  );
  return hollow.length
    ? [
        uncertainty(
          `The target "${name}" is mostly hollow ${onSlices(hollow.map(slab => slab.z))}: an outline within another counts as a hole. Delete it if it is none.`
        ),
      ]
    : [];
}

function rectumFindings({ name, solid }: Organ, gland: Gland, urethra: Organ | null): Finding[] {
  // A lesion may lie far to one side, but the urethra marks the middle.
  const middle = gland.isWhole ? gland.solid : urethra?.solid;
  const [x, y] = centroidOf(middle ?? gland.solid);
  const side = sideOf(solid, [x, y, centroidOf(gland.solid)[2]]);
  if (side === 'in front of' || (middle && side === 'beside'))
    return [
      uncertainty(`The rectum "${name}" lies ${side} the gland, not behind it. ${ORIENTATION}`),
    ];
  if (shareInside(solid, gland.solid) > 0.3)
    return [
      uncertainty(
        `Much of the rectum "${name}" lies within the gland. Check that it is the right ROI.`
      ),
    ];
  return lengthAlongside(solid, gland.solid) < 0.5 * lengthOf(gland.solid)
    ? [
        uncertainty(
          `The rectum "${name}" runs along less than half of the gland. Nothing protects the rest of it. Contour it from base to apex.`
        ),
      ]
    : [];
}

function landmarkFindings(rois: Roi[], gland: Solid): Finding[] {
  const glandZ = centroidOf(gland)[2];
  return LANDMARKS.flatMap(({ organ, label, side }) =>
    rois
      .filter(roi => namesOrgan(roi, organ) && !isNamedAs(roi, 'helper'))
      .filter(roi => {
        const { solid } = shapeInGlandFrame(roi, gland);
        return solid && side * (centroidOf(solid)[2] - glandZ) < -lengthOf(gland) / 4;
      })
      .map(roi =>
        uncertainty(
          `The ${label} "${roi.name}" lies ${side > 0 ? 'below' : 'above'} the gland, so base and apex seem to be swapped: needles, which run along +z, would come through the bladder. ${ORIENTATION}`
        )
      )
  ).slice(0, 1);
}

/** Some data sets call what is left of the gland beside a zone the prostate. */
function zoneFindings(rois: Roi[], { roi: whole, solid: gland, isWhole }: Gland): Finding[] {
  const isOutside = (roi: Roi): boolean => {
    const { solid } = shapeInGlandFrame(roi, gland);
    return !!solid && shareInside(solid, gland) < 0.5;
  };
  const outside = isWhole && !whole.parts && rois.find(roi => zoneOf(roi) && isOutside(roi));
  return outside
    ? [
        uncertainty(
          `The zone "${outside.name}" lies mostly outside "${whole.name}", so that may not be the whole gland. To treat both, set the target to "${whole.number},${outside.number}".`
        ),
      ]
    : [];
}

/** `rois` are those in the target's frame of reference. */
export function layoutFindings(
  { target, urethra, rectum }: { target: Organ; urethra: Organ | null; rectum: Organ | null },
  gland: Gland,
  rois: Roi[]
): Finding[] {
  return [
    ...hollowFindings(target),
    ...(urethra ? urethraFindings(urethra, gland) : []),
    ...(rectum ? rectumFindings(rectum, gland, urethra) : []),
    ...landmarkFindings(rois, gland.solid),
    ...zoneFindings(rois, gland),
  ];
}
