import type { Plan } from '@core/implant';
import type { OpenedPlan } from '@core/rt';
import type { Settings, SettingsInput } from '@core/settings';

/** What was learnt in opening a stored plan. */
export type Origin = Omit<OpenedPlan, 'plan'>;

/** What undo and redo step through. */
export interface Work {
  settings: Settings;
  /** Its settings are always the ones above. */
  plan: Plan | null;
  origin: Origin | null;
  /** What the user or a pre-plan has said of the seeds. On a CT, the rest counts as assumed. */
  stated: (keyof SettingsInput)[];
  /** The frame of reference that the plan's coordinates are in. */
  frameOfReferenceUid: string;
}
