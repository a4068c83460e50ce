export {
  approvalWarnings,
  describeApproval,
  describeCaseObject,
  findApprovalStatus,
  type ApprovalStatus,
} from './approval';
export {
  buildCase,
  CASE_KEYWORDS,
  readCase,
  readCaseObject,
  type Case,
  type CaseObject,
} from './case';
export {
  findNewerContours,
  findSuccessor,
  findUnusedName,
  listApprovedPlans,
  listOtherApprovals,
  listPlansInForce,
  withSuccessor,
} from './versions';
export { checkReviewerName } from './reviewerName';
