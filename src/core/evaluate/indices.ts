import { fixed, round } from '../base';
import type { Settings } from '../settings';
import { PARTS, type Metrics, type Part } from './metrics';

export type GoalName = keyof Settings['goals'];

/** One figure of a plan, and the goals that bound it. */
export interface Index {
  part: Part;
  key: string;
  name: string;
  unit: '%' | 'Gy' | 'cc' | '';
  decimals: number;
  minGoal?: GoalName;
  maxGoal?: GoalName;
}

export const PART_NAMES: Record<Part, string> = {
  target: 'Target',
  grownTarget: 'Target + margin',
  urethra: 'Urethra',
  rectum: 'Rectum',
};

const TARGET_INDICES: Omit<Index, 'part'>[] = [
  { key: 'v100Percent', name: 'V100', unit: '%', decimals: 1, minGoal: 'targetV100MinPercent' },
  {
    key: 'd90Gy',
    name: 'D90',
    unit: 'Gy',
    decimals: 1,
    minGoal: 'targetD90MinPercent',
    maxGoal: 'targetD90MaxPercent',
  },
  { key: 'v150Percent', name: 'V150', unit: '%', decimals: 1, maxGoal: 'targetV150MaxPercent' },
  { key: 'v200Percent', name: 'V200', unit: '%', decimals: 1, maxGoal: 'targetV200MaxPercent' },
  { key: 'dnr', name: 'DNR', unit: '', decimals: 2 },
];

const INDICES_BY_PART: Record<Part, Omit<Index, 'part'>[]> = {
  target: TARGET_INDICES,
  grownTarget: TARGET_INDICES,
  urethra: [
    { key: 'd10Gy', name: 'D10', unit: 'Gy', decimals: 1, maxGoal: 'urethraD10MaxPercent' },
    { key: 'd30Gy', name: 'D30', unit: 'Gy', decimals: 1, maxGoal: 'urethraD30MaxPercent' },
    { key: 'v140Percent', name: 'V140', unit: '%', decimals: 2 },
    { key: 'v150Percent', name: 'V150', unit: '%', decimals: 2, maxGoal: 'urethraV150MaxPercent' },
    { key: 'v160Percent', name: 'V160', unit: '%', decimals: 2 },
    { key: 'v200Percent', name: 'V200', unit: '%', decimals: 2 },
  ],
  rectum: [
    { key: 'v100Cc', name: 'V100', unit: 'cc', decimals: 2, maxGoal: 'rectumV100MaxCc' },
    { key: 'd2ccGy', name: 'D2cc', unit: 'Gy', decimals: 1, maxGoal: 'rectumD2ccMaxPercent' },
    { key: 'd01ccGy', name: 'D0.1cc', unit: 'Gy', decimals: 1, maxGoal: 'rectumD01ccMaxPercent' },
  ],
};

export const INDICES: Index[] = PARTS.flatMap(part =>
  INDICES_BY_PART[part].map(index => ({ ...index, part }))
);

export interface IndexResult extends Index {
  label: string;
  value: number | null;
  /** The goal in the index's own unit, such as "≥ 99"; empty where there is none. */
  goal: string;
  /** Null where there is no goal or no value. */
  met: boolean | null;
  tooLow: boolean;
}

export function indexLabel({ part, name }: Index): string {
  return `${PART_NAMES[part]} ${name}`;
}

export function indexValue(metrics: Metrics, { part, key }: Index): number | null {
  return (metrics[part] as Record<string, number | null> | null)?.[key] ?? null;
}

export function formatIndex({ decimals, unit }: Index, value: number | null): string {
  return value === null ? '–' : `${fixed(value, decimals)} ${unit}`.trim();
}

/** Every index of the organs that are present, judged as it is printed. */
export function judgeIndices(metrics: Metrics, { goals, prescriptionGy }: Settings): IndexResult[] {
  return INDICES.filter(({ part }) => metrics[part]).map(listed => {
    // With a margin, the target goals belong to the grown target.
    const index =
      listed.part === 'target' && metrics.grownTarget
        ? { ...listed, minGoal: undefined, maxGoal: undefined }
        : listed;
    const bound = (goal?: GoalName): number | null =>
      goal
        ? round(goals[goal] * (index.unit === 'Gy' ? prescriptionGy / 100 : 1), index.decimals)
        : null;
    const [min, max] = [bound(index.minGoal), bound(index.maxGoal)];
    const value = indexValue(metrics, index);
    const shown = value === null ? null : round(value, index.decimals);
    const goal =
      min === null ? (max === null ? '' : `≤ ${max}`) : max === null ? `≥ ${min}` : `${min}–${max}`;
    const tooLow = shown !== null && shown < (min ?? -Infinity);
    const met = shown === null || !goal ? null : !tooLow && shown <= (max ?? Infinity);
    return { ...index, label: indexLabel(index), value, goal, met, tooLow };
  });
}
