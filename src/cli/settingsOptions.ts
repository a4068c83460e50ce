import { readFileSync, statSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { PARTS } from '@core/anatomy';
import { InputError, LIMITS } from '@core/base';
import {
  numberIfText,
  overlay,
  parseRoiGoal,
  checkInput,
  PRESET_NAMES,
  readSettingsFile,
  RT_PLAN_LAYOUTS,
  type PresetName,
  type Settings,
  type SettingsInput,
} from '@core/settings';

export interface SettingsFlags {
  settings?: string;
  preset?: PresetName;
  source?: string;
  strength?: number;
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

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function withSettingsOptions(command: Command): Command {
  return command
    .addOption(new Option('--preset <name>', 'how to optimize').choices(PRESET_NAMES))
    .option('--settings <file>', 'a JSON file of settings; flags override it')
    .option('--source <id>', 'the seed model (default: i125-6711)')
    .option('--strength <U>', 'the air-kerma strength of a seed (default: 0.555)', parseNumber)
    .option('--prescription <Gy>', 'the prescribed dose (default: 144)', parseNumber)
    .option('--formalism <name>', 'TG-43 1d-line (default), 1d-point or 2d')
    .option('--random-seed <n>', 'the same seed gives the same plan (default: 1)', parseNumber)
    .addOption(
      new Option(
        '--rtplan-layout <name>',
        'how an RT Plan holds its seeds (default: one-setup)'
      ).choices(RT_PLAN_LAYOUTS)
    )
    .option('--target <name>', 'the ROI to treat')
    .option('--urethra <name>', 'the ROI of the urethra')
    .option('--rectum <name>', 'the ROI of the rectum')
    .option('--ptv <name>', 'a drawn ROI to cover, in place of a margin')
    .option(
      '--margin <mm>',
      'around the target but not posterior; or lateral=,anterior=,posterior=,base=,apex=',
      parseMargins
    )
    .option('--boost <name>', 'an ROI to boost')
    .option('--part <side>', `treat only this half of the target: ${HALVES}`, parsePart)
    .option('--avoid <name>', 'an ROI that no needle may cross; may be repeated', collect)
    .option('--goal <goal>', 'such as "Bladder neck: D2cc <= 50%"; may be repeated', collect)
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

/** Only what the user set, so that a stored plan's own values can stand for the rest. */
export function chosenSettings(
  flags: SettingsFlags,
  sift = (file: SettingsInput): SettingsInput => file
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
    source,
    strengthU: strength,
    prescriptionGy: prescription,

    formalism,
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
  checkInput(chosen);
  return chosen;
}
