import {
  assignRoles,
  ROLES,
  type Anatomy,
  type Role,
  type RoleChoices,
  type StructureSet,
} from '../anatomy';
import type { Dataset } from '../dicom';
import type { Plan } from '../implant';
import { readStructureSet } from '../rt';
import { anatomyOf, roleChoicesOf, type SettingsInput } from '../settings';

/**
 * The ROIs that a plan was made for, if it was made on this structure set. A role that would be found
 * anyway is left out: storing a plan must not pass for choosing its ROIs, and silence their warnings.
 */
export function choicesOfPlan(plan: Plan, set: StructureSet): RoleChoices | null {
  if (plan.structures?.structureSetUid !== set.sopInstanceUid) return null;
  const { target, urethra, rectum } = plan.structures;
  const kept = ROLES.reduce<RoleChoices>(
    (choices, role) => {
      const { [role]: number, ...others } = choices;
      const isFound =
        !plan.settings.structures[role] && assignRoles(set, others).roles[role]?.number === number;
      return isFound ? others : choices;
    },
    { target, urethra, rectum }
  );
  const unchecked = ROLES.filter(role => role in kept && !plan.settings.structures[role]);
  return plan.hasUncheckedRoles && unchecked.length ? { ...kept, unchecked } : kept;
}

/** The structures that a plan was made for, but for the roles that `chosen` names. */
export function anatomyOfPlan(
  plan: Plan,
  structures: Dataset,
  chosen: SettingsInput = {}
): Anatomy {
  const structureSet = readStructureSet(structures);
  const named = Object.entries(roleChoicesOf(plan.settings)).filter(
    ([role]) => chosen.structures?.[role as Role]
  );
  const roles = { ...choicesOfPlan(plan, structureSet), ...Object.fromEntries(named) };
  return anatomyOf(structureSet, plan.settings, roles);
}
