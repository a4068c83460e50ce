import type { Anatomy } from '../anatomy';
import { InputError, readCsv } from '../base';
import { readCase } from '../case';
import type { Dataset } from '../dicom';
import { advisedOutcome, weighReplan, type Replan } from '../evaluate';
import {
  recordImplanted,
  startImplant,
  type ImplantedNeedle,
  type PlanUnderWay,
  type Plan,
  requireAllowed,
  requireLockedKept,
} from '../implant';
import { searchReplan } from '../optimize';
import type { PlanResult } from '../report';
import type { OpenedPlan } from '../rt';
import { assessPlan } from './assess';
import { checkPlan, type CheckOptions } from './jobs';

export interface ReplanOptions {
  /** The needles that are in. Those that the plan holds already may be repeated. */
  implanted?: ImplantedNeedle[];
  /** Loaded needles may be moved or left out, and no other is used. `rules.onlyLoadedNeedles` asks the same. */
  loadedOnly?: boolean;
}

const IMPLANTED_LIST = {
  what: 'list of implanted needles',
  required: ['needle', 'left_mm', 'posterior_mm', 'deeper_mm'],
} as const;

/** Reads a CSV of the needles that are in, and refuses by row what does not fit the plan. */
export function readImplantedCsv(file: Uint8Array | string, plan: Plan): ImplantedNeedle[] {
  let recorded = startImplant(plan);
  return readCsv(file, IMPLANTED_LIST).map(row => {
    const record = {
      needle: row.number('needle'),
      leftMm: row.number('left_mm'),
      posteriorMm: row.number('posterior_mm'),
      deeperMm: row.number('deeper_mm'),
    };
    try {
      recorded = recordImplanted(recorded, record);
    } catch (error) {
      throw error instanceof InputError ? row.error(error.message) : error;
    }
    return record;
  });
}

/**
 * Plans the rest of an implant, which starts here if it has not yet, and sets that beside carrying
 * on. Nothing is accepted: `advisedOutcome` gives the plan that is advised.
 */
export function replanImplant(
  plan: Plan,
  anatomy: Anatomy,
  { implanted = [], loadedOnly = false }: ReplanOptions = {}
): Replan & { optimizeSeconds: number } {
  const current = implanted.reduce<PlanUnderWay>(recordImplanted, startImplant(plan));
  const started = performance.now();
  const found = searchReplan(current, anatomy, loadedOnly || plan.settings.rules.onlyLoadedNeedles);
  const optimizeSeconds = (performance.now() - started) / 1000;
  return { ...weighReplan(current, found, anatomy), optimizeSeconds };
}

/** What a user must know of the plan that a replan starts from. */
function startWarnings({ stage, warningsByTopic }: PlanResult): string[] {
  const fromDraft =
    stage === 'draft' ? ['The implant starts from a plan that is not approved.'] : [];
  return [...warningsByTopic.approval, ...fromDraft];
}

/** The whole job, from a stored plan to the assessment of the plan that is advised. */
export function replanStoredPlan(
  opened: OpenedPlan,
  structures: Dataset,
  { chosen, others = [], ...options }: ReplanOptions & Pick<CheckOptions, 'chosen' | 'others'>
): PlanResult & { replan: Replan } {
  const stored = checkPlan(opened, structures, { chosen, others });
  const { anatomy, stage } = stored;
  if (stage !== 'under-way') requireAllowed(stage, 'startImplant');
  requireLockedKept(startImplant(opened.plan), startImplant(stored.plan));
  const { optimizeSeconds, ...replan } = replanImplant(stored.plan, anatomy, options);
  const result = assessPlan({
    ...advisedOutcome(replan),
    anatomy,
    patientCase: readCase([structures, ...others]),
    origin: { ...opened, warnings: [...opened.warnings, ...startWarnings(stored)] },
  });
  return { ...result, replan, optimizeSeconds };
}
