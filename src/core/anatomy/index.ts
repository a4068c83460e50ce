export { buildAnatomy } from './anatomy';
export { assignRoles, type RoleChoices } from './assignRoles';
export { PARTS, withChosenStructures, type StructureChoices } from './chosenStructures';
export { groupIntoPlanes, type ContourPlane } from './contourPlanes';
export { findDrawnPtvs } from './drawnPtvs';
export { sortFindings, type SortedFindings } from './findings';
export { joinZones } from './joinRois';
export { isUrethraInGland, outlinedStructures } from './outlined';
export { centroidOf, shareInside } from './placement';
export {
  isPlacement,
  isTransferRecord,
  transferRecord,
  typedPlacement,
  VOLUME_PLACEMENT,
  withoutSource,
} from './provenance';
export { choiceOf, askForRole, roisCalled, type RoiChoice } from './roiChoice';
export { shapeOf } from './roiShape';
export { ROLES, type Role } from './roles';
export {
  glandOf,
  ROLE_LABELS,
  structureIn,
  structureToCover,
  structureToJudge,
  usesRoi,
  type Anatomy,
  type Structure,
  type StructureRole,
} from './structure';
export type { Roi, StructureSet } from './structureSet';
export { tubeContours } from './tube';
export { recognizeCode } from './recognizeCode';
