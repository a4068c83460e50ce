import { rollups } from 'd3-array';
import { structureIn, type Anatomy } from '../anatomy';
import { countOf, fixed, RESEARCH_NOTICE, round, significant, VERSION } from '../base';
import {
  describeApproval,
  describeCaseObject,
  findApprovalStatus,
  type ApprovalStatus,
  type CaseObject,
} from '../case';
import {
  type Verdict,
  type Unjudged,
  type Displacement,
  type DoseComparison,
  type Evaluation,
  type IndexResult,
  type Metrics,
  type Replan,
  type Spread,
} from '../evaluate';
import {
  ABOVE_BASE_MM,
  countSeedsAboveBase,
  describeGuess,
  isUnderWay,
  needleCountOf,
  PLAN_FORMAT_VERSION,
  seedsOf,
  toStoredPlan,
  type PlacedSeed,
  type Plan,
  type Stage,
} from '../implant';
import { describeCoarseGrid, type PlanHeader } from '../rt';
import type { Settings } from '../settings';
import type { PostImplantResult } from './postImplantFacts';
import { postImplantSummary, type PostImplantSummary } from './postImplantSummary';
import {
  summarizeDisplacement,
  summarizeReplan,
  type DisplacementSummary,
  type ReplanSummary,
} from './replanSummary';

/** Each warning stands under what it concerns, so that a screen can show it in that place. */
export type WarningsByTopic = Record<
  'approval' | 'contours' | 'source' | 'storedPlan' | 'seeds' | 'goals' | 'comparison',
  string[]
>;

/** A plan as `assessPlan` gives it: what the panel, reports and plan.json are made from. */
export interface PlanResult {
  plan: Plan;
  anatomy: Anatomy;
  stage: Stage;
  /** That of the stored RT Plan, with what has since replaced it. Null for a plan that is not stored. */
  header: PlanHeader | null;
  /** Null for contours that are not stored. */
  structureSet: CaseObject | null;
  evaluation: Evaluation;
  verdict: Verdict;
  displacement: Displacement | null;
  comparison?: DoseComparison | null;
  postImplant?: PostImplantResult;
  /** The replan that has just given this plan, or advised carrying on with it. */
  replan?: Replan;
  optimizeSeconds?: number;
  warningsByTopic: WarningsByTopic;
  warnings: string[];
}

const LISTED_STRENGTHS = 4;

export function describeCounts(plan: Plan): string {
  const needles = needleCountOf(plan);
  return `${countOf(seedsOf(plan).length, 'seed')}${needles === null ? '' : ` in ${countOf(needles, 'needle')}`}`;
}

/** Such as "0.5 U", or "27 seeds of 0.3 U and 27 of 0.621 U". */
export function describeStrengths(
  plan: Plan,
  inWords = (strengthU: number): string => `${strengthU} U`
): string {
  const kinds = rollups(
    seedsOf(plan),
    alike => alike.length,
    seed => significant(seed.strengthU, 4)
  ).sort((a, b) => a[0] - b[0]);
  if (kinds.length < 2) return inWords(kinds.at(0)?.[0] ?? plan.settings.strengthU);
  if (kinds.length > LISTED_STRENGTHS)
    return `${kinds.length} strengths from ${inWords(kinds[0][0])} to ${inWords(kinds[kinds.length - 1][0])}`;
  return new Intl.ListFormat('en').format(
    kinds.map(
      ([strengthU, count], i) => `${i ? count : countOf(count, 'seed')} of ${inWords(strengthU)}`
    )
  );
}

export function hasMixedStrengths(plan: Plan): boolean {
  return new Set(seedsOf(plan).map(seed => significant(seed.strengthU, 4))).size > 1;
}

export const VERDICT_SIGNS: Record<Verdict['status'], string> = {
  met: '✓',
  unconfirmed: '?',
  missed: '✗',
};

export function describeVerdict({ verdict: { status, summary } }: PlanResult): string {
  return `${VERDICT_SIGNS[status]} ${summary}`;
}

export function describeStructureSet({ structureSet }: PlanResult): string {
  return structureSet ? describeCaseObject(structureSet) : 'Not stored';
}

export function verdictOf({ met, goal }: IndexResult): string {
  return met === null ? goal && 'not judged' : met ? '✓ met' : '✗ missed';
}

/** Name, mean and 5th to 95th percentile of each displaced index. */
export function displacementRows({
  v100Percent,
  ptvV100Percent,
  d90Gy,
  urethraD10Gy,
  labels,
}: Displacement): string[][] {
  const row = (name: string, unit: string, spread: Spread | null): string[][] =>
    spread
      ? [
          [
            name,
            `${fixed(spread.mean, 1)} ${unit}`,
            `${fixed(spread.low, 1)}–${fixed(spread.high, 1)}`,
          ],
        ]
      : [];
  return [
    ...row(`${labels.target} V100`, '%', v100Percent),
    ...row(`${labels.ptv} V100`, '%', ptvV100Percent),
    ...row(`${labels.target} D90`, 'Gy', d90Gy),
    ...row(`${labels.urethra} D10`, 'Gy', urethraD10Gy),
  ];
}

/** The one displaced figure that stands among the main indices, as a name and a value. */
export function displacedCoverage({ labels, v100Percent }: Displacement): [string, string] {
  return [`${labels.target} V100, displaced`, `${fixed(v100Percent.mean, 1)} %`];
}

