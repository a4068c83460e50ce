import { uncertainty, warning, type Finding } from './findings';
import { glandAround, mayBeWhole, type Gland } from './gland';
import { chosenRoi, type RoiChoice } from './roiChoice';
import { roleFindings } from './roleFindings';
import { findRole, ROLES, type Role } from './roles';
import type { Roi, StructureSet } from './structureSet';
import { tubeAlong } from './tube';

/** For each role an ROI's name or number, null for none, or nothing to have it found. */
export type RoleChoices = Partial<Record<Role, RoiChoice | null>> & {
  /** The roles that came with a stored plan whose ROIs nobody is known to have chosen or checked. */
  unchecked?: Role[];
};

export interface Assignment {
  roles: Record<Role, Roi | null>;
  /** Null where the target has no volume. */
  gland: Gland | null;
  findings: Finding[];
}

export function assignRoles(
  { rois }: Pick<StructureSet, 'rois'>,
  choices: RoleChoices
): Assignment {
  const roles: Assignment['roles'] = { target: null, urethra: null, rectum: null };
  const findings: Finding[] = [];
  for (const role of ROLES) {
    const choice = choices[role];
    if (choice !== undefined && choice !== null) roles[role] = chosenRoi(rois, role, choice);
  }
  const find = (role: Role, gland: Gland | null): void => {
    if (choices[role] !== undefined) return;
    const free = rois.filter(roi => !Object.values(roles).includes(roi));
    // A lesion says little of where the organs lie.
    const found = findRole(free, role, gland && mayBeWhole(gland) ? gland.solid : null);
    const { roi } = found;
    const isTube = roi && gland && role === 'urethra' && tubeAlong(roi, gland.solid.frame);
    if (roi && role !== 'target' && !roi.contours.length && !roi.defect && !isTube) {
      findings.push(warning(`"${roi.name}" has no closed contours, so there is no ${role}.`));
      return;
    }
    roles[role] = roi;
    findings.push(...roleFindings(role, found));
  };
  find('target', null);
  const gland = roles.target && glandAround(rois, roles.target, choices.target !== undefined);
  find('urethra', gland);
  find('rectum', gland);
  const usual = choices.unchecked?.length ? assignRoles({ rois }, {}).roles : roles;
  for (const role of choices.unchecked ?? []) {
    const [taken, likelier] = [roles[role], usual[role]];
    if (taken && likelier && taken !== likelier)
      findings.push(
        uncertainty(
          `The plan was made with "${taken.name}" as the ${role}, but "${likelier.name}" seems to be the ${role}. To confirm or correct this, choose the ${role} yourself.`
        )
      );
  }
  return { roles, gland, findings };
}
