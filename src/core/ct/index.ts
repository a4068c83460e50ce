export { chooseSeries } from './chooseSeries';
export { CtImages } from './CtImages';
export { decodeSlice } from './ctPixels';
export { CT_SLICE_KEYWORDS, isCtSlice, readCtSlices, type CtSlice } from './ctSlice';
export {
  emptyVolume,
  fillSlice,
  SEARCH_MARGIN_MM,
  stackAround,
  type CtStack,
  type CtVolume,
} from './ctStack';
export { findSeeds, UNRELIABLE_REASONS, type Finding } from './finder/findSeeds';
export { REVIEW_REASONS } from './finder/judge';
export { matchSeeds, SAME_SEED_MM, type SeedMatch } from './matchSeeds';
