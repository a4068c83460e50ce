export { align, findRegistrations, type Alignment, type Side } from './align';
export { patientCentreOf } from './fitGlands';
export { moveOntoSlices } from './moveSolid';
export { isDeformable, isRegistration, registrationLabelOf } from './readRegistration';
export {
  NO_ADJUSTMENT,
  requireSolid,
  transferRoi,
  type Adjustment,
  type Transfer,
} from './transfer';
export {
  chain,
  DEGREE,
  invert,
  movePoint,
  shiftBy,
  toRows,
  turnAbout,
  type Transform,
} from './transform';
