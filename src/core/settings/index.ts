export { anatomyOf, marginsOf, roleChoicesOf, structureChoicesOf } from './anatomyOf';
export { asMeant, numberIfText } from './asTyped';
export {
  decodeJsonText,
  patientSpecificWarnings,
  readSettingsFile,
  writeSettingsFile,
} from './file';
export { withoutUnusedLaterSettings } from './formerValues';
export { fieldAt, FIELDS, inputFromEntries, valueAt } from './paths';
export { POST_IMPLANT_GOALS } from './postImplantSchema';
export { PRESETS } from './presets';
export { parseQuantity, type Quantity } from './quantity';
export {
  applyChanges,
  checkInput,
  doseEngineOf,
  mergeInputs,
  overlay,
  resolveSettings,
  seedModelOf,
} from './resolve';
export { parseRoiGoal, type RoiGoal } from './roiGoals';
export {
  PRESET_NAMES,
  RT_PLAN_LAYOUTS,
  type PresetName,
  type Settings,
  type SettingsInput,
} from './schema';
export {
  BOUND_WORDS,
  BOUNDS,
  STANDARD_GOALS,
  type Aim,
  type GoalKey,
  type GoalUnit,
  type StandardGoal,
} from './standardGoals';
