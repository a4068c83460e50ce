export { emptyRoi, encodeMasks } from './fromMasks';
export { readSegmentation } from './fromSeg';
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
export { readRtDose, type StoredDose } from './readRtDose';
export { readPlanJson, readRtPlan, type OpenedPlan } from './readRtPlan';
export { readStructureSet } from './readStructureSet';
export { hasDetection, POST_IMPLANT } from './stage';
export { TRANSFER_PIXEL_MM, type ContouredImage } from './writeRois';
export { encodeStructureSet, type StructureSetOrigin } from './writeStructureSet';
