import { InputError, round, significant } from '../base';
import { subtract } from '../geometry';
import { assignRoles, type RoleChoices } from './assignRoles';
import { shapeFindings, sortFindings } from './findings';
import type { Gland } from './gland';
import { layoutFindings } from './layoutChecks';
import { shapeInGlandFrame, urethraShape } from './organCandidates';
import { withProvenance } from './provenance';
import { askForRole, namesOf } from './roiChoice';
import { ROLES, type Role } from './roles';
import { shapeOf, type RoiShape } from './roiShape';
import { identify, ROLE_LABELS, type Anatomy, type Structure } from './structure';
import type { Roi, StructureSet } from './structureSet';
import { partInGland } from './urethraChecks';

const PLAUSIBLE_TARGET_CC = { min: 2, max: 400 };
const PLAUSIBLE_TARGET_SPAN_MM = 200;
const PLAUSIBLE_ORGAN_SPAN_MM = 600;

/** A speck, or a sliver that fills less of its bounding box than this, cannot be sampled. */
const SMALLEST_ORGAN_CC = 0.01;
const SMALLEST_FILL = 0.002;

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

function urethraInGland(urethra: Structure | null, gland: Gland): Structure | null {
  const solid = urethra && partInGland(urethra.solid, gland);
  return (
    solid && {
      ...urethra,
      id: 'urethra-in-gland',
      origin: 'derived',
      label: 'Urethra in gland',
      solid,
    }
  );
}

export function buildAnatomy(structureSet: StructureSet, choices: RoleChoices = {}): Anatomy {
  const { roles, gland: around, findings } = assignRoles(structureSet, choices);
  const roiNames = namesOf(structureSet.rois);
  const targetRoi = roles.target;
  if (!targetRoi)
    throw askForRole(
      'No target was found: no ROI is recognisably the prostate.',
      'target',
      roiNames
    );

  const toOrgan = (roi: Roi, role: Role | 'gland', shape: RoiShape): Anatomy['target'] => {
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
    if (!shape.solid)
      throw askForRole(
        `The ${role} "${roi.name}" ${shape.reason}. Contour it, or use another ROI.`,
        role,
        roiNames
      );
    findings.push(...shapeFindings(shape));
    const organ = {
      ...identify(roi),
      id: role,
      role,
      label: ROLE_LABELS[role],
      solid: shape.solid,
    };
    checkSize(organ, roi === around?.roi);
    return organ;
  };
  const target = toOrgan(targetRoi, 'target', shapeOf(targetRoi));
  // A target with a volume has one.
  const gland = around as Gland;
  const { solid } = target;
  const urethra =
    roles.urethra && toOrgan(roles.urethra, 'urethra', urethraShape(roles.urethra, solid));
  const rectum =
    roles.rectum && toOrgan(roles.rectum, 'rectum', shapeInGlandFrame(roles.rectum, solid));
  const structures = [
    target,
    gland.roi === targetRoi
      ? null
      : toOrgan(gland.roi, 'gland', shapeInGlandFrame(gland.roi, solid)),
    urethra,
    urethraInGland(urethra, gland),
    rectum,
  ].filter(structure => structure !== null);
  const neighbours = structureSet.rois.filter(
    roi => roi.frameOfReferenceUid === targetRoi.frameOfReferenceUid
  );
  findings.push(...layoutFindings({ target, urethra, rectum }, gland, neighbours));
  const anatomy: Anatomy = {
    structureSetUid: structureSet.sopInstanceUid,
    frameOfReferenceUid: targetRoi.frameOfReferenceUid,
    frame: solid.frame,
    structures,
    target,
    roiNames,
    named: new Map(),
    unusableBarriers: [],
    provenance: [],
    ...sortFindings(findings),
  };
  return withProvenance(anatomy, structureSet);
}
