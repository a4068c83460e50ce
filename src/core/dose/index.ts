export { ISOTOPES, SEED_MODELS } from './catalogue';
export { doseEngine, fieldOfSeeds, type DoseEngine, type DoseField, type Seed } from './doseEngine';
export { computeDoseGrid, fieldOfGrid, gridCorners, voxelCentres, type DoseGrid } from './doseGrid';
export {
  meanLifeHours,
  SEED_LENGTH_MM,
  seedModelSchema,
  type Isotope,
  type SeedModel,
} from './seedModel';
export { FORMALISMS, type Formalism } from './tg43';
