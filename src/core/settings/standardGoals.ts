import type { z } from 'zod';
import { ROLE_LABELS, type StructureRole } from '../anatomy';
import { doseIndex } from '../dose';
import { amount, group } from './fields';

/** Volumes are in % of the structure or cc, and doses in % of the prescription or Gy. */
export type GoalUnit = '%' | 'cc' | '% Rx' | 'Gy';

/** How the optimizer pursues a goal. It aims inside the bound, since the final check samples more finely. */
export interface Aim {
  /** The cost in needles of each percentage point of the structure on the wrong side, or each cc. */
  weight: number;
  /** The dose to spare, as a fraction of the prescription. */
  spareDose?: number;
  /** The share of the structure to spare. */
  spareShare?: number;
  /** The part of the volume allowed on the wrong side that is used. */
  uses?: number;
  /** Whether a plan may start far from it, so that the search needs a long slope towards it. */
  isFar?: boolean;
}

/** The key of a setting under `goals`, its default and its range. */
type BoundSetting = readonly [key: string, value: number, low: number, high: number];

export interface StandardGoal extends Aim {
  role: StructureRole;
  index: string;
  unit: GoalUnit;
  min?: BoundSetting;
  max?: BoundSetting;
}

// prettier-ignore
export const STANDARD_GOALS = [
  { role: 'target', index: 'V100', unit: '%', min: ['targetV100MinPercent', 99, 50, 100], weight: 3, uses: 0.7 },
  { role: 'target', index: 'D90', unit: '% Rx', min: ['targetD90MinPercent', 118, 50, 200], max: ['targetD90MaxPercent', 125, 50, 300], weight: 0.5, spareDose: 0.008 },
  { role: 'target', index: 'V150', unit: '%', max: ['targetV150MaxPercent', 52, 0, 100], weight: 0.4, spareShare: 0.01 },
  { role: 'target', index: 'V200', unit: '%', max: ['targetV200MaxPercent', 20, 0, 100], weight: 0.4, spareShare: 0.012 },
  { role: 'boost', index: 'V150', unit: '%', min: ['boostV150MinPercent', 95, 0, 100], weight: 1, spareDose: 0.02, uses: 0.2, isFar: true },
  { role: 'urethra', index: 'D10', unit: '% Rx', max: ['urethraD10MaxPercent', 135, 50, 300], weight: 0.15, spareDose: 0.01 },
  { role: 'urethra', index: 'D30', unit: '% Rx', max: ['urethraD30MaxPercent', 130, 50, 300], weight: 0.15, spareDose: 0.01 },
  { role: 'urethra', index: 'V150', unit: '%', max: ['urethraV150MaxPercent', 0.5, 0, 100], weight: 1.2 },
  { role: 'rectum', index: 'V100', unit: 'cc', max: ['rectumV100MaxCc', 0.1, 0, 5], weight: 20, spareDose: 0.02, uses: 0.5 },
  { role: 'rectum', index: 'D2cc', unit: '% Rx', max: ['rectumD2ccMaxPercent', 100, 10, 300], weight: 5, uses: 0.85 },
  { role: 'rectum', index: 'D0.1cc', unit: '% Rx', max: ['rectumD01ccMaxPercent', 150, 10, 300], weight: 20, uses: 0.6 },
] as const satisfies readonly StandardGoal[];

type KeyOf<Goal, Bound extends string> =
  Goal extends Record<Bound, BoundSetting> ? Goal[Bound][0] : never;
export type GoalKey =
  KeyOf<(typeof STANDARD_GOALS)[number], 'min'> | KeyOf<(typeof STANDARD_GOALS)[number], 'max'>;

export const BOUND_WORDS = { min: 'at least', max: 'at most' } as const;
export const BOUNDS = ['min', 'max'] as const;

function fieldsOf(goal: StandardGoal, prefix: string): [string, z.ZodDefault<z.ZodNumber>][] {
  const { of, at, atUnit } = doseIndex(goal.index);
  const meaning =
    of === 'V'
      ? `The ${goal.unit === '%' ? 'share' : 'volume'} that gets ${at} % of the prescription.`
      : `The least dose in the hottest ${at} ${atUnit}.`;
  return BOUNDS.flatMap(bound => {
    if (!goal[bound]) return [];
    const [key, value, ...range] = goal[bound];
    const label = `${prefix}${ROLE_LABELS[goal.role]} ${goal.index} ${BOUND_WORDS[bound]}`;
    return [[key, amount(label, value, range, goal.unit, meaning)]];
  });
}

/** A setting for each bound of each goal. */
export function goalFields<Goal extends StandardGoal>(
  goals: readonly Goal[],
  labelPrefix = ''
): Record<KeyOf<Goal, 'min'> | KeyOf<Goal, 'max'>, z.ZodDefault<z.ZodNumber>> {
  return Object.fromEntries(goals.flatMap(goal => fieldsOf(goal, labelPrefix))) as never;
}

export const goalsGroup = group(goalFields(STANDARD_GOALS));