export function describeDisplacement({ trials, byNeedle }: Displacement, plan: Plan): string {
  const { displacement } = plan.settings;
  const what = byNeedle
    ? `each needle${isUnderWay(plan) ? ' that is not yet implanted' : ''}`
    : 'each seed alone (the plan names no needles, so the result looks better than it is)';
  return `${trials} simulated implants, with ${what} off by a sigma of ${displacement.acrossMm} mm across, ${displacement.frontBackMm} mm anterior-posterior and ${displacement.depthMm} mm in depth.`;
}

export function describeDifferences({ differences, isIndependent }: DoseComparison): string {
  if (!differences) return 'No voxels could be compared.';
  const percent = (value: number): string => `${value > 0 ? '+' : ''}${fixed(value, 2)}`;
  const caveat = isIndependent
    ? ''
    : 'Seed Plan computed the stored dose too, so this is no independent check. ';
  return `${caveat}Recomputed minus stored dose: median ${percent(differences.medianPercent)} %, 5th to 95th percentile ${percent(differences.p5Percent)} to ${percent(differences.p95Percent)} %, largest ${fixed(differences.maxAbsPercent, 2)} %, over ${differences.voxelCount} voxels of at least half the prescription, 5 mm or more from a seed.`;
}

/** Null where there are none. */
export function describeSeedsAboveBase(plan: Plan, anatomy: Anatomy): string | null {
  const count = countSeedsAboveBase(plan, anatomy);
  return count
    ? `${countOf(count, 'seed')} ${count > 1 ? 'lie' : 'lies'} more than ${ABOVE_BASE_MM} mm above the gland's top slice, towards the bladder.`
    : null;
}

/** Facts that a reader should have, but that are nothing wrong. */
export function notesOf({ plan, anatomy }: Pick<PlanResult, 'plan' | 'anatomy'>): string[] {
  return [
    ...anatomy.notes,
    hasMixedStrengths(plan) && `The strengths are mixed: ${describeStrengths(plan)}.`,
    describeSeedsAboveBase(plan, anatomy),
    plan.kind === 'template' && describeGuess(plan.settings),
    structureIn(anatomy, 'gland') &&
      'Only part of the gland is the target, so the upper limits on its D90, V150 and V200 do not apply.',
    !structureIn(anatomy, 'rectum') && 'There is no rectum, so it has no indices and no clearance.',
    describeCoarseGrid(plan, anatomy),
  ].filter(note => typeof note === 'string');
}

/** The documented part of plan.json. */
export interface PlanSummary {
  formatVersion: number;
  seedPlanVersion: string;
  notice: string;
  seedCount: number;
  /** Null where the plan does not say which seeds share a needle. */
  needleCount: number | null;
  /** More than 2.6 mm above the gland's top slice, where the bladder is. */
  seedsAboveBase: number;
  optimizeSeconds?: number;
  stage: Stage;
  /** As the RT Plans that were read with it tell. A plan.json carries none. */
  approval: { status: ApprovalStatus; summary: string };
  verdict: Verdict;
  warnings: string[];
  notes: string[];
  metrics: Metrics;
  goals: Pick<IndexResult, 'label' | 'value' | 'unit' | 'goal' | 'met'>[];
  /** The goals and rules that could not be applied to this patient, and why. */
  unjudged: Unjudged[];
  displacement: DisplacementSummary | null;
  doseComparison?: Pick<DoseComparison, 'differences' | 'metrics' | 'isIndependent'>;
  /** Only for seeds as they lie after the implant. */
  postImplant?: PostImplantSummary;
  /** Only from a replan. */
  replan?: ReplanSummary;
  seeds: PlacedSeed[];
  settings: Settings;
}

export function summarize(result: PlanResult): PlanSummary {
  const { plan, evaluation, displacement: spread, comparison } = result;
  const seeds = seedsOf(plan);
  return {
    formatVersion: PLAN_FORMAT_VERSION,
    seedPlanVersion: VERSION,
    notice: RESEARCH_NOTICE,
    seedCount: seeds.length,
    needleCount: needleCountOf(plan),
    seedsAboveBase: countSeedsAboveBase(plan, result.anatomy),
    optimizeSeconds: result.optimizeSeconds && round(result.optimizeSeconds, 3),
    stage: result.stage,
    approval: {
      status: findApprovalStatus(result.header),
      summary: describeApproval(result.header),
    },
    verdict: result.verdict,
    warnings: result.warnings,
    notes: notesOf(result),
    metrics: evaluation.metrics,
    unjudged: evaluation.unjudged,
    goals: evaluation.indices
      .filter(index => index.goal)
      .map(({ label, value, unit, goal, met }) => ({ label, value, unit, goal, met })),
    displacement: spread && summarizeDisplacement(spread),
    doseComparison: comparison
      ? {
          differences: comparison.differences,
          metrics: comparison.metrics,
          isIndependent: comparison.isIndependent,
        }
      : undefined,
    postImplant: result.postImplant && postImplantSummary(result.postImplant),
    replan: result.replan && summarizeReplan(result.replan),
    seeds,
    settings: plan.settings,
  };
}

/** The summary and the whole plan, so that the file can be opened again. */
export function planJson(result: PlanResult): string {
  const { structureSetUid, frameOfReferenceUid } = result.anatomy;
  const content = {
    ...summarize(result),
    structureSetUid,
    frameOfReferenceUid,
    ...toStoredPlan(result.plan),
  };
  return `${JSON.stringify(content, null, 2)}\n`;
}
