import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse } from 'papaparse';

const SHARED = resolve(process.env.SEED_PLAN_SHARED ?? '../shared');
if (!existsSync(join(SHARED, 'data')))
  throw new Error(
    `The reference tests need ${SHARED}/data. Put the reference material there, or set SEED_PLAN_SHARED.`
  );

export const data = (...path: string[]) => join(SHARED, 'data', ...path);
export const sourceFile = (id: string) => join(SHARED, 'physics/sources', `${id}.json`);

/** A folder's files, for a copy that can be written beside. */
export const filesIn = (folder: string) =>
  Object.fromEntries(
    readdirSync(data(folder)).map(name => [join(folder, name), readFileSync(data(folder, name))])
  );

export const readCsv = (path: string) =>
  parse(readFileSync(path, 'utf8'), { header: true, skipEmptyLines: true, dynamicTyping: true })
    .data;

/** Each of the awkward forms, with what its refusal or warning must say. */
export const FORMS = readCsv(data('forms/expected.csv')).map(
  ({ file, expect: outcome, prostate_cc: volumeCc }) => ({
    file,
    outcome,
    volumeCc,
    message: {
      'missing-slice.dcm': /gap.*bridged/,
      'no-urethra.dcm': /No urethra.*allowNoUrethra/,
      'empty-target.dcm': /"Prostate" is empty/,
      'unknown-names.dcm': /"ROI_1", "ROI_2", "ROI_3".*Choose the target/,
      'two-frames.dcm': /frame of reference/,
      'centimetres.dcm': /implausible.*volume of 0.0367 cc/,
      'truncated.dcm': /cut short/,
    }[file],
  })
);
