import { z } from 'zod';
import { InputError } from '../base';
import { parseDoseIndex } from '../dose';
import { described } from './fields';
import { parseQuantity } from './quantity';

export const MAX_GOALS = 30;
const AN_INDEX = 'an index such as V150, V200Gy, D90, D2cc, Dmax or Dmin';
const NEEDED: Record<string, string | undefined> = {
  roi: 'the name of an ROI',
  index: AN_INDEX,
  min: 'a number from 0 to 1000',
  max: 'a number from 0 to 1000',
  unit: '"%", "cc" or "Gy"',
  weight: 'a number from 0 to 100',
};
const bound = z.number().min(0).max(1000).optional();

const roiGoalSchema = z
  .strictObject({
    roi: z.string().min(1).max(256),
    index: z.string().refine(parseDoseIndex),
    min: bound,
    max: bound,
    unit: z.literal(['%', 'cc', 'Gy']),
    /** How hard the optimizer tries, as a multiple of the usual. At 0 the goal is only judged. */
    weight: z.number().min(0).max(100).optional(),
  })
  .superRefine(({ roi, index, min, max, unit }, context) => {
    const of = parseDoseIndex(index)?.of;
    const faults = [
      min === undefined && max === undefined && 'needs a min or a max',
      (min ?? 0) > (max ?? Infinity) && `has a min of ${min} above its max of ${max}`,
      of === 'V' && unit === 'Gy' && 'is a volume, so its unit must be % or cc',
      of === 'D' && unit === 'cc' && 'is a dose, so its unit must be Gy or % of the prescription',
      of === 'V' && unit === '%' && Math.max(min ?? 0, max ?? 0) > 100 && 'cannot be over 100 %',
    ];
    for (const fault of faults)
      if (fault) context.addIssue(`the goal on "${roi}" ${index} ${fault}`);
  });

/** A goal on any ROI. For a dose, the unit % is of the prescription. */
export type RoiGoal = z.infer<typeof roiGoalSchema>;

export const roiGoalsField = described(z.array(roiGoalSchema).max(MAX_GOALS).default([]), {
  kind: 'goals',
  label: 'Goals on other ROIs',
  description: `At most ${MAX_GOALS}. Each is like { "roi": "Bladder neck", "index": "D2cc", "max": 50, "unit": "%" }, with min, max or both, and optionally a weight.`,
});

/** Reads a goal as it is typed, such as "Bladder neck: D2cc <= 50 %". */
export function parseRoiGoal(text: string): RoiGoal {
  const refuse = (fault: string): InputError =>
    new InputError(
      `"${text}" is not a goal: ${fault}. Write it as in "Bladder neck: D2cc <= 50%".`
    );
  const [, subject, sign, limit] = /^(.*?)(<=|>=|=<|=>|[<>≤≥])([^<>≤≥]*)$/.exec(text) ?? [];
  if (!sign) throw refuse('it needs <= or >= before its limit');
  const [, roi = '', index] =
    /^(?:(.*[^\s:])[\s:]+)?([VD][ _]?(?:max|min|[\d.,]+ ?[^\s:]*))$/i.exec(
      subject.replace(/^[\s:]+|[\s:]+$/g, '')
    ) ?? [];
  if (!index || !parseDoseIndex(index)) throw refuse(`it needs ${AN_INDEX}`);
  if (!roi) throw refuse(`it names no ROI. Put the ROI's name and a colon before ${index}`);
  const quantity = parseQuantity(limit);
  if (!quantity || !isGoalUnit(quantity.unit))
    throw refuse('its limit needs a number and its unit (%, cc, Gy or cGy)');
  return { roi, index, [/[<≤]/.test(sign) ? 'max' : 'min']: quantity.value, unit: quantity.unit };
}

function isGoalUnit(unit: string): unit is RoiGoal['unit'] {
  return ['%', 'cc', 'Gy'].includes(unit);
}

/** What is wrong with one of a file's goals, with the goal named. */
export function explainGoalIssue({ path, code, message }: z.core.$ZodIssue, goal: unknown): string {
  const [, position, key] = path;
  const given: Record<PropertyKey, unknown> = { ...(goal as object) };
  const names = [given.roi, given.index].filter(name => typeof name === 'string' && name);
  const name = `Goal ${Number(position) + 1} of roiGoals${names.length ? ` ("${names.join(': ')}")` : ''}`;
  const needed = NEEDED[String(key)];
  if (!needed)
    return `${name} is not valid: ${key === undefined && code === 'invalid_type' ? 'it must have a roi, an index, a min or max, and a unit' : message}.`;
  const value = JSON.stringify(given[key])?.slice(0, 80);
  return `${name} is not valid: its "${String(key)}" must be ${needed}, ${value ? `not ${value}` : 'and is missing'}.`;
}
