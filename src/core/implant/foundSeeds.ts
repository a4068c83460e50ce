import { groups, sum } from 'd3-array';
import { InputError, LIMITS, round } from '../base';
import { distance, type Vec3 } from '../geometry';
import type { GoalGroup } from '../goals';
import type { FoundPlan, PlacedSeed, Plan } from './plan';
import { NO_DETECTION, type SeedDetection } from './seedDetection';

/** A seed that is added this near to an uncertain spot counts as its review. */
const SAME_SPOT_MM = 3;

/** No implant leaves most of its seeds exactly behind one another. A plan on a template does. */
function liesInColumns({ seeds }: FoundPlan): boolean {
  const columns = groups(seeds, ({ positionMm: [x, y] }) => `${round(x, 2)} ${round(y, 2)}`);
  return sum(columns, ([, column]) => (column.length > 1 ? column.length : 0)) > 0.7 * seeds.length;
}

/** The plan, if its seeds are where they ended up and not where they were meant to go. */
export function afterImplant(plan: Plan | null | undefined): FoundPlan | null {
  if (plan?.kind !== 'found') return null;
  if (plan.detection?.isOurs) return plan;
  const { stage } = plan.settings.postImplant;
  return stage === 'post-implant' || (stage === 'auto' && !liesInColumns(plan)) ? plan : null;
}

export function detectionOf(plan: FoundPlan): SeedDetection {
  return plan.detection ?? NO_DETECTION;
}

export function withDetection(plan: FoundPlan, changes: Partial<SeedDetection>): FoundPlan {
  return { ...plan, detection: { ...detectionOf(plan), ...changes } };
}

export function looseSeed(positionMm: Vec3, axis: Vec3, strengthU: number): PlacedSeed {
  return { positionMm, axis, strengthU, needle: null, hole: null, retractionMm: null };
}

/** The index of the seed that lies exactly there, or -1. */
export function seedIndexAt({ seeds }: FoundPlan, place: Vec3): number {
  return seeds.findIndex(seed => distance(seed.positionMm, place) === 0);
}

/** Takes the finder's word for what is at a place. */
export function markReviewed(plan: FoundPlan, place: Vec3): FoundPlan {
  const uncertainSpots = detectionOf(plan).uncertainSpots.filter(
    spot => distance(spot.positionMm, place) > 0
  );
  return withDetection(plan, { uncertainSpots });
}

function corrected(plan: FoundPlan, seeds: PlacedSeed[]): FoundPlan {
  const { corrections, counts = corrections ? undefined : { added: 0, deleted: 0 } } =
    detectionOf(plan);
  const gained = seeds.length - plan.seeds.length;
  return withDetection(
    { ...plan, seeds },
    {
      corrections: corrections + 1,
      counts: counts && {
        added: counts.added + Math.max(0, gained),
        deleted: counts.deleted + Math.max(0, -gained),
      },
    }
  );
}

function checkedPlace(place: Vec3): Vec3 {
  if (!place.every(value => Math.abs(value) < LIMITS.coordinateMm))
    throw new InputError('That is no place in the patient. Give coordinates in millimetres.');
  return place.map(value => round(value, 2)) as Vec3;
}

/** The new seed is the last. */
export function addSeed(plan: FoundPlan, place: Vec3): FoundPlan {
  if (plan.seeds.length >= LIMITS.seeds)
    throw new InputError(`A plan can hold at most ${LIMITS.seeds} seeds.`);
  const seed = looseSeed(checkedPlace(place), [0, 0, 1], plan.settings.strengthU);
  const uncertainSpots = detectionOf(plan).uncertainSpots.filter(
    spot => spot.isSeed || distance(spot.positionMm, place) > SAME_SPOT_MM
  );
  return corrected(withDetection(plan, { uncertainSpots }), [...plan.seeds, seed]);
}

export function moveSeed(plan: FoundPlan, index: number, to: Vec3): FoundPlan {
  const seed = plan.seeds[index];
  const seeds = plan.seeds.with(index, { ...seed, positionMm: checkedPlace(to) });
  return corrected(markReviewed(plan, seed.positionMm), seeds);
}

export function deleteSeed(plan: FoundPlan, index: number): FoundPlan {
  return corrected(
    markReviewed(plan, plan.seeds[index].positionMm),
    plan.seeds.toSpliced(index, 1)
  );
}

export function goalGroupOf(plan: Plan): GoalGroup {
  return afterImplant(plan) ? 'postImplant' : 'goals';
}
