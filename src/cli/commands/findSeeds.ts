import { join } from 'node:path';
import { InputError } from '@core/base';
import { studyOf } from '@core/dicom';
import { DoseWithheld } from '@core/implant';
import { seedsCsv } from '@core/report';
import { imageSeriesOf } from '@core/rt';
import { mergeInputs } from '@core/settings';
import { checkImplantedCount, detectImplant, implantedAs, planFiles } from '@core/workflow';
import { writeFiles, type WriteOptions } from '../../files/write';
import { CtFiles } from '../ct';
import { checkOnePatient, datasetsOf, readInput, type Input, type RtFile } from '../input';
import { inputsOfDetection } from '../inputsOfDetection';
import { pickOtherSeeds, pickPrePlan } from '../otherPlans';
import { withPdf, type PdfFlags } from '../pdfReport';
import { printResult, tell, warn } from '../print';
import { chosenSettings, type SettingsFlags } from '../settingsOptions';
import { pickStructures, traceStructures } from '../structures';

export interface FindSeedsFlags extends SettingsFlags, PdfFlags {
  out: string;
  count?: number;
  json?: boolean;
  patient?: string;
  structureSet?: string;
  series?: string;
  plan?: string;
  prePlan?: string;
}

/** Writes the seeds alone, and gives the refusal that says what to do with them. */
function leaveForReview(
  { message, plan }: DoseWithheld,
  out: string,
  inputs: WriteOptions['inputs']
): InputError {
  writeFiles(out, { 'seeds.csv': seedsCsv(plan) }, { inputs, warn });
  return new InputError(
    `${message} Review them in the viewer, with seed-plan serve. Or correct the list in ${join(out, 'seeds.csv')}, and give it to seed-plan evaluate --seeds.`
  );
}

async function findIn(
  paths: string[],
  input: Input,
  ct: CtFiles,
  flags: FindSeedsFlags
): Promise<void> {
  const isOnCt = ({ dataset }: RtFile): boolean =>
    ct.slices.some(slice => slice.seriesInstanceUid === imageSeriesOf(dataset));
  const { dataset, made } = traceStructures(pickStructures(input, flags.structureSet, isOnCt));
  const study = studyOf(dataset);
  const prePlan = pickPrePlan(input, flags.prePlan, study);
  const planned = prePlan ? implantedAs(prePlan.plan) : {};
  const given = mergeInputs(planned, chosenSettings(flags, undefined, planned));
  const inputs = [...inputsOfDetection(paths, input, flags.out), flags.prePlan, flags.plan];
  const result = await detectImplant(dataset, ct, {
    given,
    implantedCount: flags.count,
    prePlan,
    series: { choice: flags.series, howToChoose: 'Choose one with --series UID:' },
    others: datasetsOf(input),
    findOtherSeeds: anatomy => pickOtherSeeds(input, flags.plan, anatomy),
  }).catch((error: unknown) => {
    throw error instanceof DoseWithheld ? leaveForReview(error, flags.out, inputs) : error;
  });
  const { assumptions } = result.plan;
  result.warnings.unshift(...input.problems);
  const files = await withPdf(
    { ...(made && { 'rtstruct.dcm': made }), ...planFiles(result, study) },
    { paths, result, structures: dataset },
    flags
  );
  writeFiles(flags.out, files, { inputs, warn });
  printResult(result, flags.json);
  if (assumptions?.source ?? assumptions?.strengthU)
    tell('Say what was implanted with --source and --strength, or with --pre-plan.');
  tell(`Wrote ${Object.keys(files).join(', ')} to ${flags.out}`);
}

export async function findSeedsCommand(paths: string[], flags: FindSeedsFlags): Promise<void> {
  checkImplantedCount(flags.count, '--count');
  const ct = new CtFiles();
  const input = readInput(paths, flags.patient, ct.addFile);
  checkOnePatient(input);
  try {
    await findIn(paths, input, ct, flags);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A slice that could not be read is the cause of the gap that is reported.
    const unsaid = input.problems.filter(problem => !error.message.includes(problem));
    throw unsaid.length ? new InputError([...unsaid.slice(0, 5), ...error.lines]) : error;
  }
}
