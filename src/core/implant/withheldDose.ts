import { countOf, InputError } from '../base';
import { detectionOf, withDetection } from './foundSeeds';
import type { FoundPlan, Plan } from './plan';

/** Why the plan's seeds give no dose yet. Null where they do. */
export function whyNoDose(plan: Plan | null): string | null {
  const reason = plan?.kind === 'found' && plan.detection?.unreliable;
  return reason ? `${reason} No dose is given until the seeds are reviewed.` : null;
}

/** It carries the seeds, so that they can be handed on for review. */
export class DoseWithheld extends InputError {
  constructor(
    reason: string,
    readonly plan: Plan
  ) {
    super(reason);
  }
}

export function requireDoseAllowed(plan: Plan): void {
  const reason = whyNoDose(plan);
  if (reason) throw new DoseWithheld(reason, plan);
}

/** Records that someone has checked all the seeds, and so releases their dose. */
export function confirmSeeds(plan: FoundPlan): FoundPlan {
  const { uncertainSpots, unreliable, warnings } = detectionOf(plan);
  if (uncertainSpots.length)
    throw new InputError(`${countOf(uncertainSpots.length, 'spot')} must be reviewed first.`);
  if (!unreliable) return plan;
  return withDetection(plan, {
    unreliable: undefined,
    warnings: [...warnings, `${unreliable} The seeds were confirmed by hand.`],
  });
}
