export { assignRoles, buildAnatomy, howToAssign, type RoleChoices } from './anatomy';
export { shapeOf } from './roiShape';
export { ROLES, type Role } from './roles';
export {
  ROLE_LABELS,
  structureIn,
  structureToCover,
  type Anatomy,
  type Structure,
  type StructureRole,
} from './structure';
export type { Roi, StructureSet } from './structureSet';
