import { FIELDS, inputFromEntries, valueAt } from './paths';
import { settingsSchema, type PresetName, type Settings, type SettingsInput } from './schema';

// Settings that an earlier release stored must go on giving the plan that they gave.

/** Settings that format 2 did not have. At its default, each leaves the optimizer as it was then. */
const LATER_SETTINGS = [
  'search.mutation',
  'search.needleCrossover',
  'search.aboveBaseCost',
  'paper.seedCapMm',
  'paper.doseFactor',
];
const DEFAULTS = settingsSchema.parse({});

/** Where today's presets differ from those of formats 1 and 2. */
const FORMER_PRESETS: Partial<Record<PresetName, Record<string, unknown>>> = {
  paper: {
    'search.mutation': 'add-or-remove',
    'search.mutationProbability': 0.1,
    'paper.seedCapMm': null,
  },
  strands: { 'search.aboveBaseCost': 0 },
};

const FORMAT_1_SEARCH = {
  'search.population': 5,
  'search.generations': 4,
  'search.moves': 320_000,
  'search.startTemperature': 0.5,
  'search.endTemperature': 0.02,
  'search.seedCost': 0.2,
};

function entriesOf(settings: SettingsInput): [path: string, value: unknown][] {
  return FIELDS.map(({ path }): [string, unknown] => [path, valueAt(settings, path)]).filter(
    ([, value]) => value !== undefined
  );
}

/** A stored set spells out every setting of its day, as a file that someone typed does not. */
function isStoredSet(input: SettingsInput): boolean {
  return FIELDS.every(
    ({ path }) =>
      !path.startsWith('paper.') ||
      LATER_SETTINGS.includes(path) ||
      valueAt(input, path) !== undefined
  );
}

/** In a stored set, a setting that it could not know takes its default, whatever today's preset says. */
export function withLaterSettings(input: SettingsInput): SettingsInput {
  if (!isStoredSet(input)) return input;
  return inputFromEntries([
    ...LATER_SETTINGS.map((path): [string, unknown] => [path, valueAt(DEFAULTS, path)]),
    ...entriesOf(input),
  ]);
}

/** The settings as format 2 would have stored them, but for later ones that are in use. */
export function withoutUnusedLaterSettings(settings: Settings): SettingsInput {
  return inputFromEntries(
    entriesOf(settings).filter(
      ([path, value]) => !LATER_SETTINGS.includes(path) || value !== valueAt(DEFAULTS, path)
    )
  );
}

/** Leaves out the values that came from an earlier release's preset, and so were never the user's. */
export function withoutFormerDefaults(settings: SettingsInput): SettingsInput {
  const { search = {}, preset = 'default' } = settings;
  const isFormat1 =
    search.moves === FORMAT_1_SEARCH['search.moves'] &&
    search.seedCost === FORMAT_1_SEARCH['search.seedCost'];
  const ofPreset = FORMER_PRESETS[preset] ?? {};
  const isFormerPreset = Object.entries(ofPreset).every(
    ([path, value]) => valueAt(withLaterSettings(settings), path) === value
  );
  const former: Record<string, unknown> = {
    ...(isFormerPreset && ofPreset),
    ...(isFormat1 && { ...FORMAT_1_SEARCH, 'search.robustness': preset === 'robust' ? 4.5 : 0 }),
  };
  return inputFromEntries(entriesOf(settings).filter(([path, value]) => value !== former[path]));
}
