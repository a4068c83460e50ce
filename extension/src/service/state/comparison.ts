import type { Plan } from '@core/implant';
import type { TradeOffPoint } from '../../worker/worker';

export interface NamedPlan {
  label: string;
  plan: Plan;
  frameOfReferenceUid: string;
  warnings: string[];
}

/** Other plans than the current one. */
export const comparison = {
  tradeOff: null as { points: TradeOffPoint[]; remaining: number } | null,
  kept: [] as NamedPlan[],
  compared: null as (NamedPlan & { key: string }) | null,
};
