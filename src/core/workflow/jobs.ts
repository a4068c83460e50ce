import {
  type Role,
  assignRoles,
  ROLES,
  type Anatomy,
  type RoleChoices,
  type StructureSet,
} from '../anatomy';
import { InputError } from '../base';
import { parseDicom, type Dataset, type Study } from '../dicom';
import {
  checkSameFrame,
  encodePlanObjects,
  openingWarnings,
  readPlanHeader,
  readRtDose,
  readStructureSet,
  structureSetWarnings,
  type OpenedPlan,
} from '../rt';
import {
  goalProblems,
  compareDose,
  evaluate,
  goalWarnings,
  planWarnings,
  simulateDisplacement,
  strengthWarnings,
} from '../evaluate';
import { afterImplant, withChanges, type Plan } from '../implant';
import type { OptimizeOptions } from '../optimize';
import { planJson, planReport, seedsCsv, type PlanResult } from '../report';
import {
  type RoiGoal,
  anatomyOf,
  roleChoicesOf,
  type Settings,
  type SettingsInput,
} from '../settings';
import { bestPlan } from './bestPlan';

// The two whole jobs, from DICOM to a result: planning an implant, and checking one.

export function planStructures(
  structureSet: Dataset,
  settings: Settings,
  options: OptimizeOptions = {}
): PlanResult {
  const anatomy = anatomyOf(readStructureSet(structureSet), settings);
  const { plan, evaluation, optimizeSeconds } = bestPlan(anatomy, settings, options);
  const warnings = [
    ...anatomy.warnings,
    ...strengthWarnings(settings),
    ...planWarnings(plan, anatomy),
    ...goalProblems(settings, anatomy, evaluation),
    ...goalWarnings(plan, anatomy, evaluation, true),
  ];
  return {
    plan,
    anatomy,
    evaluation,
    displacement: simulateDisplacement(plan, anatomy),
    optimizeSeconds,
    warnings,
  };
}

export type PlanFiles = Record<'rtplan.dcm' | 'rtdose.dcm', Uint8Array> &
  Record<'seeds.csv' | 'plan.json' | 'report.html', string>;

export function planFiles(result: PlanResult, study: Study): PlanFiles {
  const { rtPlan, rtDose } = encodePlanObjects(
    result.plan,
    result.anatomy,
    result.evaluation.dvhs,
    { study }
  );
  return {
    'rtplan.dcm': rtPlan.bytes,
    'rtdose.dcm': rtDose.bytes,
    'seeds.csv': seedsCsv(result.plan),
    'plan.json': planJson(result),
    'report.html': planReport(result, study, readPlanHeader(parseDicom(rtPlan.bytes))),
  };
}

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

/** The RT Dose is only a second opinion, so one that cannot be used is passed over with a warning. */
function compareWithStored(
  { plan, header }: OpenedPlan,
  anatomy: Anatomy,
  rtDose: Dataset | null
): Pick<PlanResult, 'comparison' | 'warnings'> {
  if (!rtDose) return { comparison: null, warnings: [] };
  try {
    const dose = readRtDose(rtDose);
    checkSameFrame('RT Dose', dose.frameOfReferenceUid, anatomy.frameOfReferenceUid);
    const comparison = compareDose(plan, anatomy, dose);
    const foreign =
      'The RT Dose does not name this plan as its own. Check that they belong together.';
    return {
      comparison,
      warnings: [
        ...(dose.planUid === header.sopInstanceUid ? [] : [foreign]),
        ...comparison.warnings,
      ],
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      comparison: null,
      warnings: [`${error.message} The plan was evaluated without the RT Dose.`],
    };
  }
}

/** Further goals and barriers add to a plan's own, so that none of those is dropped unseen. */
function addToOwnGoals(chosen: SettingsInput, { roiGoals, structures }: Settings): SettingsInput {
  const added = chosen.roiGoals ?? [];
  const isReplaced = (own: RoiGoal): boolean =>
    added.some(
      goal => goal.roi === own.roi && goal.index === own.index && 'min' in goal === 'min' in own
    );
  const noNeedles = [
    ...new Set([...structures.noNeedles, ...(chosen.structures?.noNeedles ?? [])]),
  ];
  return {
    ...chosen,
    roiGoals: [...roiGoals.filter(own => !isReplaced(own)), ...added],
    structures: { ...chosen.structures, noNeedles },
  };
}

/** Settings that give only the pre-plan goals mean those to apply, also to another system's implant. */
export function withItsGoals(given: SettingsInput, plan: Plan, warnings: string[]): SettingsInput {
  const implant = afterImplant(plan);
  if (!given.goals || given.postImplant || !implant || implant.detection?.isOurs) return given;
  warnings.push(
    'The settings have "goals" but no "postImplant", so these seeds are judged as a pre-plan. Add "postImplant": {} to judge them as an implant.'
  );
  return { ...given, postImplant: { stage: 'pre-plan' } };
}

/** Recomputes a stored plan. `chosen` overrides what the plan says or what was assumed. */
export function checkPlan(
  opened: OpenedPlan,
  structures: Dataset,
  rtDose: Dataset | null,
  chosen: SettingsInput
): PlanResult {
  if (opened.prescriptionFault && chosen.prescriptionGy === undefined)
    throw new InputError(
      `${opened.prescriptionFault} Give the prescription in Gy with --prescription.`
    );
  const plan = withChanges(opened.plan, addToOwnGoals(chosen, opened.plan.settings));
  const anatomy = anatomyOfPlan(plan, structures, chosen);
  checkSameFrame('RT Plan', opened.header.frameOfReferenceUid, anatomy.frameOfReferenceUid);
  const stored = compareWithStored({ ...opened, plan }, anatomy, rtDose);
  const evaluation = evaluate(plan, anatomy);
  const warnings = [
    ...anatomy.warnings,
    ...openingWarnings({ ...opened, plan }),
    ...structureSetWarnings(opened, anatomy),
    ...planWarnings(plan, anatomy),
    ...goalProblems(plan.settings, anatomy, evaluation),
    ...stored.warnings,
  ];
  return {
    plan,
    anatomy,
    evaluation,
    displacement: simulateDisplacement(plan, anatomy),
    comparison: stored.comparison,
    warnings,
  };
}
