import type { Anatomy } from '../anatomy';
import { fingerprint } from '../base';
import { withoutUnusedLaterSettings } from '../settings';
import { seedsOf, structuresOf, type Plan, type TemplatePlan } from './plan';
import { holeXY } from './template';

// Whether a plan still is what the optimizer gave, for what it was given.

export function structuresFingerprint(anatomy: Anatomy): string {
  return fingerprint(structuresOf(anatomy));
}

export function setupFingerprint({
  template,
  settings,
}: Pick<TemplatePlan, 'template' | 'settings'>): string {
  const grid = [
    holeXY(template, { column: 0, row: 0 }),
    template.basePlaneZMm,
    template.spacingMm,
    template.seedPitchMm,
  ];
  const { targetMarginMm, part, surrogateUrethra, ...chosen } = settings.structures;
  const { ptv, boost, marginSidesMm, marginFrontMm, marginBackMm, marginBaseMm, marginApexMm } =
    chosen;
  const others = [
    part === 'whole' ? null : part,
    ptv,
    boost,
    marginSidesMm,
    marginFrontMm,
    marginBackMm,
    marginBaseMm,
    marginApexMm,
  ];
  // Format 1 knew none of the others, and its fingerprints must still match.
  return fingerprint([
    grid,
    targetMarginMm,
    ...(others.some(other => other !== null) ? others : []),
    ...(surrogateUrethra ? ['surrogate'] : []),
  ]);
}

export function resultFingerprint({
  settings,
  needles,
}: Pick<TemplatePlan, 'settings' | 'needles'>): string {
  return fingerprint([
    // The order and the file's layout have no bearing on the needles.
    { ...withoutUnusedLaterSettings(settings), order: undefined, rtPlanLayout: undefined },
    needles.map(({ column, row, planes, offsetMm, deeperMm }) => [
      column,
      row,
      planes,
      offsetMm,
      ...(deeperMm ? [deeperMm] : []),
    ]),
  ]);
}

/** Of all that a plan's indices rest on, apart from the contours. */
export function fingerprintDose(plan: Plan): string {
  const { source, customSource, formalism, prescriptionGy, structures } = plan.settings;
  const dosed = { ...structures, noNeedles: null };
  return fingerprint([seedsOf(plan), source, customSource, formalism, prescriptionGy, dosed]);
}

/** Whether optimizing the same structures with the plan's settings gives the plan again. */
export function isReproducible(plan: Plan): boolean {
  return plan.kind === 'template' && plan.run?.resultFingerprint === resultFingerprint(plan);
}

/** Why a plan no longer belongs to the current anatomy or template, if it does not. */
export function staleness(plan: Plan, anatomy: Anatomy): string[] {
  // Seeds that were found in the patient lie where they do, however the gland is drawn.
  const isSameSet =
    plan.structures?.isCarriedOver || plan.structures?.structureSetUid === anatomy.structureSetUid;
  if (plan.kind === 'found' && plan.detection?.isOurs && isSameSet) return [];
  const reasons: string[] = [];
  if (plan.structures?.isCarriedOver) {
    reasons.push(
      'The plan is stale: its contours have been edited since it was optimized. Its indices are for the present ones.'
    );
  } else if (
    plan.structures?.structureSetUid === anatomy.structureSetUid &&
    fingerprint(plan.structures) !== structuresFingerprint(anatomy)
  ) {
    reasons.push(
      'The plan is stale: it was made for other structures than those now chosen. Its indices are for the present ones.'
    );
  } else if (plan.structures && plan.structures.structureSetUid !== anatomy.structureSetUid) {
    reasons.push(
      'The plan is stale: it was made for a different structure set than the one shown. Its indices are for the one shown.'
    );
  }
  if (
    plan.kind === 'template' &&
    plan.run &&
    plan.run.setupFingerprint !== setupFingerprint(plan)
  ) {
    reasons.push(
      'The plan is stale: the template, the margin, the PTV, the boost, the surrogate urethra or the part to treat has changed since it was optimized. Needles keep their holes and move with the template.'
    );
  }
  const formerly = plan.kind === 'template' && plan.run?.optimizedFor;
  if (formerly)
    reasons.push(
      `The plan is stale: it was optimized for ${formerly.prescriptionGy} Gy with ${formerly.source} seeds of ${formerly.strengthU} U. Its indices are for the present source and prescription.`
    );
  return reasons;
}
