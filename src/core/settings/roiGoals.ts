import { z } from 'zod';
import { InputError } from '../base';
import { parseDoseIndex } from '../dose';
import { described } from './fields';

const MAX_GOALS = 30;
const bound = z.number().min(0).max(1000).optional();

const roiGoalSchema = z
  .strictObject({
    roi: z.string().min(1).max(256),
    index: z
      .string()
      .refine(parseDoseIndex, 'it must be an index such as V150, V200Gy, D90 or D2cc'),
    min: bound,
    max: bound,
    unit: z.literal(['%', 'cc', 'Gy'], 'it must be "%", "cc" or "Gy"'),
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
  description:
    'Each is like { "roi": "Bladder neck", "index": "D2cc", "max": 50, "unit": "%" }, with min, max or both, and optionally a weight.',
});

/** Reads a goal as it is typed, such as "Bladder neck: D2cc <= 50 %". */
export function parseRoiGoal(text: string): RoiGoal {
  const match =
    /^(.*[^\s:])[\s:]+([VD][\d.]+ ?[a-z%]*) *(<=?|>=?|≤|≥) *(\d+\.?\d*|\.\d+) *(%|cc|Gy)$/i.exec(
      text.trim()
    );
  if (!match)
    throw new InputError(
      `"${text}" is not a goal. Give an ROI, an index, <= or >=, a number and its unit (%, cc or Gy), as in "Bladder neck: D2cc <= 50%".`
    );
  const [, roi, index, sign, value, unit] = match;
  return {
    roi,
    index,
    [/[<≤]/.test(sign) ? 'max' : 'min']: Number(value),
    unit: /gy/i.test(unit) ? 'Gy' : (unit.toLowerCase() as RoiGoal['unit']),
  };
}
