export { checkPlannable, optimize, shortlist, type OptimizeOptions } from './optimize';
export { fitness } from './optimizers/sgaOperators';
export type { Objective, Optimizer, Search } from './plugins';
export { searchReplan } from './searchReplan';
