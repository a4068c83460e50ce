export { clip, type HalfSpace } from './clip';
export {
  AXIAL_FRAME,
  frameWithNormal,
  pointsToPatient,
  toLocal,
  toPatient,
  type Frame,
} from './frame';
export { grow, type Margins } from './margin';
export {
  crossSection,
  gridOn,
  gridPoints,
  insideMask,
  planeThrough,
  traceOutlines,
  traceRings,
  type Outline,
  type Plane,
  type PlaneGrid,
} from './planeGrid';
export { Region, ringAreaMm2, type Ring } from './region';
export {
  contourPoints,
  joinPoints,
  latticeSample,
  quasiRandomPoints,
  type VolumeSample,
} from './sampling';
export {
  createSolid,
  distanceOutside,
  patientCornersOf,
  slabAt,
  slabVolumeCc,
  solidContains,
  type Slab,
  type Solid,
} from './solid';
export { solveSymmetric } from './solve';
export {
  addScaled,
  boxAround,
  centreOf,
  cornersOf,
  cross,
  distance,
  dot,
  magnitude,
  normalize,
  pointAt,
  subtract,
  type Box,
  type Points,
  type Vec2,
  type Vec3,
} from './vector';
