export { emptyRoi } from './fromMasks';
export { companionSegs, readSegmentation } from './fromSeg';
export { importMasks, type MaskImages } from './importMasks';
export { identifySource } from './identifySource';
export { imageSeriesOf } from './imageSeries';
export { checkSameFrame, openingWarnings, structureSetWarnings } from './planChecks';
export { readPlanHeader, type PlanHeader, type Review } from './planHeader';
export {
  encodePlanObjects,
  encodeRtDose,
  encodeRtPlan,
  type EncodedObject,
  type PlanObjects,
} from './planObjects';
export { privateBlock, privateBlockText } from './privateBlock';
export { readRtDose, type StoredDose } from './readRtDose';
export { readPlanJson, readRtPlan, type OpenedPlan } from './readRtPlan';
export { readSeeds } from './readSeeds';
export { readSeedList } from './readSeedList';
export { readStructureSet } from './readStructureSet';
export { hasDetection, POST_IMPLANT } from './stage';
export { TRANSFER_PIXEL_MM, type ContouredImage } from './writeRois';
export { sourceStrength } from './writeRtPlan';
export { describeCoarseGrid } from './writeRtDose';
export { encodeStructureSet, type StructureSetOrigin } from './writeStructureSet';
export { encodeReportPdf } from './writeEncapsulatedPdf';
