export { goalWarnings, planWarnings, strengthWarnings } from './advice';
export { compareDose, type DoseComparison } from './compareDose';
export { simulateDisplacement, type Displacement, type Spread } from './displacement';
export { percentAbove, volumeCcAbove, type Dvh, type Dvhs } from './dvh';
export { createEvaluator, dvhsOfField, evaluate, type Evaluation } from './evaluator';
export {
  formatIndex,
  indexLabel,
  indexValue,
  INDICES,
  type GoalName,
  type IndexResult,
} from './indices';
export { coldestPoint, coldOutlines, isodoseLines } from './isodose';
export type { Metrics } from './metrics';
export { GLAND_SIZES, glandSize, pairedTTest, summarize } from './statistics';
