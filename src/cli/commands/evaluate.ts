import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '@core/base';
import { referencedUid, studyOf } from '@core/dicom';
import { afterImplant } from '@core/implant';
import { readPlanJson, readRtPlan, type OpenedPlan } from '@core/rt';
import { planReport, seedsCsv } from '@core/report';
import { decodeJsonText, resolveSettings, type SettingsInput } from '@core/settings';
import { withItsGoals, checkPlan, requireOtherPlan } from '@core/workflow';
import { writeFiles } from '../../files/write';
import {
  checkOnePatient,
  datasetsOf,
  pickFile,
  readInput,
  uidOf,
  type Input,
  type RtFile,
} from '../input';
import { printResult, tell, warn } from '../print';
import { chosenSettings, readSmallFile, type SettingsFlags } from '../settingsOptions';
import { pickStructures, traceStructures } from '../structures';
import { pickPrePlan } from '../otherPlans';

export interface EvaluateFlags extends SettingsFlags {
  out?: string;
  json?: boolean;
  patient?: string;
  structureSet?: string;
  plan?: string;
  dose?: string;
  prePlan?: string;
}

/** A dose that names another plan is not this plan's, unless the user says so. */
function pickDose(input: Input, planUid: string, choice: string | undefined): RtFile | null {
  const doses = input.files.filter(file => file.kind === 'RTDOSE');
  const isOwn = (file: RtFile): boolean =>
    referencedUid(file.dataset, 'ReferencedRTPlanSequence') === planUid;
  const onlyPair =
    doses.length === 1 && input.files.filter(file => file.kind === 'RTPLAN').length === 1;
  if (choice !== undefined || onlyPair || doses.some(isOwn))
    return pickFile(input, 'RTDOSE', choice, isOwn);
  if (doses.length)
    input.problems.push(
      'No RT Dose in the input names this plan, so none was compared. Choose one with --dose FILE.'
    );
  return null;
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

/** A report and seed list beside another plan's files would be taken for that plan's. */
function checkOutFolder(out: string, { header }: OpenedPlan, jsonPath: string | undefined): void {
  const path = join(out, 'rtplan.dcm');
  if (!existsSync(path) || (jsonPath && resolve(dirname(jsonPath)) === resolve(out))) return;
  if (readInput([path]).files.some(file => uidOf(file) !== header.sopInstanceUid))
    throw new InputError(`${out} holds another plan's files. Choose another folder for --out.`);
}

export function evaluate(paths: string[], flags: EvaluateFlags): void {
  const jsonPath = paths.find(path => /\.json$/i.test(path));
  const input = readInput(
    paths.filter(path => path !== jsonPath),
    flags.patient
  );
  checkOnePatient(input);
  const opened = jsonPath
    ? readPlanJson(decodeJsonText(readSmallFile(jsonPath)))
    : readRtPlan(
        pickFile(input, 'RTPLAN', flags.plan).dataset,
        resolveSettings(chosenSettings(flags))
      );
  const chosen = chosenSettings(flags, file =>
    withItsGoals(apartFromStated(file, opened), opened.plan, input.problems)
  );
  const { header } = opened;
  if (flags.out) checkOutFolder(flags.out, opened, jsonPath);
  const { dataset: structures } = traceStructures(
    pickStructures(input, flags.structureSet, file => uidOf(file) === header.structureSetUid)
  );
  const study = studyOf(structures);
  const prePlan = flags.prePlan === undefined ? null : pickPrePlan(input, flags.prePlan, study);
  const result = checkPlan(opened, structures, {
    rtDose: pickDose(input, header.sopInstanceUid, flags.dose)?.dataset,
    chosen,
    others: datasetsOf(input),
    prePlan,
  });
  if (prePlan && !afterImplant(result.plan))
    throw new InputError(
      '--pre-plan is for a post-implant plan, and this one is a pre-plan itself. Leave it out, or set postImplant.stage.'
    );
  if (prePlan) requireOtherPlan(result.plan, prePlan);
  result.warnings.unshift(...input.problems);
  if (flags.out)
    writeFiles(
      flags.out,
      {
        'report.html': planReport(result, study, result.header),
        'seeds.csv': seedsCsv(result.plan),
      },
      { inputs: [...paths, flags.prePlan], besideItsPlan: true, warn }
    );
  printResult(result, flags.json);
  if (flags.out) tell(`Wrote report.html, seeds.csv to ${flags.out}`);
}
