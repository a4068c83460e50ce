export { changeNeedle, moveNeedle, needleAt, toggleSeed } from './edit';
export {
  inLoadingOrder,
  needleXY,
  newNeedle,
  retractionMm,
  seedPosition,
  type Needle,
} from './needle';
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
  type PlacedSeed,
  type Plan,
  type TemplatePlan,
} from './plan';
export {
  allowedPlanes,
  checkBlockedHoles,
  closedHoles,
  extraTargets,
  violationsOf,
  type RuleContext,
  type Violation,
} from './rules';
export {
  isReproducible,
  resultFingerprint,
  setupFingerprint,
  staleness,
  structuresFingerprint,
} from './staleness';
export { parseStoredPlan, PLAN_FORMAT_VERSION, toStoredPlan } from './storedPlan';
export {
  guessPosition,
  holeLabel,
  holesOf,
  holeXY,
  isOnTemplate,
  isPositionGuessed,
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
