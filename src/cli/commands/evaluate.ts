import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '@core/base';
import { referencedUid, studyOf, type Study } from '@core/dicom';
import { afterImplant } from '@core/implant';
import type { OpenedPlan } from '@core/rt';
import { dvhCsv, planReport, seedsCsv, type PlanResult } from '@core/report';
import { checkPlan, openSeedList, planFiles, requireOtherPlan } from '@core/workflow';
import { writeFiles, type Files } from '../../files/write';
import { datasetsOf, pickFile, readInput, uidOf, type Input, type RtFile } from '../input';
import { withPdf, type PdfFlags } from '../pdfReport';
import { printResult, tell, warn } from '../print';
import { readSeedFile } from '../seedFile';
import { chosenSettings, type SettingsFlags } from '../settingsOptions';
import { chosenForPlan, openStoredPlan, readPlanInput, type Subject } from '../storedPlan';
import { pickStructures, traceStructures } from '../structures';
import { pickPrePlan } from '../otherPlans';

export interface EvaluateFlags extends SettingsFlags, PdfFlags {
  out?: string;
  json?: boolean;
  patient?: string;
  structureSet?: string;
  plan?: string;
  dose?: string;
  prePlan?: string;
  seeds?: string;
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

/** A report and seed list beside another plan's files would be taken for that plan's. */
function checkOutFolder(out: string, { header }: OpenedPlan, jsonPath: string | undefined): void {
  const path = join(out, 'rtplan.dcm');
  if (!existsSync(path) || (jsonPath && resolve(dirname(jsonPath)) === resolve(out))) return;
  if (readInput([path]).files.some(file => uidOf(file) !== header.sopInstanceUid))
    throw new InputError(`${out} holds another plan's files. Choose another folder for --out.`);
}

function openListed(input: Input, flags: EvaluateFlags, path: string): Subject {
  const structures = traceStructures(pickStructures(input, flags.structureSet));
  return {
    opened: openSeedList(readSeedFile(path), structures.dataset, chosenSettings(flags)),
    structures,
  };
}

/** A stored plan is not written again. A seed list becomes one. */
function filesOf(result: PlanResult, study: Study, isNew: boolean, made: Uint8Array | null): Files {
  if (isNew) return { ...(made && { 'rtstruct.dcm': made }), ...planFiles(result, study) };
  return {
    'report.html': planReport(result, study, result.header),
    'seeds.csv': seedsCsv(result.plan),
    'dvh.csv': dvhCsv(result),
  };
}

export async function evaluate(paths: string[], flags: EvaluateFlags): Promise<void> {
  if (flags.pdf && !flags.out)
    throw new InputError('--pdf needs a folder to write to. Add --out DIR.');
  const { input, jsonPath } = readPlanInput(paths, flags);
  const { seeds } = flags;
  if (seeds !== undefined && (jsonPath ?? flags.plan) !== undefined)
    throw new InputError('--seeds takes the place of a plan. Leave out --plan and any plan.json.');
  const { opened, structures } =
    seeds === undefined ? openStoredPlan(input, flags, jsonPath) : openListed(input, flags, seeds);
  if (flags.out && seeds === undefined) checkOutFolder(flags.out, opened, jsonPath);
  const chosen = chosenForPlan(flags, opened, input);
  const study = studyOf(structures.dataset);
  const prePlan = flags.prePlan === undefined ? null : pickPrePlan(input, flags.prePlan, study);
  // An RT Dose that happens to lie in the input is some other plan's.
  const wantsDose = seeds === undefined || flags.dose !== undefined;
  const result = checkPlan(opened, structures.dataset, {
    rtDose: wantsDose ? pickDose(input, opened.header.sopInstanceUid, flags.dose)?.dataset : null,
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
  const files = await withPdf(
    flags.out ? filesOf(result, study, seeds !== undefined, structures.made) : {},
    { paths: paths.filter(path => path !== jsonPath), result, structures: structures.dataset },
    flags
  );
  if (flags.out)
    writeFiles(flags.out, files, {
      inputs: [...paths, flags.prePlan, seeds],
      besideItsPlan: true,
      warn,
    });
  printResult(result, flags.json);
  if (opened.isSeedList && Object.keys(result.plan.assumptions ?? {}).length)
    tell('Say which seeds these are with --source and, if the list has none, --strength.');
  if (flags.out) tell(`Wrote ${Object.keys(files).join(', ')} to ${flags.out}`);
}
