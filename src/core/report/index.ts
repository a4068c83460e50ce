export type { ImageSlice } from './backdrops';
export { chart, legend, pathOf, type Series } from './chart';
export { casesCsv, columnsOf, type CaseFigures, type CaseOutcome } from './cohortCases';
export { cohortReport } from './cohortReport';
export { seedsCsv, toCsv } from './csv';
export { dvhCsv, listDvhCurves, type DvhCurve } from './dvhCurves';
export { describeMargins, describeStructures } from './describeStructures';
export { describeSide, letterCaseOf } from './formParts';
export { describeGlandSize, describeTotalActivity, glandIndicesWithinPtv } from './implantFigures';
export {
  describeOffset,
  describeProgress,
  describeTray,
  RETRACTION_CONVENTION,
} from './loadingSheet';
export { ISODOSE_PERCENTS } from './maps';
export { markup, Markup, type Content } from './markup';
export { describeDecay } from './orderSheet';
export { CLOSING_NOTE } from './page';
export { colourOf, ON_DARK, type LineStyle } from './palette';
export type {
  Columns,
  Drawing,
  LegendEntry,
  Paragraph,
  Part,
  Picture,
  ReportDocument,
  Span,
  Table,
} from './parts';
export { convergenceChart, dvhChart } from './planCharts';
export { describeVersion, FORMALISM_NAMES, planReport } from './planReport';
export {
  describeMatch,
  describePlace,
  matchPlans,
  matchRows,
  nameUncertainSpot,
  postImplantFacts,
  PRE_PLAN_HEADER,
  PRE_PLAN_NOTE,
  prePlanRows,
  type OtherSeeds,
  type PostImplantResult,
} from './postImplantFacts';
export { prePlanChart } from './postImplantSection';
export { REPLAN_HEADER, REPLAN_NOTE, replanRows } from './replanFacts';
export {
  describeCounts,
  describeDifferences,
  describeDisplacement,
  describeSeedsAboveBase,
  describeStrengths,
  describeStructureSet,
  describeVerdict,
  displacedCoverage,
  displacementRows,
  hasMixedStrengths,
  notesOf,
  planJson,
  summarize,
  VERDICT_SIGNS,
  verdictOf,
  type PlanResult,
  type PlanSummary,
  type WarningsByTopic,
} from './result';
export { composeReportOnImages, type StudyImages } from './reportOnImages';
export { SECTOR_HEADER, SECTOR_NOTE, sectorMap, sectorRows } from './sectorMap';
