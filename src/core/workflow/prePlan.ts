import { InputError, significant } from '../base';
import { buildCase, describeCaseObject, listPlansInForce, readCaseObject } from '../case';
import { displayName, rtKindOf, textOf, type Dataset, type Study } from '../dicom';
import { evaluate, type PrePlan } from '../evaluate';
import { distance } from '../geometry';
import { afterImplant, DOSE_SETTINGS, seedsOf, type Plan } from '../implant';
import type { OtherSeeds } from '../report';
import { openingWarnings, readRtPlan, type OpenedPlan } from '../rt';
import { seedModelOf, type Settings, type SettingsInput } from '../settings';
import { anatomyOfPlan } from './planAnatomy';

export function describeOpened({ header }: OpenedPlan): string {
  return describeCaseObject({ ...header, time: '' });
}

/** Evaluates a pre-plan on `structures`, which must be those that it was made on. */
export function prePlanOf(opened: OpenedPlan, structures: Dataset, patient: Study): PrePlan {
  const { plan } = opened;
  const [theirs, ours] = [textOf(structures, 'PatientID'), patient.PatientID];
  if (theirs !== ours)
    throw new InputError(
      `The pre-plan is of the patient ID "${theirs}", and the implant of "${ours}". Choose this patient's pre-plan.`
    );
  const anatomy = anatomyOfPlan(plan, structures);
  const warnings = [
    ...anatomy.warnings,
    ...openingWarnings(opened),
    ...Object.values(plan.assumptions ?? {}),
    ...(textOf(structures, 'PatientName') === patient.PatientName
      ? []
      : [
          `It has this patient's ID, but the name "${displayName(textOf(structures, 'PatientName'))}".`,
        ]),
    ...(afterImplant(plan) ? ['Its seeds look like those of an implant, not of a pre-plan.'] : []),
  ];
  return {
    uid: opened.header.sopInstanceUid,
    label: describeOpened(opened),
    plan,
    anatomy,
    evaluation: evaluate(plan, anatomy),
    warnings: warnings.map(warning => `The pre-plan: ${warning}`),
  };
}

/** What a CT cannot show of the seeds, as a plan gives it. */
export function implantedAs({ settings }: Plan): SettingsInput {
  const { source, customSource, strengthU, prescriptionGy } = settings;
  const { implantDate } = settings.order;
  return {
    source,
    customSource,
    strengthU,
    prescriptionGy,
    ...(implantDate && { order: { implantDate } }),
  };
}

export function describeSeeds(settings: Settings): string {
  return `${seedModelOf(settings).name}, ${significant(settings.strengthU, 4)} U and ${settings.prescriptionGy} Gy`;
}

/** Two plans of one implant should agree on what was implanted, where both say. */
export function differsInSeeds({ settings }: Pick<Plan, 'settings'>, other: Plan): boolean {
  const shown = (value: string | number): string | number =>
    typeof value === 'number' ? significant(value, 4) : value;
  return DOSE_SETTINGS.some(
    key =>
      !(key in (other.assumptions ?? {})) && shown(settings[key]) !== shown(other.settings[key])
  );
}

export function comparisonWarnings(
  plan: Plan,
  prePlan: PrePlan | null,
  otherSeeds: OtherSeeds | null
): string[] {
  const mismatches = [prePlan, otherSeeds].flatMap(other =>
    other && differsInSeeds(plan, other.plan)
      ? `The dose is for ${describeSeeds(plan.settings)}, but the plan ${other.label} has ${describeSeeds(other.plan.settings)}. Check what was implanted.`
      : []
  );
  return [...(prePlan?.warnings ?? []), ...mismatches];
}

/** An RT Plan that is no seed plan is passed over. */
export function openSeedPlans(
  datasets: Dataset[],
  open: (dataset: Dataset) => OpenedPlan = readRtPlan
): [Dataset, OpenedPlan][] {
  return datasets.flatMap((dataset): [Dataset, OpenedPlan][] => {
    try {
      return rtKindOf(dataset) === 'RTPLAN' ? [[dataset, open(dataset)]] : [];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/** The pre-plans that an implant may have followed: of the versions of one, only that in force. */
export function listPrePlans(plans: [Dataset, OpenedPlan][]): OpenedPlan[] {
  const prePlans = plans.filter(([, { plan }]) => !afterImplant(plan));
  const inForce = listPlansInForce(
    buildCase(prePlans.flatMap(([dataset]) => readCaseObject(dataset) ?? []))
  );
  return prePlans
    .map(([, opened]) => opened)
    .filter(({ header }) => inForce.some(({ uid }) => uid === header.sopInstanceUid));
}

/** The pre-plan that an implant names, if it is among `datasets` with its structure set. */
export function findLinkedPrePlan(plan: Plan, datasets: Dataset[], patient: Study): PrePlan | null {
  const withUid = (uid: string | undefined): Dataset[] =>
    datasets.filter(dataset => textOf(dataset, 'SOPInstanceUID') === uid);
  const opened = openSeedPlans(withUid(afterImplant(plan)?.prePlanUid)).at(0)?.[1];
  const structures = withUid(opened?.header.structureSetUid).at(0);
  return opened && structures ? prePlanOf(opened, structures, patient) : null;
}

/** Whether an implant and a pre-plan are one plan, whose comparison would show a perfect implant. */
export function isItsOwnPrePlan(implant: Plan, { plan }: PrePlan): boolean {
  const [ours, theirs] = [seedsOf(implant), seedsOf(plan)];
  return (
    ours.length === theirs.length &&
    ours.every((seed, i) => distance(seed.positionMm, theirs[i].positionMm) < 0.01)
  );
}

export function requireOtherPlan(implant: Plan, prePlan: PrePlan): void {
  if (isItsOwnPrePlan(implant, prePlan))
    throw new InputError(
      `${prePlan.label} has the same seeds as the implant, so it would be compared with itself. Choose the plan that was made before the implant.`
    );
}
