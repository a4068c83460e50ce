export { checkPlan, planFiles, planStructures, rolesOfPlan, type PlanFiles } from './jobs';
