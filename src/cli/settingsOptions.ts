import { readFileSync, statSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { PARTS } from '@core/anatomy';
import { InputError, LIMITS, significant } from '@core/base';
import { ISOTOPES } from '@core/dose';
import {
  asMeant,
  numberIfText,
  overlay,
  parseQuantity,
  parseRoiGoal,
  checkInput,
  PRESET_NAMES,
  readSettingsFile,
  resolveSettings,
  RT_PLAN_LAYOUTS,
  seedModelOf,
  type PresetName,
  type Quantity,
  type Settings,
  type SettingsInput,
} from '@core/settings';
import { REPEATABLE } from './repeatedFlags';

export interface SettingsFlags {
  settings?: string;
  preset?: PresetName;
  source?: string;
  strength?: Quantity;
  prescription?: number;
  formalism?: Settings['formalism'];
  randomSeed?: number;
  rtplanLayout?: Settings['rtPlanLayout'];
  target?: string;
  urethra?: string;
  rectum?: string;
  surrogateUrethra?: boolean;
  allowNoUrethra?: boolean;
  ptv?: string;
  boost?: string;
  part?: Settings['structures']['part'];
  margin?: SettingsInput['structures'];
  avoid?: string[];
  goal?: string[];
  implantDate?: string;
  referenceDate?: string;
}

export function parseNumber(text: string): number {
  const value = numberIfText(text);
  if (typeof value !== 'number')
    throw new InvalidArgumentError('It must be a number, with a point for decimals and no unit.');
  return value;
}

/** A bare number is in the first of the units. */
function parseIn(text: string, ...units: Quantity['unit'][]): Quantity {
  const value = numberIfText(text);
  const quantity = typeof value === 'number' ? { value, unit: units[0] } : parseQuantity(text);
  if (!quantity || !units.includes(quantity.unit))
    throw new InvalidArgumentError(
      `It must be a number, with a point for decimals, in ${units.join(' or ')}.`
    );
  return quantity;
}

/** The settings keep their released names, which the flags still take. */
const IN_SETTINGS: Partial<Record<string, string>> = {
  lateral: 'sides',
  anterior: 'front',
  posterior: 'back',
};
const withSettingsNames = (text: string): string =>
  text.replace(/[a-z]+/g, word => IN_SETTINGS[word] ?? word);

/** "3" for every direction but posterior, or such as "lateral=3,anterior=2". */
function parseMargins(text: string): SettingsInput['structures'] {
  const entries = withSettingsNames(text)
    .split(',')
    .map(item => {
      const [, side, value] = /^\s*(sides|front|back|base|apex)\s*=(.*)$/.exec(item) ?? [];
      if (!side && (item.includes('=') || text.includes(',')))
        throw new InvalidArgumentError(
          'It must be a number, or name lateral, anterior, posterior, base or apex, as in lateral=3,anterior=2.'
        );
      return side
        ? [`margin${side[0].toUpperCase()}${side.slice(1)}Mm`, parseNumber(value)]
        : ['targetMarginMm', parseNumber(item)];
    });
  return Object.fromEntries(entries) as SettingsInput['structures'];
}

const HALVES = 'left, right, anterior, posterior, base or apex';

function parsePart(text: string): string {
  const part = PARTS.find(known => known === withSettingsNames(text));
  if (!part) throw new InvalidArgumentError(`It must be whole, ${HALVES}.`);
  return part;
}

function joinNames(name: string, earlier?: string): string {
  return earlier === undefined || earlier === name ? name : `${earlier},${name}`;
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function withSettingsOptions(command: Command): Command {
  return command
    .addOption(new Option('--preset <name>', 'how to optimize').choices(PRESET_NAMES))
    .option('--settings <file>', 'a JSON file of settings; flags override it')
    .option('--source <id>', 'the seed model (default: i125-6711)')
    .option(
      '--strength <U>',
      'the air-kerma strength of a seed, or such as 0.4mCi (default: 0.555)',
      text => parseIn(text, 'U', 'mCi')
    )
    .option(
      '--prescription <Gy>',
      'the prescribed dose (default: 144)',
      text => parseIn(text, 'Gy').value
    )
    .option('--formalism <name>', 'TG-43 1d-line (default), 1d-point or 2d')
    .option('--random-seed <n>', 'the same seed gives the same plan (default: 1)', parseNumber)
    .addOption(
      new Option(
        '--rtplan-layout <name>',
        'how an RT Plan holds its seeds (default: one-setup)'
      ).choices(RT_PLAN_LAYOUTS)
    )
    .option(
      '--target <name>',
      `the ROI to treat, or several to join, as "1,2"; ${REPEATABLE}`,
      joinNames
    )
    .option('--urethra <name>', 'the ROI of the urethra')
    .option('--rectum <name>', 'the ROI of the rectum')
    .option('--ptv <name>', 'a drawn ROI to cover, in place of a margin')
    .option(
      '--margin <mm>',
      `around the target but not posterior; or lateral=,anterior=,posterior=,base=,apex=; ${REPEATABLE}`,
      (text, earlier: SettingsInput['structures']) => ({ ...earlier, ...parseMargins(text) })
    )
    .option('--boost <name>', `an ROI to boost, or several to join; ${REPEATABLE}`, joinNames)
    .option('--part <side>', `treat only this half of the target: ${HALVES}`, parsePart)
    .option('--avoid <name>', `an ROI that no needle may cross; ${REPEATABLE}`, collect)
    .option('--goal <goal>', `such as "Bladder neck: D2cc <= 50%"; ${REPEATABLE}`, collect)
    .option('--implant-date <date>', 'the day of the implant, as year-month-day')
    .option('--reference-date <date>', "the day of the supplier's stated strength")
    .option('--surrogate-urethra', 'model a urethra where none is contoured')
    .option('--allow-no-urethra', 'plan although no urethra is contoured');
}

export function readSmallFile(path: string): Uint8Array {
  if (statSync(path).size > LIMITS.settingsFileBytes)
    throw new InputError(
      `${path} is over the limit of 1 MB for JSON. Check that it is the right file.`
    );
  return readFileSync(path);
}

function readFile(path: string): SettingsInput {
  const bytes = readSmallFile(path);
  try {
    return readSettingsFile(bytes);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/** How many U one mCi makes depends on the isotope. */
function strengthInU({ value, unit }: Quantity, { source, customSource }: SettingsInput): number {
  if (unit === 'U') return value;
  const { isotope } = seedModelOf(resolveSettings({ source, customSource }));
  return significant(value * ISOTOPES[isotope].unitsPerMci, 6);
}

/** Only what the user set, so that the values of a `stored` plan can stand for the rest. */
export function chosenSettings(
  flags: SettingsFlags,
  sift = (file: SettingsInput): SettingsInput => file,
  stored: SettingsInput = {}
): SettingsInput {
  const {
    preset,
    source,
    strength,
    prescription,
    formalism,
    randomSeed,
    target,
    urethra,
    rectum,
    surrogateUrethra,
    allowNoUrethra,
  } = flags;
  const file = flags.settings === undefined ? {} : sift(readFile(flags.settings));
  const { ptv, boost, part, margin, avoid, goal } = flags;
  const noNeedles = avoid && [...(file.structures?.noNeedles ?? []), ...avoid];
  const chosen = overlay(file, {
    preset,
    ...(asMeant({ source, formalism }) as SettingsInput),
    prescriptionGy: prescription,
    randomSeed,
    rtPlanLayout: flags.rtplanLayout,
    structures: {
      target,
      urethra,
      rectum,
      surrogateUrethra,
      allowNoUrethra,
      ptv,
      boost,
      part,
      noNeedles,
      ...margin,
    },
    order: { implantDate: flags.implantDate, referenceDate: flags.referenceDate },
    roiGoals: goal && [...(file.roiGoals ?? []), ...goal.map(parseRoiGoal)],
  });
  if (strength) chosen.strengthU = strengthInU(strength, { ...stored, ...chosen });
  checkInput(chosen);
  return chosen;
}
