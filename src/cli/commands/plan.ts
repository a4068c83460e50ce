import { studyOf } from '@core/dicom';
import { patientSpecificWarnings, resolveSettings } from '@core/settings';
import { planFiles, planStructures } from '@core/workflow';
import { writeFiles } from '../../files/write';
import { checkOnePatient, datasetsOf, readInput } from '../input';
import { withPdf, type PdfFlags } from '../pdfReport';
import { printResult, tell, warn } from '../print';
import { chosenSettings, type SettingsFlags } from '../settingsOptions';
import { pickStructures, traceStructures } from '../structures';

export interface PlanFlags extends SettingsFlags, PdfFlags {
  out: string;
  json?: boolean;
  patient?: string;
  structureSet?: string;
}

export async function plan(paths: string[], flags: PlanFlags): Promise<void> {
  const settings = resolveSettings(chosenSettings(flags));
  const input = readInput(paths, flags.patient);
  checkOnePatient(input);
  const structures = pickStructures(input, flags.structureSet);
  const { dataset, made } = traceStructures(structures);
  const result = planStructures(dataset, settings, { others: datasetsOf(input) });
  result.warnings.unshift(...input.problems, ...patientSpecificWarnings(settings));
  const files = await withPdf(
    { ...(made && { 'rtstruct.dcm': made }), ...planFiles(result, studyOf(dataset)) },
    { paths, result, structures: dataset },
    flags
  );
  writeFiles(flags.out, files, { inputs: [structures.path], warn });
  printResult(result, flags.json);
  tell(`Wrote ${Object.keys(files).join(', ')} to ${flags.out}`);
}
