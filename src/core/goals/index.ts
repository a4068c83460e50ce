export { changeBound, goalsOf, type Bound, type Goal } from './goals';
export { limitsOf, type Limit } from './limits';
