import { InputError, LIMITS, messageOf } from '../base';
import { asMeant, numberIfText } from './asTyped';
import { checkInput, mergeInputs } from './resolve';
import type { Settings, SettingsInput } from './schema';

const FORMAT_VERSION = 3;

/** JSON starts with an ASCII character, so UTF-16 shows even without a byte-order mark. */
export function decodeJsonText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const bigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const littleEndian = (first === 0xff && second === 0xfe) || second === 0;
  try {
    return new TextDecoder(bigEndian ? 'utf-16be' : littleEndian ? 'utf-16le' : 'utf-8', {
      fatal: true,
    }).decode(bytes);
  } catch {
    throw new InputError('The file is neither UTF-8 nor UTF-16 text. Save it as UTF-8.');
  }
}

function parseObject(text: string): Record<string, unknown> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error));
    const where = position
      ? ` on line ${text.slice(0, Number(position[1])).split(/\r\n?|\n/).length}`
      : '';
    throw new InputError(
      `The settings file is not valid JSON${where}: ${messageOf(error)}. Correct it there; JSON allows no comments or trailing commas.`
    );
  }
  if (!parsed || typeof parsed !== 'object' || Array.isArray(parsed))
    throw new InputError(
      'The settings file must hold one JSON object, such as { "strengthU": 0.6 }.'
    );
  return parsed as Record<string, unknown>;
}

function checkVersion(version: unknown): void {
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    throw new InputError(
      `The settings file's formatVersion must be a whole number such as ${FORMAT_VERSION}, not ${JSON.stringify(version)}. Correct it, or leave it out.`
    );
  if (version > FORMAT_VERSION)
    throw new InputError(
      `The settings file has formatVersion ${version}, and this Seed Plan reads up to ${FORMAT_VERSION}. Update Seed Plan.`
    );
}

/** Reads a settings file, or the settings inside a plan.json. */
export function readSettingsFile(bytes: Uint8Array): SettingsInput {
  if (bytes.length > LIMITS.settingsFileBytes)
    throw new InputError(
      'The settings file is over the limit of 1 MB. Check that it is the right file.'
    );
  const { formatVersion = FORMAT_VERSION, ...content } = parseObject(decodeJsonText(bytes));
  const isPlan = 'metrics' in content && 'settings' in content;
  // A plan's version is that of the plan's format. A setting that is unknown here is still refused.
  if (!isPlan) checkVersion(numberIfText(formatVersion));
  const input = asMeant(isPlan ? content.settings : content) as SettingsInput;
  checkInput(input);
  return input;
}

/** What to say of settings that place the template or block holes, as a plan.json's may. */
export function patientSpecificWarnings({ template, rules }: SettingsInput): string[] {
  const position = [template?.middleXMm, template?.firstRowYMm, template?.basePlaneZMm];
  return position.some(value => typeof value === 'number') || rules?.blockedHoles?.length
    ? [
        "The settings give a template position or blocked holes, which belong to one patient. Check that they are this patient's.",
      ]
    : [];
}

/** Settings for use on other patients, without what belongs to one implant. */
export function writeSettingsFile(settings: Settings): string {
  const general = mergeInputs(settings, {
    template: { middleXMm: null, firstRowYMm: null, basePlaneZMm: null },
    rules: { blockedHoles: [], onlyLoadedNeedles: false },
    order: { implantDate: null, referenceDate: null },
  });
  return `${JSON.stringify({ formatVersion: FORMAT_VERSION, ...general }, null, 2)}\n`;
}
