import type { Displacement, Metrics, Outcome, Replan } from '../evaluate';
import { seedsOf } from '../implant';

export type DisplacementSummary = Omit<Displacement, 'bands' | 'labels'>;

interface OutcomeSummary {
  seedCount: number;
  needleCount: number;
  metrics: Metrics;
  displacement: DisplacementSummary;
}

/** What plan.json says of the replan that gave it. */
export type ReplanSummary = Pick<Replan, 'advice' | 'reason' | 'changes'> &
  Record<'carryOn' | 'newPlan', OutcomeSummary>;

export function summarizeDisplacement(displacement: Displacement): DisplacementSummary {
  const { trials, byNeedle, v100Percent, ptvV100Percent, d90Gy, urethraD10Gy } = displacement;
  return { trials, byNeedle, v100Percent, ptvV100Percent, d90Gy, urethraD10Gy };
}

function summarizeOutcome({ plan, evaluation, displacement }: Outcome): OutcomeSummary {
  return {
    seedCount: seedsOf(plan).length,
    needleCount: plan.needles.length,
    metrics: evaluation.metrics,
    displacement: summarizeDisplacement(displacement),
  };
}

export function summarizeReplan({
  advice,
  reason,
  changes,
  carryOn,
  newPlan,
}: Replan): ReplanSummary {
  return {
    advice,
    reason,
    changes,
    carryOn: summarizeOutcome(carryOn),
    newPlan: summarizeOutcome(newPlan),
  };
}
