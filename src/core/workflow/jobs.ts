import type { Anatomy } from '../anatomy';
import { InputError, MissingChoice } from '../base';
import { readCase } from '../case';
import { parseDicom, studyOf, type Dataset, type Study } from '../dicom';
import { compareDose, type DoseComparison, type PrePlan } from '../evaluate';
import { afterImplant, DOSE_SETTINGS, withChanges, type Plan } from '../implant';
import type { OptimizeOptions } from '../optimize';
import { dvhCsv, planJson, planReport, seedsCsv, type PlanResult } from '../report';
import {
  checkSameFrame,
  encodePlanObjects,
  readPlanHeader,
  readRtDose,
  readStructureSet,
  type OpenedPlan,
  type PlanHeader,
} from '../rt';
import { anatomyOf, type RoiGoal, type Settings, type SettingsInput } from '../settings';
import { assessPlan } from './assess';
import { bestPlan } from './bestPlan';
import { anatomyOfPlan } from './planAnatomy';
import { findLinkedPrePlan } from './prePlan';

// The two whole jobs, from DICOM to a result: planning an implant, and checking one.

/** `others` are the patient's further RT objects. */
export function planStructures(
  structureSet: Dataset,
  settings: Settings,
  { others = [], ...options }: OptimizeOptions & { others?: Dataset[] } = {}
): PlanResult {
  const anatomy = anatomyOf(readStructureSet(structureSet), settings);
  const { plan, evaluation, optimizeSeconds } = bestPlan(anatomy, settings, options);
  const patientCase = readCase([structureSet, ...others]);
  return {
    ...assessPlan({ plan, anatomy, patientCase, evaluation, isJustOptimized: true }),
    optimizeSeconds,
  };
}

export type PlanFiles = Record<'rtplan.dcm' | 'rtdose.dcm', Uint8Array> &
  Record<'seeds.csv' | 'dvh.csv' | 'plan.json' | 'report.html', string>;

/** `predecessor` is the stored RT Plan of which this is a new version. */
export function planFiles(
  result: PlanResult,
  study: Study,
  predecessor?: PlanHeader | null
): PlanFiles {
  const { rtPlan, rtDose } = encodePlanObjects(
    result.plan,
    result.anatomy,
    result.evaluation.dvhs,
    { study, predecessor }
  );
  return {
    'rtplan.dcm': rtPlan.bytes,
    'rtdose.dcm': rtDose.bytes,
    'seeds.csv': seedsCsv(result.plan),
    'dvh.csv': dvhCsv(result),
    'plan.json': planJson(result),
    'report.html': planReport(result, study, readPlanHeader(parseDicom(rtPlan.bytes))),
  };
}

/** The RT Dose is only a second opinion, so one that cannot be used is passed over with a warning. */
function compareWithStored(
  { plan, header }: OpenedPlan,
  anatomy: Anatomy,
  rtDose: Dataset | null
): { comparison: DoseComparison | null; warnings: string[] } {
  if (!rtDose) return { comparison: null, warnings: [] };
  try {
    const dose = readRtDose(rtDose);
    checkSameFrame('RT Dose', dose.frameOfReferenceUid, anatomy.frameOfReferenceUid);
    const foreign =
      'The RT Dose does not name this plan as its own. Check that they belong together.';
    return {
      comparison: compareDose(plan, anatomy, dose),
      warnings: dose.planUid === header.sopInstanceUid ? [] : [foreign],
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

/** Null for a plan.json. An approval is not for other seeds or another prescription than the file states. */
function findHeader({ header, stated }: OpenedPlan, { settings }: Plan): PlanHeader | null {
  if (!header.sopInstanceUid) return null;
  const departs = DOSE_SETTINGS.some(key => key in stated && stated[key] !== settings[key]);
  return departs && header.review?.status === 'APPROVED' ? { ...header, review: null } : header;
}

export interface CheckOptions {
  rtDose?: Dataset | null;
  /** Overrides what the plan says or what was assumed. */
  chosen?: SettingsInput;
  /** The patient's further RT objects, such as later versions of the plan. */
  others?: Dataset[];
  /** Takes the place of the pre-plan that an implant names. */
  prePlan?: PrePlan | null;
}

/** Recomputes a stored plan. */
export function checkPlan(
  opened: OpenedPlan,
  structures: Dataset,
  { rtDose = null, chosen = {}, others = [], prePlan }: CheckOptions = {}
): PlanResult {
  if (opened.prescriptionFault && chosen.prescriptionGy === undefined)
    throw new MissingChoice(
      `${opened.prescriptionFault} Give the prescription in Gy.`,
      '--prescription'
    );
  const plan = withChanges(opened.plan, addToOwnGoals(chosen, opened.plan.settings));
  const anatomy = anatomyOfPlan(plan, structures, chosen);
  checkSameFrame('RT Plan', opened.header.frameOfReferenceUid, anatomy.frameOfReferenceUid);
  const { comparison, warnings } = compareWithStored({ ...opened, plan }, anatomy, rtDose);
  const study = studyOf(structures);
  const datasets = [structures, ...others];
  return assessPlan({
    plan,
    anatomy,
    patientCase: readCase(datasets),
    origin: { ...opened, warnings: [...opened.warnings, ...warnings] },
    header: findHeader(opened, plan),
    studyDate: study.StudyDate,
    comparison,
    prePlan: prePlan ?? findLinkedPrePlan(plan, datasets, study),
  });
}
