import { InputError } from '../base';
import { distance } from '../geometry';
import { afterImplant } from './foundSeeds';
import { requireLockedKept } from './locks';
import type { FoundPlan, Plan } from './plan';
import { isUnderWay } from './underWay';

export type Stage = 'draft' | 'approved' | 'under-way' | 'post-implant';

/** What a user may set out to do with a plan, in the words that a refusal uses. */
const ACTIONS = {
  optimize: 'run the optimizer',
  editNeedles: 'edit needles',
  startImplant: 'start an implant',
  recordNeedle: 'record a needle as implanted',
  replan: 'replan',
  reviewSeeds: 'correct single seeds',
} as const;
export type Action = keyof typeof ACTIONS;

interface StageRules {
  name: string;
  mainAction: Action;
  /** Every other action is refused. */
  actions: Action[];
  /** Follows a refusal. */
  remedy: string;
}

const PRE_PLAN: Pick<StageRules, 'actions' | 'remedy'> = {
  actions: ['optimize', 'editNeedles', 'startImplant', 'reviewSeeds'],
  remedy: 'Start the implant first.',
};

/** The panel, the keys, the commands and the library all ask this table. */
export const STAGES: Record<Stage, StageRules> = {
  draft: { name: 'Draft pre-plan', mainAction: 'optimize', ...PRE_PLAN },
  // What is stored never changes, so an edit makes a draft beside the approved plan.
  approved: { name: 'Approved pre-plan', mainAction: 'startImplant', ...PRE_PLAN },
  'under-way': {
    name: 'Implant under way',
    mainAction: 'replan',
    actions: ['editNeedles', 'recordNeedle', 'replan'],
    remedy: 'Use Replan, which keeps the needles that are implanted.',
  },
  'post-implant': {
    name: 'Post-implant',
    mainAction: 'reviewSeeds',
    actions: ['reviewSeeds'],
    remedy: 'These seeds are in the patient. To plan a new implant, close this plan first.',
  },
};

/** With no plan yet, the work is a draft. */
export function stageOf(plan: Plan | null, isApproved = false): Stage {
  if (afterImplant(plan)) return 'post-implant';
  if (isUnderWay(plan)) return 'under-way';
  return isApproved ? 'approved' : 'draft';
}

export function isAllowed(stage: Stage, action: Action): boolean {
  return STAGES[stage].actions.includes(action);
}

export function requireAllowed(stage: Stage, action: Action): void {
  const { name, remedy } = STAGES[stage];
  if (!isAllowed(stage, action))
    throw new InputError(`You cannot ${ACTIONS[action]} at the stage "${name}". ${remedy}`);
}

function countSeedsNotIn({ seeds }: FoundPlan, other: FoundPlan): number {
  return seeds.filter(
    ({ positionMm }) => !other.seeds.some(seed => distance(seed.positionMm, positionMm) === 0)
  ).length;
}

function keepsStage(before: Plan, after: Plan | null): boolean {
  if (before.kind === 'template') return !isUnderWay(before) || isUnderWay(after);
  if (!afterImplant(before)) return true;
  return (
    after?.kind === 'found' &&
    Math.max(countSeedsNotIn(before, after), countSeedsNotIn(after, before)) <= 1
  );
}

/**
 * Throws if an edit would change what the plan's stage holds fixed. Opening another plan is no edit.
 * Only the recording of where a needle went may move one that is implanted.
 */
export function requireStageKept(before: Plan | null, after: Plan | null, action?: Action): void {
  if (!before) return;
  const { name, remedy } = STAGES[stageOf(before)];
  if (!keepsStage(before, after))
    throw new InputError(`That would replace the record of the stage "${name}". ${remedy}`);
  if (before.kind === 'template' && after?.kind === 'template' && action !== 'recordNeedle')
    requireLockedKept(before, after);
}
