export { contoursOfMask } from './contours';
export { normalOf, planeStepOf, positionIn, turnTransverse, volumeOf, type Mask } from './mask';
export { maskOfVolume, NotAMaskError } from './maskOfVolume';
export { readNifti } from './nifti';
export { reslice } from './reslice';
export { readSegments } from './seg';
export type { SegGeometry } from './segFrames';
