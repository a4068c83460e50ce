import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, quoteAll } from '@core/base';
import { textOf } from '@core/dicom';
import { IMAGES_LEFT_OUT, shareCase } from '@core/share';
import { datasetOf, readExisting } from '../../files/ownFiles';
import { writeFiles } from '../../files/write';
import { checkOnePatient, readInput } from '../input';
import { say, sayJson, tell, warn } from '../print';
import { structureFiles, traceStructures } from '../structures';

export interface ShareFlags {
  id: string;
  out: string;
  json?: boolean;
  patient?: string;
}

/** The folder will be sent as it is, so it may hold only an earlier run that this one replaces. */
function checkNothingElseIn(folder: string, names: string[], id: string): void {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return;
  const other = readdirSync(folder).find(name => {
    const earlier = names.includes(name) && datasetOf(readExisting(join(folder, name)));
    return !earlier || textOf(earlier, 'PatientID') !== id;
  });
  if (other !== undefined)
    throw new InputError(
      `${folder} already holds ${other}, which could be sent with the case by mistake. Choose a new or empty folder for --out.`
    );
}

export function share(paths: string[], flags: ShareFlags): void {
  const input = readInput(paths, flags.patient);
  checkOnePatient(input);
  const structures = structureFiles(input);
  const others = input.files.filter(({ kind }) => kind === 'RTPLAN' || kind === 'RTDOSE');
  if (input.files.length > structures.length + others.length)
    input.problems.push('The input also holds a DICOM SEG, which is left out.');
  input.problems.forEach(warn);
  const { files, keptText, warnings } = shareCase(
    [...structures.map(traceStructures), ...others].map(file => file.dataset),
    flags.id
  );
  const names = Object.keys(files);
  checkNothingElseIn(flags.out, names, flags.id);
  writeFiles(flags.out, files, { inputs: paths, warn });
  if (flags.json) {
    const summary = {
      id: flags.id,
      files: names,
      keptText,
      warnings: [...input.problems, ...warnings],
      notes: [IMAGES_LEFT_OUT],
    };
    sayJson(JSON.stringify(summary, null, 2));
  } else
    say([
      'This free text stays in the files. Read it before you send them.',
      ...keptText.map(({ what, texts }) => `  ${what}: ${quoteAll(texts)}`),
      IMAGES_LEFT_OUT,
    ]);
  warnings.forEach(warn);
  tell(`Wrote ${names.join(', ')} to ${flags.out}`);
}
