import { slabAt, type Solid } from '../geometry';
import type { Candidate } from './candidate';
import {
  centroidOf,
  diameterOf,
  isEnlarged,
  isThin,
  lengthAlongside,
  lengthOf,
  passesThrough,
  shareInside,
  sideOf,
} from './placement';
import { canBeOrgan, namesPlainly, isNamedAs, namesOrgan, wordsOf } from './roiNames';
import { shapeInFrame, shapeOf, type RoiShape } from './roiShape';
import type { Roi } from './structureSet';
import { tubeAlong } from './tube';

/** What tells a urethra or a rectum. */
interface Signs {
  organ: 'urethra' | 'rectum';
  /** Lower is better; -1 where the name does not suggest the organ. */
  nameRank(roi: Roi): number;
  solidOf(roi: Roi, gland: Solid): Solid | null;
  fits(solid: Solid, gland: Solid): boolean;
  /** Whether it gives way to another candidate that fits too. */
  yieldsTo(solid: Solid, other: Solid): boolean;
  /** What is asked besides of an ROI whose name says nothing. */
  isUnmistakable(solid: Solid, gland: Solid): boolean;
}

/** The ROI on the gland's planes. */
export function shapeInGlandFrame(roi: Roi, { frame }: Solid): RoiShape {
  const own = shapeOf(roi);
  return own.solid?.frame === frame ? own : shapeInFrame(roi, frame);
}

export function urethraShape(roi: Roi, gland: Solid): RoiShape {
  return tubeAlong(roi, gland.frame) ?? shapeInGlandFrame(roi, gland);
}

const URETHRA: Signs = {
  organ: 'urethra',
  nameRank: roi => [namesOrgan(roi, 'urethra'), namesOrgan(roi, 'catheter')].indexOf(true),
  solidOf: (roi, gland) => urethraShape(roi, gland).solid,
  fits: (solid, gland) => isThin(solid, gland) && passesThrough(solid, gland),
  yieldsTo: isEnlarged,
  isUnmistakable: (solid, gland) =>
    diameterOf(solid, gland) >= 3 &&
    diameterOf(solid, gland) <= 10 &&
    Math.abs(centroidOf(solid)[0] - centroidOf(gland)[0]) <= 6,
};

const RECTUM: Signs = {
  organ: 'rectum',
  nameRank: roi => (namesOrgan(roi, 'rectum') ? 0 : -1),
  solidOf: (roi, gland) => shapeInGlandFrame(roi, gland).solid,
  fits: (solid, gland) =>
    sideOf(solid, centroidOf(gland)) === 'behind' && shareInside(solid, gland) < 0.3,
  // What lies between the gland and another rectum is a spacer.
  yieldsTo: (solid, other) =>
    isEnlarged(solid, other) ||
    (centroidOf(solid)[1] < centroidOf(other)[1] &&
      shareInside(solid, other) < 0.2 &&
      shareInside(other, solid) < 0.2),
  isUnmistakable: (solid, gland) => {
    const region = slabAt(solid, centroidOf(gland)[2])?.region;
    if (!region) return false;
    const sides = [0, 1].map(axis => region.max[axis] - region.min[axis]);
    return sides.every(mm => mm >= 15 && mm <= 70) && region.min[1] - gland.box.max[1] <= 20;
  },
};

/** 0 for an organ that runs along nearly all of the gland, up to 2 for one along less than half. */
function shortfall(solid: Solid, gland: Solid): number {
  const share = lengthAlongside(solid, gland) / lengthOf(gland);
  return Number(share < 0.8) + Number(share < 0.5);
}

function byName(signs: Signs, rois: Roi[], gland: Solid | null): Candidate[] {
  const named = rois
    .filter(roi => signs.nameRank(roi) >= 0)
    .map(roi => {
      const solid = gland && signs.solidOf(roi, gland);
      const fits = !!gland && !!solid && signs.fits(solid, gland);
      const nameRank = signs.nameRank(roi);
      // "Prostate-Urethra" is a subtraction, and implant needles are called catheters too.
      const mustFit = nameRank > 0 || namesOrgan(roi, 'gland');
      const isNeedle = nameRank > 0 && /cath\w* \d+$/.test(wordsOf(roi));
      const isBarred = isNamedAs(roi, 'helper') || isNeedle || (mustFit && !!gland && !fits);
      return { roi, solid, fits, nameRank, isBarred };
    });
  return named.map(({ roi, solid, fits, nameRank, isBarred }) => {
    const isGrown = isNamedAs(roi, 'grown');
    const isPlain = namesPlainly(roi, signs.organ);
    const isEmpty = !solid && !roi.contours.length && !roi.defect;
    const yields = named.some(
      other =>
        other.roi !== roi &&
        other.fits &&
        !other.isBarred &&
        other.nameRank <= nameRank &&
        solid &&
        other.solid &&
        signs.yieldsTo(solid, other.solid)
    );
    // Damage tells nothing of the shape, so such an ROI keeps its place and is reported.
    const place = gland && solid ? [Number(!fits), shortfall(solid, gland)] : [0, 0];
    return {
      roi,
      nameRank,
      isPlain,
      isBarred,
      isEmpty,
      faults: [
        Number(isEmpty),
        place[0],
        Number(isGrown),
        Number(yields && !isPlain),
        place[1],
        nameRank,
        Number(!isPlain),
        Number(wordsOf(roi).includes(' ')),
      ],
    };
  });
}

function byShapeAlone(signs: Signs, rois: Roi[], gland: Solid): Candidate[] {
  const saysNothing = (roi: Roi): boolean =>
    !(['gland', 'urethra', 'catheter', 'rectum', 'bladder', 'vesicles'] as const).some(organ =>
      namesOrgan(roi, organ)
    ) &&
    !(['helper', 'part', 'grown'] as const).some(quality => isNamedAs(roi, quality)) &&
    !/[cgp]tv/i.test(`${roi.name} ${roi.type}`);
  const found = rois.filter(roi => {
    const solid = saysNothing(roi) && shapeInGlandFrame(roi, gland).solid;
    return (
      solid &&
      !shortfall(solid, gland) &&
      signs.fits(solid, gland) &&
      signs.isUnmistakable(solid, gland)
    );
  });
  const blank = { faults: [], nameRank: 0, isPlain: false, isEmpty: false, isUnnamed: true };
  return found.map(roi => ({ ...blank, roi, isBarred: found.length > 1 }));
}

function candidatesFor(signs: Signs, all: Roi[], gland: Solid | null): Candidate[] {
  const rois = all.filter(
    roi => canBeOrgan(roi) || (namesPlainly(roi, signs.organ) && roi.type === 'MARKER')
  );
  const named = byName(signs, rois, gland);
  return gland && named.every(candidate => candidate.isBarred)
    ? [...named, ...byShapeAlone(signs, rois, gland)]
    : named;
}

export function urethraCandidates(rois: Roi[], gland: Solid | null): Candidate[] {
  return candidatesFor(URETHRA, rois, gland);
}

export function rectumCandidates(rois: Roi[], gland: Solid | null): Candidate[] {
  return candidatesFor(RECTUM, rois, gland);
}
