import type { Anatomy } from '@core/anatomy';
import type { Displacement } from '@core/evaluate';
import type { Plan, TemplatePlan } from '@core/implant';
import type { ReplanProposal } from '../../worker/worker';

/** What the workers are doing, or last found. */
export const search = {
  optimizing: null as { fraction: number; best: TemplatePlan | null } | null,
  /** The fingerprint of the plan that the optimizer last finished. */
  lastOptimized: null as string | null,
  displacement: null as { plan: Plan; anatomy: Anatomy; result: Displacement } | null,
  /** What the last replan proposes for `plan`, until the user decides. */
  replan: null as { plan: Plan; anatomy: Anatomy; proposal: ReplanProposal } | null,
};
