import { BOUNDS } from '../settings';
import type { Goal } from './goals';

/** One bound of a goal as a corner on the DVH: at least, or at most, `share` of the structure gets `dose`. */
export interface Limit {
  goal: Goal;
  isFloor: boolean;
  /** As a fraction of the prescription. */
  dose: number;
  share: number;
}

export function limitsOf(goal: Goal, prescriptionGy: number): Limit[] {
  const { of, at, atUnit } = goal.index;
  const wholes = { '%': 100, '% Rx': 100, Gy: prescriptionGy, cc: goal.structure.solid.volumeCc };
  return BOUNDS.flatMap(bound => {
    const value = goal[bound];
    if (value === null) return [];
    const [fixed, bounded] = [at / wholes[atUnit], value / wholes[goal.unit]];
    const [dose, share] = of === 'V' ? [fixed, bounded] : [bounded, fixed];
    return [{ goal, isFloor: bound === 'min', dose, share }];
  });
}
