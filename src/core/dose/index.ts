export { ISOTOPES, SEED_MODELS } from './catalogue';
export { doseEngine, fieldOfSeeds } from './doseEngine';
export { computeDoseGrid, fieldOfGrid, gridCorners, voxelCentres, type DoseGrid } from './doseGrid';
export { doseIndex, parseDoseIndex, type DoseIndex } from './doseIndex';
export type { DoseEngine, DoseField, Seed } from './seed';
export {
  meanLifeHours,
  SEED_LENGTH_MM,
  SEED_RADIUS_MM,
  seedModelSchema,
  type Isotope,
  type SeedModel,
} from './seedModel';
export { FORMALISMS, type Formalism } from './tg43';
