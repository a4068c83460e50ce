import { InputError, quoteAll, round, significant } from '../base';
import { centreOf, growSparingBack, subtract, type Frame, type Solid } from '../geometry';
import { findRole, ROLES, type Role } from './roles';
import { shapeInFrame, shapeOf } from './roiShape';
import { ROLE_LABELS, structureIn, type Anatomy, type Structure } from './structure';
import type { Roi, StructureSet } from './structureSet';

/** For each role an ROI's name or number, null for none, or nothing to have it found. */
export type RoleChoices = Partial<Record<Role, string | number | null>>;

const PLAUSIBLE_TARGET_CC = { min: 2, max: 400 };
const PLAUSIBLE_TARGET_SPAN_MM = 200;
const PLAUSIBLE_ORGAN_SPAN_MM = 600;

/** A speck, or a sliver that fills less of its bounding box than this, cannot be sampled. */
const SMALLEST_ORGAN_CC = 0.01;
const SMALLEST_FILL = 0.002;

function namesOf(rois: Roi[]): Anatomy['roiNames'] {
  return new Map(rois.map(roi => [roi.number, roi.name]));
}

export function howToAssign(role: Role, roiNames: Anatomy['roiNames']): string {
  return `The ROIs are ${quoteAll([...roiNames.values()]) || 'none'}. Choose the ${role} in the panel, or with --${role} NAME.`;
}

function chosenRoi(rois: Roi[], role: Role, choice: string | number): Roi {
  const plain = (name: string | number): string => String(name).normalize().trim().toLowerCase();
  const exact = rois.filter(roi => (typeof choice === 'number' ? roi.number : roi.name) === choice);
  const matches =
    exact.length || typeof choice === 'number'
      ? exact
      : rois.filter(roi => plain(roi.name) === plain(choice));
  if (matches.length === 1) return matches[0];
  if (matches.length)
    throw new InputError(
      `${matches.length} ROIs are named "${choice}". Rename one, or choose the ${role} in the panel.`
    );
  throw new InputError(
    `There is no ROI "${choice}" to use as the ${role}. ${howToAssign(role, namesOf(rois))}`
  );
}

export function assignRoles(
  { rois }: StructureSet,
  choices: RoleChoices
): { roles: Record<Role, Roi | null>; warnings: string[] } {
  const roles: Record<Role, Roi | null> = { target: null, urethra: null, rectum: null };
  const warnings: string[] = [];
  for (const role of ROLES) {
    const choice = choices[role];
    if (choice !== undefined && choice !== null) roles[role] = chosenRoi(rois, role, choice);
  }
  for (const role of ROLES.filter(open => choices[open] === undefined)) {
    const { roi, rivals } = findRole(
      rois.filter(free => !Object.values(roles).includes(free)),
      role
    );
    if (roi && role !== 'target' && !roi.contours.length && !roi.defect) {
      warnings.push(`"${roi.name}" has no closed contours, so there is no ${role}.`);
      continue;
    }
    roles[role] = roi;
    if (roi && rivals.length)
      warnings.push(
        `"${roi.name}" was taken as the ${role}, rather than ${quoteAll(rivals.map(rival => rival.name))}. Check that this is right.`
      );
  }
  return { roles, warnings };
}

function checkSize({ name, role, solid }: Structure): void {
  const sides = subtract(solid.box.max, solid.box.min);
  const spanMm = Math.max(...sides);
  const plausible =
    role === 'target'
      ? solid.volumeCc >= PLAUSIBLE_TARGET_CC.min &&
        solid.volumeCc <= PLAUSIBLE_TARGET_CC.max &&
        spanMm <= PLAUSIBLE_TARGET_SPAN_MM
      : spanMm <= PLAUSIBLE_ORGAN_SPAN_MM;
  const boxCc = sides.reduce((product, side) => product * side) / 1000;
  if (plausible && solid.volumeCc >= Math.max(SMALLEST_ORGAN_CC, SMALLEST_FILL * boxCc)) return;
  throw new InputError(
    `The ${role} "${name}" has an implausible size: a volume of ${significant(solid.volumeCc, 3)} cc, ${round(spanMm, 1)} mm across. ` +
      'Check that this is the right ROI and that its coordinates are in millimetres, as DICOM requires.'
  );
}

