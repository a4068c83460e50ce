import {
  structureIn,
  structureToCover,
  structureToJudge,
  type Anatomy,
  type Structure,
} from '../anatomy';
import { clamp } from '../base';
import { doseIndex, type DoseIndex } from '../dose';
import {
  POST_IMPLANT_GOALS,
  STANDARD_GOALS,
  type Aim,
  type GoalKey,
  type GoalUnit,
  type RoiGoal,
  type Settings,
  type SettingsInput,
  type StandardGoal,
} from '../settings';

export type Bound = 'min' | 'max';

/** A plan is judged by one of these, before the implant or after it. */
export type GoalGroup = 'goals' | 'postImplant';

export interface Goal {
  structure: Structure;
  index: DoseIndex;
  /** Of its bounds. */
  unit: GoalUnit;
  min: number | null;
  max: number | null;
  aim: Aim;
  /** The group of settings, and the keys in it, that hold its bounds if it is a standard goal. */
  group: GoalGroup;
  keys: Partial<Record<Bound, GoalKey>>;
  /** Its entry in `roiGoals`, if it is the user's own. */
  entry: RoiGoal | null;
}

export const GOAL_LISTS: Record<GoalGroup, readonly StandardGoal[]> = {
  goals: STANDARD_GOALS,
  postImplant: POST_IMPLANT_GOALS,
};

/** Hot spots are a large share of any small target, so these limit only a whole gland's. */
const WHOLE_GLAND_ONLY: GoalKey[] = [
  'targetD90MaxPercent',
  'targetV150MaxPercent',
  'targetV200MaxPercent',
];
const WEIGHT_PER_PERCENT = 1.5;
/** For a limit in cc: the cost of being over it by as much again. */
const WEIGHT_OF_DOUBLING = 15;

function standardGoal(
  settings: Settings,
  anatomy: Anatomy,
  group: GoalGroup,
  { role, index, unit, min, max, ...aim }: StandardGoal
): Goal[] {
  // A margin allows for errors that an implant has already made.
  const covered = group === 'goals' ? structureToCover(anatomy) : anatomy.target;
  const structure = role === 'target' ? covered : structureToJudge(anatomy, role);
  const keys = { min: min?.[0], max: max?.[0] } as Goal['keys'];
  if (structureIn(anatomy, 'gland') && WHOLE_GLAND_ONLY.some(key => key === keys.max))
    delete keys.max;
  if (!structure || !(keys.min ?? keys.max)) return [];
  const valueOf = (bound: Bound): number | null =>
    keys[bound] ? (settings[group] as Settings['goals'])[keys[bound]] : null;
  return [
    {
      structure,
      index: doseIndex(index),
      unit,
      min: valueOf('min'),
      max: valueOf('max'),
      aim,
      group,
      keys,
      entry: null,
    },
  ];
}

function unitOf({ index, unit }: RoiGoal): GoalUnit {
  return unit === '%' && doseIndex(index).of === 'D' ? '% Rx' : unit;
}

function ownGoal({ named }: Anatomy, entry: RoiGoal): Goal[] {
  const structure = named.get(entry.roi);
  if (typeof structure !== 'object') return [];
  const { min = null, max = null, weight = 1 } = entry;
  const index = doseIndex(entry.index);
  const limitCc = index.atUnit === 'cc' ? index.at : entry.unit === 'cc' ? (max ?? min) : null;
  const perUnit =
    limitCc === null ? WEIGHT_PER_PERCENT : WEIGHT_OF_DOUBLING / clamp(limitCc, 0.02, 0.5);
  const aim = { weight: weight * perUnit, spareDose: 0.025, uses: 0.8, isFar: true };
  return [
    { structure, index, unit: unitOf(entry), min, max, aim, group: 'goals', keys: {}, entry },
  ];
}

/** The one list behind the objective, the verdicts, the panel, the report and the cohort. */
export function goalsOf(settings: Settings, anatomy: Anatomy, group: GoalGroup = 'goals'): Goal[] {
  return [
    ...GOAL_LISTS[group].flatMap(goal => standardGoal(settings, anatomy, group, goal)),
    ...settings.roiGoals.flatMap(entry => ownGoal(anatomy, entry)),
  ];
}

/** The change of settings that moves one bound of a goal, in the goal's own unit. */
export function changeBound(
  { roiGoals }: Settings,
  { group, keys, entry }: Goal,
  bound: Bound,
  value: number
): SettingsInput {
  return entry
    ? { roiGoals: roiGoals.map(other => (other === entry ? { ...entry, [bound]: value } : other)) }
    : { [group]: { [keys[bound] as GoalKey]: value } };
}

/** Such as "≥ 99" or "170–180". */
export function describeBounds(min: number | null, max: number | null): string {
  return min === null ? `≤ ${max}` : max === null ? `≥ ${min}` : `${min}–${max}`;
}

export function describeGoal({ structure, index, min, max, unit }: Goal): string {
  return `${structure.label} ${index.name} ${describeBounds(min, max)} ${unit}`;
}

export function describeRoiGoal(entry: RoiGoal): string {
  const { roi, index, min = null, max = null } = entry;
  return `${roi} ${doseIndex(index).name} ${describeBounds(min, max)} ${unitOf(entry)}`;
}
