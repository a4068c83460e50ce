export { ABOVE_BASE_MM, countSeedsAboveBase, isAboveBase } from './aboveBase';
export { changeNeedle, moveNeedle, needleAt } from './edit';
export {
  addSeed,
  afterImplant,
  deleteSeed,
  goalGroupOf,
  looseSeed,
  moveSeed,
  seedIndexAt,
  markReviewed,
  detectionOf,
  withDetection,
} from './foundSeeds';
export { clashReach, isOnMidline, mirrorOf, specialLoads, strandStep } from './loadingRules';
export { requireLockedKept } from './locks';
export { moveWithTwin, toggleSeedIn, withTwin } from './mirroredEdit';
export {
  inLoadingOrder,
  isFixed,
  loadOf,
  needleXY,
  newNeedle,
  retractionMm,
  seedPosition,
  seedZ,
  UNNUMBERED,
  type LoadPart,
  type Needle,
} from './needle';
export { listNeedleChanges, type NeedleChange } from './needleChanges';
export { decayOf, loadKindsOf, type LoadKind } from './order';
export {
  DOSE_SETTINGS,
  doseFieldOf,
  needleCountOf,
  onTemplate,
  seedsInNeedles,
  seedsOf,
  structuresOf,
  withChanges,
  type DoseSettings,
  type FoundPlan,
  type PlacedSeed,
  type Plan,
  type TemplatePlan,
} from './plan';
export {
  allowedPlanes,
  checkBlockedHoles,
  closedHoles,
  extraTargets,
  findViolations,
  type RuleContext,
  type Violation,
} from './rules';
export {
  fingerprintDose,
  isReproducible,
  resultFingerprint,
  setupFingerprint,
  staleness,
  structuresFingerprint,
} from './staleness';
export { parseStoredPlan, PLAN_FORMAT_VERSION, toStoredPlan } from './storedPlan';
export type { UncertainSpot } from './seedDetection';
export {
  describeGuess,
  guessPosition,
  holeLabel,
  holesOf,
  holeXY,
  isOnTemplate,
  nearestHole,
  placeTemplate,
  planeAt,
  planeZ,
  positionOn,
  sameHole,
  type Hole,
  type Template,
  type TemplatePosition,
} from './template';
export { leftOnTray, numbered, withNeedles, type Implant, type LoadedNeedle } from './tray';
export {
  correctRecord,
  implantedSeeds,
  isUnderWay,
  MAX_ERROR_MM,
  recordImplanted,
  recordOf,
  rulesInForce,
  startImplant,
  waitingNeedles,
  withdrawRecord,
  withReplannedNeedles,
  type ImplantedNeedle,
  type PlanUnderWay,
} from './underWay';
export {
  isAllowed,
  requireAllowed,
  requireStageKept,
  stageOf,
  STAGES,
  type Action,
  type Stage,
} from './stage';
export { confirmSeeds, DoseWithheld, requireDoseAllowed, whyNoDose } from './withheldDose';
