export { goalWarnings, planWarnings, strengthWarnings } from './advice';
export { compareDose, type DoseComparison } from './compareDose';
export { simulateDisplacement, type Displacement, type Spread } from './displacement';
export { percentAbove, volumeCcAbove, type Dvh } from './dvh';
export { createEvaluator, dvhsOfField, evaluate, solidOf, type Evaluation } from './evaluator';
export {
  formatIndex,
  indexLabel,
  indexValue,
  INDICES,
  PART_NAMES,
  type GoalName,
  type IndexResult,
} from './indices';
export { coldestPoint, coldOutlines, isodoseLines } from './isodose';
export { PARTS, type Dvhs, type Metrics, type Part } from './metrics';
export { GLAND_SIZES, glandSize, pairedTTest, summarize } from './statistics';
