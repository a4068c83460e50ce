import { InputError } from '../base';
import { doseEngine, SEED_MODELS, type DoseEngine, type SeedModel } from '../dose';
import { explainIssue } from './explain';
import { withLaterSettings, withoutFormerDefaults } from './formerValues';
import { FIELDS, inputFromEntries, valueAt } from './paths';
import { EASED_FOR_BOOST, PRESETS } from './presets';
import { settingsSchema, type Settings, type SettingsInput } from './schema';
import type { GoalKey } from './standardGoals';

export function seedModelOf({
  source,
  customSource,
}: Pick<Settings, 'source' | 'customSource'>): SeedModel {
  const models = customSource ? [...SEED_MODELS, customSource] : SEED_MODELS;
  const model = models.find(({ id }) => id === source);
  if (!model)
    throw new InputError(
      `There is no seed model "${source}". The source must be one of ${models.map(({ id }) => id).join(', ')}.`
    );
  return model;
}

export function doseEngineOf(settings: Settings): DoseEngine {
  return doseEngine(seedModelOf(settings), settings.formalism);
}

function parse(input: SettingsInput): Settings {
  const result = settingsSchema.safeParse(input);
  if (!result.success)
    throw new InputError(
      [...new Set(result.error.issues.map(issue => explainIssue(issue, input)))].join(' ')
    );
  return result.data;
}

function checkTogether(settings: Settings): void {
  const { customSource, goals, rules } = settings;
  seedModelOf(settings);
  if (SEED_MODELS.some(({ id }) => id === customSource?.id))
    throw new InputError(
      `The id of customSource, "${customSource?.id}", is a built-in model's. Give it another.`
    );
  if (goals.targetD90MinPercent > goals.targetD90MaxPercent)
    throw new InputError(
      `The lower goal for D90 (${goals.targetD90MinPercent} %) is above the upper (${goals.targetD90MaxPercent} %). Change one of them.`
    );
  const steps = (rules.strandPitchMm ?? 0) / settings.template.seedPitchMm;
  if (Math.abs(steps - Math.round(steps)) > 1e-6)
    throw new InputError(
      `The strand pitch (${rules.strandPitchMm} mm) is no multiple of the seed plane spacing (${settings.template.seedPitchMm} mm). Change one of them.`
    );
  if (rules.minSeedsPerNeedle > rules.maxSeeds)
    throw new InputError(
      'rules.minSeedsPerNeedle is above rules.maxSeeds, so no needle could be loaded. Change one of them.'
    );
}

/** Later inputs win, setting by setting. */
export function mergeInputs(...inputs: SettingsInput[]): SettingsInput {
  return inputFromEntries(
    inputs.flatMap(input =>
      FIELDS.map(({ path }): [string, unknown] => [path, valueAt(input, path)]).filter(
        ([, value]) => value !== undefined
      )
    )
  );
}

/** Throws unless every key is a setting and every value is in range. */
export function checkInput(input: SettingsInput): void {
  parse(input);
}

/** What decides the values that the user has not set: the preset, and whether there is a boost. */
function basisOf({ preset, structures }: SettingsInput): SettingsInput {
  return { preset, ...(structures?.boost && { structures: { boost: structures.boost } }) };
}

function presetValues({ preset, structures }: Settings): SettingsInput {
  const { values } = PRESETS[preset];
  if (!structures.boost) return values;
  const { goals } = parse(values);
  const eased = Object.entries(EASED_FOR_BOOST).map(([key, by]) => [
    key,
    goals[key as GoalKey] + by,
  ]);
  return mergeInputs(values, { goals: Object.fromEntries(eased) });
}

/** Fills in the defaults and the preset's values, and checks the whole. */
export function resolveSettings(input: SettingsInput = {}): Settings {
  const settings = parse(mergeInputs(presetValues(parse(input)), withLaterSettings(input)));
  checkTogether(settings);
  return settings;
}

/** What the user changed: the preset's name, any boost, and each value that differs from what those give. */
export function changesFromPreset(input: SettingsInput): SettingsInput {
  const base = resolveSettings(basisOf(input));
  const changed = FIELDS.map(({ path }): [string, unknown] => [path, valueAt(input, path)]).filter(
    ([path, value]) =>
      value !== undefined && JSON.stringify(value) !== JSON.stringify(valueAt(base, path))
  );
  return mergeInputs(basisOf(base), inputFromEntries(changed));
}

/** Lays changes over settings. A change of preset or boost replaces only what the old ones had set. */
export function overlay(given: SettingsInput, changes: SettingsInput): SettingsInput {
  const settings = withLaterSettings(given);
  const merged = mergeInputs(settings, changes);
  const switching =
    settings.preset &&
    (merged.preset !== settings.preset ||
      !merged.structures?.boost !== !settings.structures?.boost);
  return switching
    ? mergeInputs(
        changesFromPreset(
          merged.preset === settings.preset ? settings : withoutFormerDefaults(settings)
        ),
        changes
      )
    : merged;
}

export function applyChanges(settings: SettingsInput, changes: SettingsInput): Settings {
  checkInput(changes);
  return resolveSettings(overlay(settings, changes));
}
