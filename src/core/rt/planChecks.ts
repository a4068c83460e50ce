import type { Anatomy } from '../anatomy';
import { InputError, significant } from '../base';
import { afterImplant, DOSE_SETTINGS } from '../implant';
import { fieldAt } from '../settings';
import type { OpenedPlan } from './readRtPlan';

// Whether a stored plan fits the settings and structures that it is shown with.

/** What to say of an opened plan, whose settings the user may since have changed. */
export function openingWarnings({
  plan,
  stated,
  hasOrientations,
  isSeedList,
  warnings,
}: OpenedPlan): string[] {
  const { settings } = plan;
  return [
    ...warnings,
    ...DOSE_SETTINGS.filter(key => key in stated && stated[key] !== settings[key]).map(key => {
      const { label, unit = '' } = fieldAt(key) ?? {};
      const show = (value: unknown): string =>
        `${typeof value === 'number' ? significant(value, 6) : String(value)} ${unit}`.trim();
      return `${label} is set to ${show(settings[key])}, but the original plan has ${show(stated[key])}. These figures are not that plan's.`;
    }),
    ...(isSeedList && settings.postImplant.stage === 'auto' && afterImplant(plan)
      ? [
          'The listed seeds do not lie in line as on a template, so they are judged by the milder post-implant goals. If they are a pre-plan, set postImplant.stage to "pre-plan".',
        ]
      : []),
    ...(settings.formalism === '2d' && !hasOrientations
      ? [
          "The plan does not give the seeds' directions, so for 2D dose they are taken to lie along the patient's z axis.",
        ]
      : []),
  ];
}

export function structureSetWarnings(
  { header, plan }: Pick<OpenedPlan, 'header' | 'plan'>,
  { structureSetUid, target, roiNames }: Anatomy
): string[] {
  if (header.structureSetUid !== structureSetUid) {
    // A plan that knows its structures is already reported as stale.
    if (plan.structures && plan.structures.structureSetUid !== structureSetUid) return [];
    return [
      `The plan refers to ${header.structureSetUid ? 'a different structure set than' : 'no structure set, so it may not belong to'} the one shown. Its indices are for the one shown.`,
    ];
  }
  const prescribed = roiNames.get(header.prescribedRoi ?? target.roiNumber);
  return plan.structures || !prescribed || prescribed === target.name
    ? []
    : [
        `The plan's prescription is for "${prescribed}", but its indices are for "${target.name}". Choose the target to change that.`,
      ];
}

/** Throws if the plan's coordinates cannot be trusted on these structures. */
export function checkSameFrame(
  what: string,
  frameOfReferenceUid: string,
  structuresFrameUid: string
): void {
  if (frameOfReferenceUid && frameOfReferenceUid !== structuresFrameUid) {
    throw new InputError(
      `The ${what} is in a different frame of reference (${frameOfReferenceUid}) from the structures (${structuresFrameUid}). Use the structure set that it was made on.`
    );
  }
}
