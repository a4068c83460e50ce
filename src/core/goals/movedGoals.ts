import type { Anatomy } from '../anatomy';
import { round } from '../base';
import { resolveSettings, type Settings } from '../settings';
import { describeBounds, goalsOf, type Goal, type GoalGroup } from './goals';

function describeInGy({ min, max }: Goal, { prescriptionGy }: Settings): string {
  const inGy = (percent: number | null): number | null =>
    percent && round((percent * prescriptionGy) / 100, 1);
  return `${describeBounds(inGy(min), inGy(max))} Gy`;
}

/** Dose goals are typed in Gy but kept as shares of the prescription. Says which of the user's own a new prescription has moved. */
export function describeMovedGoals(
  before: Settings,
  after: Settings,
  anatomy: Anatomy,
  group: GoalGroup
): string | null {
  if (before.prescriptionGy === after.prescriptionGy) return null;
  const isIn =
    (settings: Settings) =>
    (goal: Goal): boolean =>
      goalsOf(settings, anatomy, group).some(
        ({ structure, index, min, max }) =>
          structure === goal.structure &&
          index.name === goal.index.name &&
          min === goal.min &&
          max === goal.max
      );
  const isUsual = isIn(resolveSettings({ preset: after.preset }));
  const moved = goalsOf(after, anatomy, group)
    .filter(goal => goal.unit === '% Rx' && isIn(before)(goal) && !isUsual(goal))
    .map(
      goal =>
        `${goal.structure.label} ${goal.index.name} was ${describeInGy(goal, before)} and is ${describeInGy(goal, after)}`
    );
  return moved.length
    ? `Dose goals follow the prescription: ${moved.join('; ')}. Type a goal again if it should stay.`
    : null;
}
