export { decodeGrey } from './decodeGrey';
export { encodeStack, findRepeats, nameStackFiles, ultrasoundModules } from './encodeStack';
export { layOutStack, STEP_RANGE_MM, type StackLayout, type Stepping } from './layOutStack';
export {
  hasPositions,
  listImages,
  mayBeUltrasound,
  placementOfImage,
  SCANNER_KEYWORDS,
  type ScannerImage,
} from './scannerImages';
export { Placements } from './Placements';
export { toGrey } from './toGrey';
