export { checkPlan, planFiles, planStructures, rolesOfPlan, type PlanFiles } from './jobs';
export {
  assessImplant,
  describeOpened,
  describeSeeds,
  implantedAs,
  planOfFinding,
  prePlanOf,
  withPostImplant,
} from './postImplant';
export { implantPhantom } from './postImplantPhantom';
