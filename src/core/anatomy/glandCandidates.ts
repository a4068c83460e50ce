import type { Solid } from '../geometry';
import type { Candidate } from './candidate';
import { hasVesicles, isEnlarged, isPieceOf } from './placement';
import { canBeOrgan, namesPlainly, isNamedAs, namesOrgan, wordsOf } from './roiNames';
import { shapeOf } from './roiShape';
import type { Roi } from './structureSet';
import { zoneOf } from './zones';

/** Lesions are smaller than this, and few glands are. */
export const SMALLEST_GLAND_CC = 8;
const LARGEST_GLAND_CC = 200;

/** -1 where neither name nor type suggests a target. */
function nameRankOf(roi: Roi): number {
  const words = wordsOf(roi);
  return [
    namesOrgan(roi, 'gland'),
    namesOrgan(roi, 'target'),
    /\bctv/.test(words),
    roi.type === 'CTV',
    /\bptv/.test(words),
    roi.type === 'PTV',
  ].indexOf(true);
}

function namesAnotherOrgan(roi: Roi): boolean {
  return namesOrgan(roi, 'urethra') || namesOrgan(roi, 'rectum');
}

function isBarred(roi: Roi): boolean {
  const isOnlyVesicles =
    namesOrgan(roi, 'vesicles') && !namesOrgan(roi, 'gland') && !/\bp\b/.test(wordsOf(roi));
  return (
    isNamedAs(roi, 'helper') ||
    isNamedAs(roi, 'part') ||
    !!zoneOf(roi) ||
    namesAnotherOrgan(roi) ||
    isOnlyVesicles
  );
}

/** A gland is neither a piece of another candidate, nor another with a margin or vesicles. */
function shapeFault(solid: Solid, others: Solid[], isTrusted: boolean): number {
  const glands = others.filter(other => other.volumeCc <= LARGEST_GLAND_CC);
  if (solid.volumeCc < SMALLEST_GLAND_CC)
    return glands.some(other => other.volumeCc >= Math.max(SMALLEST_GLAND_CC, 2 * solid.volumeCc))
      ? 2
      : 0;
  // A CTV may be drawn within the gland, so a plain name outweighs a margin, though not vesicles.
  const hasMore = (other: Solid): boolean =>
    other.volumeCc >= SMALLEST_GLAND_CC &&
    (isTrusted ? hasVesicles(solid, other) : isEnlarged(solid, other));
  const isLess = (other: Solid): boolean =>
    !isTrusted && !isEnlarged(other, solid) && isPieceOf(solid, other);
  const isWrong = glands.some(other => hasMore(other) || isLess(other));
  return Number(isWrong || solid.volumeCc > LARGEST_GLAND_CC);
}

export function glandCandidates(rois: Roi[]): Candidate[] {
  const named = rois.filter(roi => canBeOrgan(roi) && nameRankOf(roi) >= 0);
  const solidOf = (roi: Roi): Solid | null => shapeOf(roi).solid;
  // "Prostatic urethra" is no rival of the prostate, but "Prostate-Urethra" is.
  const possible = named.filter(
    roi => !namesAnotherOrgan(roi) || (solidOf(roi)?.volumeCc ?? 0) >= SMALLEST_GLAND_CC
  );
  return possible.map(roi => {
    const nameRank = nameRankOf(roi);
    const isAddedTo = isNamedAs(roi, 'grown') || namesOrgan(roi, 'vesicles');
    const isPlain = namesPlainly(roi, 'gland') || namesPlainly(roi, 'target');
    const others = possible
      .filter(other => other !== roi && !isBarred(other))
      .flatMap(other => solidOf(other) ?? []);
    const solid = others.length ? solidOf(roi) : null;
    const isTrusted = isPlain && nameRank === 0 && !['PTV', 'GTV'].includes(roi.type);
    const isEmpty = !roi.contours.length && !roi.defect;
    return {
      roi,
      nameRank,
      isPlain,
      isEmpty,
      isBarred: isBarred(roi),
      faults: [
        Number(isEmpty),
        solid ? shapeFault(solid, others, isTrusted) : 0,
        Number(isAddedTo),
        nameRank,
        Number(!isPlain),
        Number(wordsOf(roi).includes(' ')),
      ],
    };
  });
}
