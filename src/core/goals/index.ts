export { conflictsOf } from './conflicts';
export {
  changeBound,
  describeBounds,
  describeGoal,
  describeRoiGoal,
  goalsOf,
  type Bound,
  type Goal,
} from './goals';
export { limitsOf, type Limit } from './limits';
