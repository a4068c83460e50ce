import type { PrePlan } from '@core/evaluate';
import type { Vec3 } from '@core/geometry';
import type { Instance } from '../../ohif';

/** An RT Plan of this patient, in any study. */
export interface PlanOnPacs {
  label: string;
  instance: Instance;
}

/** Finding and reviewing the seeds of an implant. The seeds themselves are the current plan. */
export const postImplant = {
  /** How far the search has come, from 0 to 1. */
  finding: null as number | null,
  /** As typed before there are seeds to keep it with. */
  implantedCount: null as number | null,
  /** The seed or uncertain spot that is being looked at. */
  selected: null as Vec3 | null,
  /** Where the selected seed has been dragged to, but not yet dropped. */
  draggedTo: null as Vec3 | null,
  /** Null until the PACS has been asked. */
  plansOnPacs: null as PlanOnPacs[] | null,
  prePlan: null as PrePlan | null,
};
