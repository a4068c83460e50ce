export { findConflicts } from './conflicts';
export {
  changeBound,
  describeBounds,
  describeGoal,
  describeRoiGoal,
  GOAL_LISTS,
  goalsOf,
  type Bound,
  type Goal,
  type GoalGroup,
} from './goals';
export { limitsOf, type Limit } from './limits';
export { describeMovedGoals } from './movedGoals';
