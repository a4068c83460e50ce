import type { Anatomy } from '../anatomy';
import {
  approvalWarnings,
  describeCaseObject,
  findApprovalStatus,
  findNewerContours,
  withSuccessor,
  type Case,
} from '../case';
import {
  datesOf,
  evaluate,
  goalProblems,
  goalWarnings,
  planWarnings,
  postImplantOf,
  reachVerdict,
  simulateDisplacement,
  strengthWarnings,
  type Displacement,
  type DoseComparison,
  type Evaluation,
  type PrePlan,
} from '../evaluate';
import {
  requireDoseAllowed,
  afterImplant,
  isReproducible,
  stageOf,
  staleness,
  type Plan,
} from '../implant';
import type { OtherSeeds, PlanResult, WarningsByTopic } from '../report';
import { openingWarnings, structureSetWarnings, type OpenedPlan, type PlanHeader } from '../rt';
import type { Settings } from '../settings';
import { changedFigureWarnings } from './changedFigures';
import { comparisonWarnings, isItsOwnPrePlan } from './prePlan';

/** A plan, and what else is known of its patient. */
export interface PlanInCase {
  plan: Plan;
  anatomy: Anatomy;
  patientCase: Case;
  /** What was learnt in opening it, if it was opened. */
  origin?: Omit<OpenedPlan, 'plan'> | null;
  /** That of the stored RT Plan, if this still is that plan. */
  header?: PlanHeader | null;
  /** Stands in for the day of a scan that Seed Plan did not search. */
  studyDate?: string;
  comparison?: DoseComparison | null;
  prePlan?: PrePlan | null;
  otherSeeds?: OtherSeeds | null;
  /** Whether the optimizer has just given it, so that what limited the search still applies. */
  isJustOptimized?: boolean;
  /** These two take time, so a caller that has them passes them on. */
  evaluation?: Evaluation;
  displacement?: Displacement | null;
}

function newerContourWarnings(patientCase: Case, { structureSetUid }: Anatomy): string[] {
  const newer = findNewerContours(patientCase, structureSetUid);
  return newer
    ? [
        `There are newer contours than those in use: ${describeCaseObject(newer)}. Check which structure set is the right one.`,
      ]
    : [];
}

/** The warnings that hold before there is a plan. */
export function assessSetup(
  settings: Settings,
  anatomy: Anatomy | null,
  patientCase: Case
): Pick<WarningsByTopic, 'contours' | 'source'> {
  return {
    contours: anatomy ? [...anatomy.warnings, ...newerContourWarnings(patientCase, anatomy)] : [],
    source: strengthWarnings(settings),
  };
}

function listWarnings(subject: PlanInCase, evaluation: Evaluation): WarningsByTopic {
  const { plan, anatomy, patientCase, origin, header = null, comparison } = subject;
  const { contours, source } = assessSetup(plan.settings, anatomy, patientCase);
  const isAsOptimized =
    subject.isJustOptimized || (isReproducible(plan) && !staleness(plan, anatomy).length);
  return {
    approval: approvalWarnings(header),
    contours,
    source: [...source, ...Object.values(plan.assumptions ?? {})],
    storedPlan: origin
      ? [
          ...openingWarnings({ ...origin, plan }),
          ...structureSetWarnings({ header: origin.header, plan }, anatomy),
          ...changedFigureWarnings(origin.storedBy, plan, anatomy, evaluation),
        ]
      : [],
    seeds: planWarnings(plan, anatomy),
    goals: [
      ...goalProblems(plan.settings, anatomy, evaluation),
      ...(isAsOptimized ? goalWarnings(plan, anatomy, evaluation) : []),
    ],
    comparison: [
      ...(comparison?.warnings ?? []),
      ...(afterImplant(plan)
        ? comparisonWarnings(plan, subject.prePlan ?? null, subject.otherSeeds ?? null)
        : []),
    ],
  };
}

/** Seeds that were found on a CT have no errors left to simulate. */
export function displaceNeedles(plan: Plan, anatomy: Anatomy): Displacement | null {
  return afterImplant(plan)?.detection?.isOurs ? null : simulateDisplacement(plan, anatomy);
}

/** The one assessment. The panel, the report, the commands and the library show it, and list nothing of their own. */
export function assessPlan(subject: PlanInCase): PlanResult {
  const { plan, anatomy, patientCase, otherSeeds = null } = subject;
  requireDoseAllowed(plan);
  const prePlan =
    subject.prePlan && !isItsOwnPrePlan(plan, subject.prePlan) ? subject.prePlan : null;
  const { evaluation = evaluate(plan, anatomy), displacement = displaceNeedles(plan, anatomy) } =
    subject;
  const header = subject.header ? withSuccessor(patientCase, subject.header) : null;
  const warningsByTopic = listWarnings({ ...subject, header, prePlan }, evaluation);
  const implant = afterImplant(plan);
  return {
    plan,
    anatomy,
    stage: stageOf(plan, findApprovalStatus(header) === 'approved'),
    header,
    structureSet:
      patientCase.structureSets.find(set => set.uid === anatomy.structureSetUid) ?? null,
    evaluation,
    verdict: reachVerdict(plan, anatomy, evaluation),
    displacement,
    comparison: subject.comparison,
    postImplant: implant
      ? {
          plan: implant,
          prePlan,
          otherSeeds,
          ...datesOf(implant, subject.studyDate),
          ...postImplantOf(implant, anatomy),
        }
      : undefined,
    warningsByTopic,
    warnings: [...new Set(Object.values(warningsByTopic).flat())],
  };
}
