import type { Dates, Metrics, PostImplant } from '../evaluate';
import type { Vec3 } from '../geometry';
import { seedIndexAt, seedsOf, detectionOf } from '../implant';
import { matchPlans, type PostImplantResult } from './postImplantFacts';

/** The part of plan.json. Seeds are numbered from 1, as in seeds.csv. */
export interface PostImplantSummary extends PostImplant, Dates {
  implantedCount: number | null;
  missingCount: number | null;
  extraCount: number | null;
  corrections: number;
  /** `seed` is null for a spot that was left out. */
  doubtful: { seed: number | null; positionMm: Vec3; reason: string }[];
  prePlan: { label: string; seedCount: number; metrics: Metrics } | null;
  otherSeeds: {
    label: string;
    meanMm: number | null;
    pairs: { seed: number; other: number; apartMm: number }[];
    onlyHere: number[];
    onlyOther: number[];
  } | null;
}

export function postImplantSummary({
  plan,
  prePlan,
  otherSeeds,
  ...figures
}: PostImplantResult): PostImplantSummary {
  const { implantedCount, uncertainSpots, corrections } = detectionOf(plan);
  const surplus = implantedCount === null ? null : plan.seeds.length - implantedCount;
  const match = otherSeeds && matchPlans(plan, otherSeeds.plan);
  return {
    implantedCount,
    missingCount: surplus && Math.max(0, -surplus),
    extraCount: surplus && Math.max(0, surplus),
    corrections,
    doubtful: uncertainSpots.map(({ positionMm, isSeed, reason }) => ({
      seed: isSeed ? seedIndexAt(plan, positionMm) + 1 : null,
      positionMm,
      reason,
    })),
    ...figures,
    prePlan: prePlan && {
      label: prePlan.label,
      seedCount: seedsOf(prePlan.plan).length,
      metrics: prePlan.evaluation.metrics,
    },
    otherSeeds: match && {
      label: otherSeeds.label,
      meanMm: match.meanMm,
      pairs: match.pairs.map(({ first, second, apartMm }) => ({
        seed: first + 1,
        other: second + 1,
        apartMm,
      })),
      onlyHere: match.onlyFirst.map(i => i + 1),
      onlyOther: match.onlySecond.map(j => j + 1),
    },
  };
}
