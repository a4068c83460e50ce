import { InputError, round } from '../base';
import type { Settings } from '../settings';
import type { Needle } from './needle';
import { seedsInNeedles, type PlacedSeed, type Plan, type TemplatePlan } from './plan';
import { implantFrom, listAsLoaded, numbered, withNeedles, type Implant } from './tray';

/** A plan whose needles are going in. */
export type PlanUnderWay = TemplatePlan & { implant: Implant };

/** A needle that is in, and how far from its planned place. Negative is the other way. */
export interface ImplantedNeedle {
  /** Its number. */
  needle: number;
  /** To the patient's left. */
  leftMm: number;
  posteriorMm: number;
  /** Towards the base. */
  deeperMm: number;
}

/** Further across, a needle has gone through another hole. Further in depth, it has missed the gland. */
export const MAX_ERROR_MM = { leftMm: 15, posteriorMm: 15, deeperMm: 30 };

const ERROR_NAMES = { leftMm: 'lateral', posteriorMm: 'posterior', deeperMm: 'depth' };

export function isUnderWay(plan: Plan | null | undefined): plan is PlanUnderWay {
  return plan?.kind === 'template' && plan.implant !== undefined;
}

/** From here on the needles keep their numbers. A plan that is under way already stays as it is. */
export function startImplant(plan: Plan): PlanUnderWay {
  if (isUnderWay(plan)) return plan;
  if (plan.kind === 'found')
    throw new InputError(
      'This plan has no needles on a known template, so you cannot start an implant from it. Use a pre-plan that Seed Plan made.'
    );
  if (!plan.needles.length)
    throw new InputError('The plan has no needles, so no implant can start.');
  return { ...plan, implant: implantFrom(plan) };
}

/** The plan after one more replan, which gave these needles. Those with no number yet get one. */
export function withReplannedNeedles(plan: PlanUnderWay, found: Needle[]): PlanUnderWay {
  const implant = implantFrom(plan);
  const { needles } = withNeedles({ ...plan, implant }, found);
  const loaded = listAsLoaded(implant.loaded, needles);
  return {
    ...plan,
    needles,
    implant: { ...implant, loaded, replanCount: implant.replanCount + 1 },
  };
}

/** The needles that are still to go in, by number. */
export function waitingNeedles({ needles }: TemplatePlan): Needle[] {
  return needles.filter(needle => !needle.implanted);
}

export function implantedSeeds({ template, needles }: TemplatePlan): PlacedSeed[] {
  return seedsInNeedles(
    template,
    needles.filter(needle => needle.implanted)
  );
}

export function recordOf({ number, offsetMm, deeperMm }: Needle): ImplantedNeedle {
  return { needle: number, leftMm: offsetMm[0], posteriorMm: offsetMm[1], deeperMm };
}

/** Needles miss their places on one side at a time, so symmetry no longer binds during an implant. */
export function rulesInForce({ settings: { rules }, implant }: TemplatePlan): Settings['rules'] {
  return implant ? { ...rules, mirrored: false } : rules;
}

function requireNeedle(plan: PlanUnderWay, number: number): Needle {
  const needle = numbered(plan.needles, number);
  if (needle) return needle;
  throw new InputError(
    numbered(plan.implant.loaded, number)
      ? `Needle ${number} was left out of this plan, so it has no planned place. Check the number, and that this is the current plan.`
      : `The plan has no needle ${number}. Check the number against the loading sheet.`
  );
}

function changeNumbered(
  plan: PlanUnderWay,
  number: number,
  changes: Partial<Needle>
): PlanUnderWay {
  const changed = requireNeedle(plan, number);
  const needles = plan.needles.map(needle =>
    needle === changed ? { ...needle, ...changes } : needle
  );
  const loaded = listAsLoaded(plan.implant.loaded, [changed]);
  return { ...plan, needles, implant: { ...plan.implant, loaded } };
}

/** Sets where a needle lies, whatever was recorded of it before. */
export function correctRecord(plan: PlanUnderWay, record: ImplantedNeedle): PlanUnderWay {
  for (const key of ['leftMm', 'posteriorMm', 'deeperMm'] as const)
    if (!(Math.abs(record[key]) <= MAX_ERROR_MM[key]))
      throw new InputError(
        `Needle ${record.needle} cannot have a ${ERROR_NAMES[key]} error of ${record[key]} mm: the limit is ${MAX_ERROR_MM[key]} mm either way. Give the distance from its planned place, in mm.`
      );
  return changeNumbered(plan, record.needle, {
    offsetMm: [round(record.leftMm, 3), round(record.posteriorMm, 3)],
    deeperMm: round(record.deeperMm, 3),
    implanted: true,
  });
}

/** Records that a needle is in. What is recorded already may be repeated, but not changed. */
export function recordImplanted(plan: PlanUnderWay, record: ImplantedNeedle): PlanUnderWay {
  const recorded = correctRecord(plan, record);
  const [before, after] = [plan, recorded].map(each => requireNeedle(each, record.needle));
  if (!before.implanted) return recorded;
  if (JSON.stringify(recordOf(before)) === JSON.stringify(recordOf(after))) return plan;
  const { leftMm, posteriorMm, deeperMm } = recordOf(before);
  throw new InputError(
    `Needle ${record.needle} is implanted already, ${leftMm} mm left, ${posteriorMm} mm posterior and ${deeperMm} mm deeper, and cannot move. Check the number and the errors.`
  );
}

/** Takes back the record of a needle that is not in after all. */
export function withdrawRecord(plan: PlanUnderWay, number: number): PlanUnderWay {
  return changeNumbered(plan, number, { offsetMm: [0, 0], deeperMm: 0, implanted: false });
}
