import type { Anatomy } from '../anatomy';
import { InputError, readCsv } from '../base';
import { weighReplan, type Replan } from '../evaluate';
import {
  recordImplanted,
  startImplant,
  type ImplantedNeedle,
  type PlanUnderWay,
  type TemplatePlan,
} from '../implant';
import { searchReplan } from '../optimize';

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
export function readImplantedCsv(file: Uint8Array | string, plan: TemplatePlan): ImplantedNeedle[] {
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
  plan: TemplatePlan,
  anatomy: Anatomy,
  { implanted = [], loadedOnly = false }: ReplanOptions = {}
): Replan & { optimizeSeconds: number } {
  const current = implanted.reduce<PlanUnderWay>(recordImplanted, startImplant(plan));
  const started = performance.now();
  const found = searchReplan(current, anatomy, loadedOnly || plan.settings.rules.onlyLoadedNeedles);
  const optimizeSeconds = (performance.now() - started) / 1000;
  return { ...weighReplan(current, found, anatomy), optimizeSeconds };
}
