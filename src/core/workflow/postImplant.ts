import { sort } from 'd3-array';
import type { Anatomy } from '../anatomy';
import { InputError, significant } from '../base';
import { REVIEW_REASONS, type CtStack, type Finding } from '../ct';
import { displayDateTime, displayName, textOf, type Dataset, type Study } from '../dicom';
import {
  datesOf,
  evaluate,
  goalProblems,
  planWarnings,
  postImplantOf,
  strengthWarnings,
  type PrePlan,
} from '../evaluate';
import {
  afterImplant,
  DOSE_SETTINGS,
  looseSeed,
  structuresOf,
  type FoundPlan,
  type Plan,
} from '../implant';
import type { OtherSeeds, PlanResult } from '../report';
import { openingWarnings, type OpenedPlan } from '../rt';
import { seedModelOf, type Settings, type SettingsInput } from '../settings';
import { anatomyOfPlan } from './jobs';

const ODDEST = 'More were found than implanted, and this is among the least like a seed.';
const PASSED_OVER = 'Taken for a calcification, but it may be a faint seed.';

/** The plan that the seeds found on a CT make. Throws if there are none. */
export function planOfFinding(
  { seeds, passedOver }: Finding,
  stack: CtStack,
  anatomy: Anatomy,
  settings: Settings,
  implantedCount: number | null
): FoundPlan {
  if (!seeds.length)
    throw new InputError(
      `No seeds were found on the CT, in or near "${anatomy.target.name}". Check that the scan was made after the implant, and that this is the prostate.`
    );
  // The uncertain seeds may be too few to account for those that are extra.
  const sure = sort(
    seeds.filter(seed => !seed.reviewReason),
    seed => -seed.oddness
  );
  const oddest = sure.slice(0, Math.max(0, sure.length - (implantedCount ?? Infinity)));
  const uncertainSpots = [
    ...seeds.flatMap(({ positionMm, reviewReason }) =>
      reviewReason ? [{ positionMm, isSeed: true, reason: REVIEW_REASONS[reviewReason] }] : []
    ),
    ...oddest.map(({ positionMm }) => ({ positionMm, isSeed: true, reason: ODDEST })),
    ...passedOver.map(positionMm => ({ positionMm, isSeed: false, reason: PASSED_OVER })),
  ];
  return {
    kind: 'found',
    settings,
    seeds: seeds.map(({ positionMm, axis }) => looseSeed(positionMm, axis, settings.strengthU)),
    structures: structuresOf(anatomy),
    detection: {
      isOurs: true,
      scanDate: stack.slices[0].date,
      implantedCount,
      corrections: 0,
      uncertainSpots,
      warnings: stack.warnings,
    },
  };
}

export function assessImplant(plan: FoundPlan, anatomy: Anatomy): PlanResult {
  const evaluation = evaluate(plan, anatomy);
  const warnings = [
    ...anatomy.warnings,
    ...strengthWarnings(plan.settings),
    ...planWarnings(plan, anatomy),
    ...goalProblems(plan.settings, anatomy, evaluation),
  ];
  return { plan, anatomy, evaluation, displacement: null, warnings };
}

export function describeOpened({ header }: OpenedPlan): string {
  return [`"${header.label}"`, displayDateTime(header.date)].filter(Boolean).join(', ');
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
    ...(textOf(structures, 'PatientName') === patient.PatientName
      ? []
      : [
          `It has this patient's ID, but the name "${displayName(textOf(structures, 'PatientName'))}".`,
        ]),
    ...(afterImplant(plan) ? ['Its seeds look like those of an implant, not of a pre-plan.'] : []),
  ];
  return {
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

/** Adds what is reported only of an implant. Any other result comes back as it is. */
export function withPostImplant(
  result: PlanResult,
  study: Study,
  prePlan: PrePlan | null = null,
  otherSeeds: OtherSeeds | null = null
): PlanResult {
  const plan = afterImplant(result.plan);
  if (!plan) return result;
  const figures = { ...datesOf(plan, study.StudyDate), ...postImplantOf(plan, result.anatomy) };
  return {
    ...result,
    postImplant: { plan, prePlan, otherSeeds, ...figures },
    warnings: [...result.warnings, ...comparisonWarnings(plan, prePlan, otherSeeds)],
  };
}
