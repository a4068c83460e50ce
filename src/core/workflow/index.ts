export { assessPlan, assessSetup, displaceNeedles, type PlanInCase } from './assess';
export { bestPlan } from './bestPlan';
export { checkImplantedCount, detectImplant } from './detectImplant';
export { checkPlan, planFiles, planStructures, withItsGoals, type PlanFiles } from './jobs';
export { choicesOfPlan } from './planAnatomy';
export { assumeSeeds, planOfFinding, SPOT_REASONS } from './postImplant';
export { implantPhantom } from './postImplantPhantom';
export {
  describeOpened,
  describeSeeds,
  differsInSeeds,
  implantedAs,
  listPrePlans,
  openSeedPlans,
  prePlanOf,
  requireOtherPlan,
} from './prePlan';
export { readImplantedCsv, replanImplant, replanStoredPlan, type ReplanOptions } from './replan';
export { checkSeedList, openSeedList } from './seedList';
