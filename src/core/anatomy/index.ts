export {
  assignRoles,
  buildAnatomy,
  howToAssign,
  volumeToCover,
  type Anatomy,
  type RoleChoices,
} from './anatomy';
export { shapeOf } from './roiShape';
export { ROLES, type Role } from './roles';
export type { Roi, StructureSet } from './structureSet';