function boxesOverlap(a: Solid, b: Solid): boolean {
  return [0, 1, 2].every(
    axis => a.box.min[axis] < b.box.max[axis] && b.box.min[axis] < a.box.max[axis]
  );
}

function layoutWarnings(anatomy: Pick<Anatomy, 'target' | 'structures'>): string[] {
  const { target } = anatomy;
  const [urethra, rectum] = [structureIn(anatomy, 'urethra'), structureIn(anatomy, 'rectum')];
  const warnings: string[] = [];
  if (urethra && !boxesOverlap(urethra.solid, target.solid))
    warnings.push(
      `The urethra "${urethra.name}" does not pass through the target. Check the structures.`
    );
  if (rectum && centreOf(rectum.solid.box)[1] < centreOf(target.solid.box)[1])
    warnings.push(
      `The rectum "${rectum.name}" is not behind the target. Check the structures and the patient's orientation.`
    );
  return warnings;
}

export function buildAnatomy(
  structureSet: StructureSet,
  choices: RoleChoices = {},
  targetMarginMm = 0
): Anatomy {
  const { roles, warnings } = assignRoles(structureSet, choices);
  const roiNames = namesOf(structureSet.rois);
  const targetRoi = roles.target;
  if (!targetRoi)
    throw new InputError(
      `No target was found: no ROI is recognisably the prostate. ${howToAssign('target', roiNames)}`
    );

  const toOrgan = (roi: Roi, role: Role, frame?: Frame): Anatomy['target'] => {
    const twin = ROLES.find(other => other !== role && roles[other] === roi);
    if (twin)
      throw new InputError(
        `"${roi.name}" cannot be both the ${role} and the ${twin}. Choose another ROI for one of them.`
      );
    if (roi.frameOfReferenceUid !== targetRoi.frameOfReferenceUid) {
      throw new InputError(
        `The ${role} "${roi.name}" is in a different frame of reference (${roi.frameOfReferenceUid}) from the target "${targetRoi.name}" (${targetRoi.frameOfReferenceUid}). Export all structures on one image series.`
      );
    }
    const own = shapeOf(roi);
    const shape = !frame || own.solid?.frame === frame ? own : shapeInFrame(roi, frame);
    if (!shape.solid)
      throw new InputError(
        `The ${role} "${roi.name}" ${shape.reason}. Contour it, or use another ROI. ${howToAssign(role, roiNames)}`
      );
    warnings.push(...shape.warnings);
    const { name, number: roiNumber } = roi;
    const organ = {
      id: role,
      role,
      origin: 'drawn' as const,
      label: ROLE_LABELS[role],
      name,
      roiNumber,
      solid: shape.solid,
    };
    checkSize(organ);
    return organ;
  };
  const target = toOrgan(targetRoi, 'target');
  const { frame } = target.solid;
  const urethra = roles.urethra && toOrgan(roles.urethra, 'urethra', frame);
  const rectum = roles.rectum && toOrgan(roles.rectum, 'rectum', frame);
  const ptv: Structure | null =
    targetMarginMm > 0
      ? {
          ...target,
          id: 'ptv',
          role: 'ptv',
          origin: 'derived',
          label: 'Target + margin',
          solid: growSparingBack(target.solid, targetMarginMm, rectum?.solid ?? null),
        }
      : null;
  const structures = [target, ptv, urethra, rectum].filter(structure => structure !== null);
  return {
    structureSetUid: structureSet.sopInstanceUid,
    frameOfReferenceUid: targetRoi.frameOfReferenceUid,
    frame,
    structures,
    target,
    roiNames,
    warnings: [...warnings, ...layoutWarnings({ target, structures })],
  };
}
