import { z } from 'zod';
import { LIMITS } from '../base';
import { FORMALISMS, seedModelSchema } from '../dose';
import { amount, choice, described, group, labelList, optionalAmount, whole } from './fields';
import { paperGroup, searchGroup } from './optimizerSchema';
import { orderGroup } from './orderSchema';
import { roiGoalsField } from './roiGoals';
import { rulesGroup } from './rulesSchema';
import { goalsGroup } from './standardGoals';
import { structuresGroup } from './structuresSchema';
import { postImplantGroup } from './postImplantSchema';

export const PRESET_NAMES = [
  'default',
  'robust',
  'strands',
  'paper',
  'paper-fitted',
  'paper-tuned',
  'annealing',
] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

const ANYWHERE: [number, number] = [-LIMITS.coordinateMm, LIMITS.coordinateMm];

const template = group({
  columns: whole('Columns', 13, [3, 25], 'Holes across.'),
  rows: whole('Rows', 13, [3, 25], 'Holes from posterior to anterior.'),
  spacingMm: amount('Hole spacing', 5, [2.5, 10], 'mm', 'Between neighbouring holes.'),
  seedPitchMm: amount(
    'Seed plane spacing',
    5,
    [4.5, 10],
    'mm',
    'Between the places along a needle that hold a seed or a spacer.'
  ),
  columnLabels: labelList(
    'Column labels',
    6,
    "From the patient's right to left. Empty gives A a B b …"
  ),
  rowLabels: labelList('Row labels', 6, 'From the probe forwards. Empty gives 1 1.5 2 …'),
  probeToFirstRowMm: optionalAmount(
    'Probe to first row',
    [5, 40],
    'mm',
    "From the probe's centre to the nearest row of holes. The viewer's Register from Probe needs it."
  ),
  middleXMm: optionalAmount(
    'Midline x',
    ANYWHERE,
    'mm',
    "The patient x of the template's midline; null guesses the middle of the target."
  ),
  firstRowYMm: optionalAmount(
    'First row y',
    ANYWHERE,
    'mm',
    "The patient y of the row nearest the probe; null guesses the target's back edge."
  ),
  basePlaneZMm: optionalAmount(
    'Base plane z',
    ANYWHERE,
    'mm',
    "The patient z of zero retraction; null takes the target's most superior slice."
  ),
});

const displacement = group({
  acrossMm: amount(
    'Sigma across',
    1.6,
    [0, 10],
    'mm',
    "The standard deviation of a needle's error from left to right."
  ),
  frontBackMm: amount(
    'Anterior-posterior sigma',
    1.9,
    [0, 10],
    'mm',
    "The standard deviation of a needle's anterior-posterior error."
  ),
  depthMm: amount(
    'Sigma in depth',
    4.8,
    [0, 15],
    'mm',
    "The standard deviation of a needle's error along its length."
  ),
  trials: whole(
    'Simulated implants',
    200,
    [20, 5000],
    'How many displaced implants the spread is taken over.'
  ),
});

export const RT_PLAN_LAYOUTS = ['one-setup', 'setup-per-seed'] as const;

/** Every setting, with its default, range and description. */
export const settingsSchema = z.strictObject({
  preset: choice(
    'Preset',
    PRESET_NAMES,
    'A set of values for the other settings. Whatever is given beside it overrides it.'
  ),
  source: described(z.string().default('i125-6711'), {
    kind: 'name',
    label: 'Seed model',
    description: 'The id of a seed model.',
  }),
  customSource: described(seedModelSchema.nullable().default(null), {
    kind: 'model',
    label: 'Own seed model',
    description: 'TG-43 data for a model that is not built in. Use it by giving its id as source.',
    optional: true,
  }),
  strengthU: amount(
    'Strength',
    0.555,
    [0.05, 10],
    'U',
    'The air-kerma strength of each seed at the time of the implant.'
  ),
  prescriptionGy: amount('Prescription', 144, [10, 300], 'Gy', 'The prescribed dose (Rx).'),
  formalism: choice(
    'TG-43 formalism',
    FORMALISMS,
    '1D with line or point geometry, or 2D with the seeds along their needles.'
  ),
  randomSeed: whole(
    'Random seed',
    1,
    [0, 2 ** 32 - 1],
    'The same input, settings and random seed give the same plan.'
  ),
  rtPlanLayout: choice(
    'RT Plan layout',
    RT_PLAN_LAYOUTS,
    "All seeds in one application setup, or a setup for each, as scripts made for vendors' plans expect."
  ),
  structures: structuresGroup,
  template,
  rules: rulesGroup,
  goals: goalsGroup,
  roiGoals: roiGoalsField,
  postImplant: postImplantGroup,
  displacement,
  order: orderGroup,
  search: searchGroup,
  paper: paperGroup,
});

export type Settings = z.infer<typeof settingsSchema>;

/** Any of the settings, in their groups. */
export type SettingsInput = {
  [Key in keyof Settings]?: Key extends 'customSource'
    ? z.input<typeof seedModelSchema> | null
    : Key extends 'roiGoals'
      ? Settings[Key]
      : Settings[Key] extends object
        ? Partial<Settings[Key]>
        : Settings[Key];
};
