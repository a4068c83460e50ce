import { InputError, quoteAll, round, significant } from '../base';
import { centreOf, subtract, type Frame, type Solid } from '../geometry';
import { withChosenStructures } from './chosenStructures';
import { isPieceOf } from './placement';
import { chosenRoi, howToAssign, namesOf } from './roiChoice';
import { findRole, ROLES, type Role } from './roles';
import { shapeInFrame, shapeOf } from './roiShape';
import { glandOf, ROLE_LABELS, structureIn, type Anatomy, type Structure } from './structure';
import type { Roi, StructureSet } from './structureSet';

/** For each role an ROI's name or number, null for none, or nothing to have it found. */
export type RoleChoices = Partial<Record<Role, string | number | null>>;

const PLAUSIBLE_TARGET_CC = { min: 2, max: 400 };
const PLAUSIBLE_TARGET_SPAN_MM = 200;
const PLAUSIBLE_ORGAN_SPAN_MM = 600;

/** A speck, or a sliver that fills less of its bounding box than this, cannot be sampled. */
const SMALLEST_ORGAN_CC = 0.01;
const SMALLEST_FILL = 0.002;

/** The gland around an ROI that was chosen as the target but is only a piece of it, as a lesion is. */
function glandAround(rois: Roi[], target: Roi): Roi | null {
  const { roi } = findRole(rois, 'target');
  const whole = roi?.frameOfReferenceUid === target.frameOfReferenceUid && shapeOf(roi).solid;
  const piece = whole && shapeInFrame(target, whole.frame).solid;
  return piece && isPieceOf(piece, whole) ? roi : null;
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

function checkSize({ name, role, solid }: Structure, isWholeGland: boolean): void {
  const sides = subtract(solid.box.max, solid.box.min);
  const spanMm = Math.max(...sides);
  const plausible = isWholeGland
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
  const target = glandOf(anatomy);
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

export function buildAnatomy(set: StructureSet, choices: RoleChoices = {}, mm = 0): Anatomy {
  const margins = { sides: mm, front: mm, back: 0, base: mm, apex: mm };
  const rest = { part: 'whole' as const, ptv: null, boost: null, noNeedles: [], withGoals: [] };
  return withChosenStructures(buildOrgans(set, choices), set.rois, { ...rest, margins });
}

function buildOrgans(structureSet: StructureSet, choices: RoleChoices = {}): Anatomy {
  const { roles, warnings } = assignRoles(structureSet, choices);
  const roiNames = namesOf(structureSet.rois);
  const targetRoi = roles.target;
  if (!targetRoi)
    throw new InputError(
      `No target was found: no ROI is recognisably the prostate. ${howToAssign('target', roiNames)}`
    );

  const glandRoi = choices.target === undefined ? null : glandAround(structureSet.rois, targetRoi);
  const toOrgan = (roi: Roi, role: Role | 'gland', frame?: Frame): Anatomy['target'] => {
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
    checkSize(organ, roi === (glandRoi ?? targetRoi));
    return organ;
  };
  const target = toOrgan(targetRoi, 'target');
  const { frame } = target.solid;
  const urethra = roles.urethra && toOrgan(roles.urethra, 'urethra', frame);
  const rectum = roles.rectum && toOrgan(roles.rectum, 'rectum', frame);
  const gland = glandRoi && toOrgan(glandRoi, 'gland', frame);
  const structures = [target, gland, urethra, rectum].filter(structure => structure !== null);
  return {
    structureSetUid: structureSet.sopInstanceUid,
    frameOfReferenceUid: targetRoi.frameOfReferenceUid,
    frame,
    structures,
    target,
    roiNames,
    named: new Map(),
    unusableBarriers: [],
    warnings: [...warnings, ...layoutWarnings({ target, structures })],
  };
}
