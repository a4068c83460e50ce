import type { Dataset } from '../dicom';
import type { PlanResult } from '../report';
import { readSeedList, readStructureSet, type OpenedPlan } from '../rt';
import { anatomyOf, resolveSettings, type SettingsInput } from '../settings';
import { checkPlan, withItsGoals } from './jobs';

/** Opens a CSV of seeds on a structure set, to be checked as any other system's plan is. */
export function openSeedList(
  file: Uint8Array | string,
  structures: Dataset,
  chosen: SettingsInput
): OpenedPlan {
  const settings = resolveSettings(chosen);
  return readSeedList(file, anatomyOf(readStructureSet(structures), settings), settings);
}

/** Scores a CSV of seeds. Its own strengths hold, whatever `chosen` says. */
export function checkSeedList(
  file: Uint8Array | string,
  structures: Dataset,
  chosen: SettingsInput
): PlanResult {
  const opened = openSeedList(file, structures, chosen);
  const own = withItsGoals({ ...chosen, ...opened.stated }, opened.plan, opened.warnings);
  return checkPlan(opened, structures, { chosen: own });
}
