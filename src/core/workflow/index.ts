export { bestPlan } from './bestPlan';
export {
  checkPlan,
  choicesOfPlan,
  planFiles,
  planStructures,
  withItsGoals,
  type PlanFiles,
} from './jobs';
export {
  assessImplant,
  comparisonWarnings,
  describeOpened,
  describeSeeds,
  differsInSeeds,
  implantedAs,
  planOfFinding,
  prePlanOf,
  withPostImplant,
} from './postImplant';
export { implantPhantom } from './postImplantPhantom';
