import { readPlanJson, readRtPlan, type OpenedPlan } from '@core/rt';
import { decodeJsonText, resolveSettings, type SettingsInput } from '@core/settings';
import { withItsGoals } from '@core/workflow';
import { checkOnePatient, pickFile, readInput, uidOf, type Input, type RtFile } from './input';
import { chosenSettings, readSmallFile, type SettingsFlags } from './settingsOptions';
import { pickStructures, traceStructures } from './structures';

export interface StoredPlanFlags extends SettingsFlags {
  patient?: string;
  structureSet?: string;
  plan?: string;
}

/** A plan, with the structure set to judge it on. */
export interface Subject {
  opened: OpenedPlan;
  structures: ReturnType<typeof traceStructures>;
}

/** One patient's DICOM files, and the plan.json that was named beside them, if one was. */
export function readPlanInput(
  paths: string[],
  { patient }: StoredPlanFlags
): { input: Input; jsonPath: string | undefined } {
  const jsonPath = paths.find(path => /\.json$/i.test(path));
  const input = readInput(
    paths.filter(path => path !== jsonPath),
    patient
  );
  checkOnePatient(input);
  return { input, jsonPath };
}

export function openStoredPlan(
  input: Input,
  flags: StoredPlanFlags,
  jsonPath: string | undefined
): Subject {
  const opened = jsonPath
    ? readPlanJson(decodeJsonText(readSmallFile(jsonPath)))
    : readRtPlan(
        pickFile(input, 'RTPLAN', flags.plan).dataset,
        resolveSettings(chosenSettings(flags))
      );
  const isItsOwn = (file: RtFile): boolean => uidOf(file) === opened.header.structureSetUid;
  return {
    opened,
    structures: traceStructures(pickStructures(input, flags.structureSet, isItsOwn)),
  };
}

/** A clinic's settings file brings its goals. It must not turn another implant's seeds into the clinic's own. */
function apartFromStated(file: SettingsInput, { stated, plan }: OpenedPlan): SettingsInput {
  const fixed = [
    ...Object.keys(stated),
    'template',
    'order',
    ...(stated.source && plan.settings.customSource ? ['customSource'] : []),
  ];
  return Object.fromEntries(Object.entries(file).filter(([key]) => !fixed.includes(key)));
}

/** What the flags and the settings file change in a plan that was opened. */
export function chosenForPlan(
  flags: SettingsFlags,
  opened: OpenedPlan,
  input: Input
): SettingsInput {
  return chosenSettings(
    flags,
    file => withItsGoals(apartFromStated(file, opened), opened.plan, input.problems),
    opened.plan.settings
  );
}
