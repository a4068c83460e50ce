import { fingerprint, memoizeByObject } from '@core/base';
import { toStoredPlan, type Plan } from '@core/implant';
import type { PlanHeader } from '@core/rt';
import type { Stored } from './state/review';

/** Equal for two plans that would be stored alike. */
export const planFingerprint = memoizeByObject((plan: Plan) => fingerprint(toStoredPlan(plan)));

/** The same, but for the order's dates and the file's layout, on which no review rests. */
export const reviewedFingerprint = memoizeByObject((plan: Plan) =>
  fingerprint({
    ...toStoredPlan(plan),
    settings: { ...plan.settings, order: null, rtPlanLayout: null },
  })
);

export function samePlan(a: Plan | null | undefined, b: Plan | null | undefined): boolean {
  return Boolean(a && b && planFingerprint(a) === planFingerprint(b));
}

export function storedAs(header: PlanHeader, plan: Plan, structures: string | null): Stored {
  return { header, plan: planFingerprint(plan), reviewed: reviewedFingerprint(plan), structures };
}
