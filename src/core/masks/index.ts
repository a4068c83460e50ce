export { contoursOfMask } from './contours';
export { normalOf, planeStepOf, positionIn, turnTransverse, volumeOf, type Mask } from './mask';
export { splitKeyholes } from './keyholes';
export { MASK_ENDING, readMasks, type MaskSource, type NamedMask } from './readMasks';
export { reslice } from './reslice';
export { readSegments } from './seg';
export type { SegGeometry } from './segFrames';
