import { greatest, least, median } from 'd3-array';
import { SEED_LENGTH_MM } from '../../dose';
import { distance, type Vec3 } from '../../geometry';
import { weighEvidence, peakOf, peakVoxelOf, type Evidence } from './evidence';
import { refine } from './refine';
import { LOOSE_EQUALITY, type Placed, type Scene } from './Scene';
import { isStone } from './width';

/** Why a seed should be looked at. */
export const REVIEW_REASONS = {
  faint: 'Faint: a seed lying in the slice plane, or a calcification.',
  doubled: 'One bright spot was taken as two seeds.',
  bright: 'Brighter than one seed: it may be two.',
  dim: 'Dimmer than the other seeds: it may be part of a neighbour.',
  misshapen: 'Not shaped like the other seeds.',
  far: 'Far from the target: a migrated seed, or a clip.',
} as const;

export type ReviewReason = keyof typeof REVIEW_REASONS;

/** No calcification stands further above its surroundings than this. */
export const CALCIUM_HU = 1500;
/** A seed that peaks below this share of the usual peak is faint. */
export const FAINT = 0.55;
/** Streaks that cross reach this share of it. */
const STREAK = 0.4;
const FRAGMENT_WEIGHT = 0.5;
const DOUBLED_MM = 2.5;
const FAR_MM = 10;

export interface Surroundings {
  usualPeakHu: number;
  usualWidthMm: number;
  /** Among streaks, what is faint is more likely one of them than a seed. */
  isStreaked: boolean;
  outsideMm(place: Vec3): number;
  isInBone(place: Vec3): boolean;
}

export interface Verdicts {
  seeds: { rod: Placed; reviewReason: ReviewReason | null; oddness: number }[];
  /** Spots that came near to being taken for a seed. */
  passedOver: Vec3[];
}

/** Streaks beside a bright seed can draw a rod of their own. Its light goes back to the seed. */
function absorbFragments(scene: Scene, isMetal: (rod: Placed) => boolean): void {
  const weightOf = (rod: Placed): number => rod.weight / scene.usualWeight(rod);
  const isFragment = (rod: Placed): boolean =>
    weightOf(rod) < FRAGMENT_WEIGHT &&
    scene
      .near(rod.centre)
      .some(
        other =>
          other !== rod && distance(other.centre, rod.centre) < SEED_LENGTH_MM && isMetal(other)
      );
  for (;;) {
    const fragment = least([...scene.rods].filter(isFragment), weightOf);
    if (!fragment) return;
    scene.swap([fragment], []);
    refine(scene, scene.near(fragment.centre));
  }
}

function isSeed({ peakHu, weight, misfit, roundness }: Evidence, isInBone: boolean): boolean {
  if (weight < 0.35) return false;
  if (peakHu >= CALCIUM_HU) return !isInBone || misfit < 0.5;
  if (isInBone) return roundness < 0.04 && misfit < 0.15;
  // What is plainly a rod may have more around it, such as a calcification beside it.
  return roundness < 0.04 && misfit < (roundness < -0.04 ? 1 : 0.5);
}

/** Tells seeds from bone and calcification, and says which need review. */
export function judge(
  fitted: Scene,
  { usualPeakHu, usualWidthMm, isStreaked, outsideMm, isInBone }: Surroundings
): Verdicts {
  const isMetal = (rod: Placed): boolean =>
    peakOf(fitted, rod) > CALCIUM_HU * (isInBone(rod.centre) ? 1.5 : 1);
  const scene = fitted.redrawn(fitted.look, LOOSE_EQUALITY);
  absorbFragments(scene, isMetal);
  // On a coarse scan seeds are no brighter than calcium, but they do not lie through one another.
  const rivalsOf = (rod: Placed): Placed[] =>
    scene
      .near(rod.centre)
      .filter(
        other =>
          other !== rod &&
          !isMetal(other) &&
          (peakOf(scene, other) < FAINT * usualPeakHu ||
            isInBone(other.centre) ||
            distance(other.centre, rod.centre) < DOUBLED_MM)
      );
  const narrow = [...scene.rods].filter(
    rod => !isStone(scene.detail, peakVoxelOf(scene, rod), usualWidthMm)
  );
  const weighed = narrow.map(rod => {
    const rivals = isMetal(rod) ? [] : rivalsOf(rod);
    const evidence = weighEvidence(scene, rod, rivals);
    const isStreak = isStreaked && evidence.peakHu < Math.min(STREAK * usualPeakHu, CALCIUM_HU);
    return { rod, ...evidence, isKept: !isStreak && isSeed(evidence, isInBone(rod.centre)) };
  });
  const kept = weighed.filter(({ isKept }) => isKept);
  const usualMisfit = median(kept, ({ misfit }) => misfit) ?? 0;
  const findReviewReason = ({
    rod,
    peakHu,
    weight,
    misfit,
  }: (typeof kept)[number]): ReviewReason | null => {
    if (peakHu < FAINT * usualPeakHu) return 'faint';
    if (
      kept.some(other => other.rod !== rod && distance(other.rod.centre, rod.centre) < DOUBLED_MM)
    )
      return 'doubled';
    if (weight > 1.35) return 'bright';
    if (weight < 0.65) return 'dim';
    if (misfit > Math.max(0.12, 5 * usualMisfit)) return 'misshapen';
    return outsideMm(rod.centre) > FAR_MM ? 'far' : null;
  };
  const nearMisses = weighed.filter(
    ({ rod, isKept, weight, misfit }) =>
      !isKept && weight > 0.3 && misfit < 0.5 && !isInBone(rod.centre)
  );
  const bestNear = ({ centre }: Placed): Placed | undefined =>
    greatest(
      nearMisses.filter(({ rod }) => distance(rod.centre, centre) < SEED_LENGTH_MM),
      ({ weight }) => weight
    )?.rod;
  return {
    seeds: kept.map(seed => ({
      rod: seed.rod,
      reviewReason: findReviewReason(seed),
      oddness: Math.abs(seed.weight - 1) + seed.misfit,
    })),
    passedOver: nearMisses.filter(({ rod }) => bestNear(rod) === rod).map(({ rod }) => rod.centre),
  };
}
