import { structureIn, structureToCover, type Anatomy, type Structure } from '../anatomy';
import { doseIndex, type DoseIndex } from '../dose';
import {
  STANDARD_GOALS,
  type Aim,
  type GoalKey,
  type GoalUnit,
  type Settings,
  type SettingsInput,
  type StandardGoal,
} from '../settings';

export type Bound = 'min' | 'max';

export interface Goal {
  structure: Structure;
  index: DoseIndex;
  /** Of its bounds. */
  unit: GoalUnit;
  min: number | null;
  max: number | null;
  aim: Aim;
  /** The settings under `goals` that hold its bounds. */
  keys: Partial<Record<Bound, GoalKey>>;
}

function standardGoal(
  settings: Settings,
  anatomy: Anatomy,
  { role, index, unit, min, max, ...aim }: StandardGoal
): Goal[] {
  const structure = role === 'target' ? structureToCover(anatomy) : structureIn(anatomy, role);
  if (!structure) return [];
  const keys = { min: min?.[0], max: max?.[0] } as Goal['keys'];
  const valueOf = (bound: Bound): number | null =>
    keys[bound] ? settings.goals[keys[bound]] : null;
  return [
    {
      structure,
      index: doseIndex(index),
      unit,
      min: valueOf('min'),
      max: valueOf('max'),
      aim,
      keys,
    },
  ];
}

/** The one list behind the objective, the verdicts, the panel, the report and the cohort. */
export function goalsOf(settings: Settings, anatomy: Anatomy): Goal[] {
  return STANDARD_GOALS.flatMap(goal => standardGoal(settings, anatomy, goal));
}

/** The change of settings that moves one bound of a goal, in the goal's own unit. */
export function changeBound({ keys }: Goal, bound: Bound, value: number): SettingsInput {
  return { goals: { [keys[bound] as GoalKey]: value } };
}
