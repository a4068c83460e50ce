import type { RoleChoices } from '../anatomy';
import { InputError } from '../base';
import { doseEngine, SEED_MODELS, type DoseEngine, type SeedModel } from '../dose';
import { explainIssue } from './explain';
import { FIELDS, inputFromEntries, valueAt } from './paths';
import { PRESETS } from './presets';
import { settingsSchema, type Settings, type SettingsInput } from './schema';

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

export function roleChoicesOf({ structures }: Settings): RoleChoices {
  return {
    target: structures.target ?? undefined,
    urethra: structures.urethra ?? undefined,
    rectum: structures.rectum ?? undefined,
  };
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

/** Fills in the defaults and the preset's values, and checks the whole. */
export function resolveSettings(input: SettingsInput = {}): Settings {
  const { preset } = parse(input);
  const settings = parse(mergeInputs(PRESETS[preset].values, input));
  checkTogether(settings);
  return settings;
}

/** What the user changed: the preset's name, and each value that differs from the preset's. */
export function changesFromPreset(input: SettingsInput): SettingsInput {
  const base = resolveSettings({ preset: input.preset });
  const entries = FIELDS.map(({ path }): [string, unknown] => [path, valueAt(input, path)]);
  return {
    preset: base.preset,
    ...inputFromEntries(
      entries.filter(
        ([path, value]) =>
          value !== undefined && JSON.stringify(value) !== JSON.stringify(valueAt(base, path))
      )
    ),
  };
}

/** Lays changes over settings. A change of preset replaces only what the old preset had set. */
export function applyChanges(settings: SettingsInput, changes: SettingsInput): Settings {
  checkInput(changes);
  const switching = changes.preset && settings.preset && changes.preset !== settings.preset;
  return resolveSettings(mergeInputs(switching ? changesFromPreset(settings) : settings, changes));
}
