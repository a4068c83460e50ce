import { lstatSync, readFileSync, statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { LIMITS, PRODUCT_NAME } from '@core/base';
import { looksLikeDicom, parseLeniently, textOf, type Dataset } from '@core/dicom';
import { explainFileError } from './fileErrors';

// Our files are known by their content, which also holds for those that any release wrote.

export function datasetOf(content: Uint8Array | string | null): Dataset | null {
  return content && typeof content !== 'string' && looksLikeDicom(content)
    ? parseLeniently(content).dataset
    : null;
}

export function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** Null for a folder, a broken link, or a file that is larger than any of ours. */
export function readExisting(path: string): Buffer | null {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= LIMITS.fileBytes ? readFileSync(path) : null;
  } catch (error) {
    throw explainFileError(error, path);
  }
}

/** A copy of another maker's object keeps that maker's name, and names us in one of the others. */
const MAKER_KEYWORDS = ['Manufacturer', 'DeidentificationMethod', 'DerivationDescription'];

/** A CSV's new columns go at its end, so its first ones mark it in every release. */
const SEED_LIST = /^seed,needle,hole,retraction_mm,x_mm,y_mm,z_mm,strength_U\b/;
const MARKS: Record<string, RegExp | undefined> = {
  'seeds.csv': SEED_LIST,
  'true-seeds.csv': SEED_LIST,
  'dvh.csv': /^structure,dose_Gy,volume_percent\b/,
  'cases.csv': /^case,preset,size,target_volumeCc,/,
  'figures.json': /^\{"key":"[0-9a-f]{64}","figures":/,
  '.json': /^ {2}"seedPlanVersion": "/m,
  '.html': new RegExp(`<p class="small">${PRODUCT_NAME} \\d\\S*, for research use only\\.`),
};

/** A page that was printed from a browser has our name in its title, but not as its creator. */
function isOwnPdf(text: string): boolean {
  return [...text.matchAll(/\/(?:Creator|Producer)\s*(?:\((?=(.*))|(\d+) 0 R)/g)].some(
    ([, direct, object]) =>
      object
        ? text.includes(`\n${object} 0 obj\n(${PRODUCT_NAME}`)
        : direct.startsWith(PRODUCT_NAME)
  );
}

/** Whether Seed Plan wrote this file. A new kind of output needs its mark here. */
export function isOwnFile(path: string): boolean {
  const bytes = readExisting(path);
  if (!bytes) return false;
  const ending = extname(path);
  if (ending === '.dcm') {
    const dataset = datasetOf(bytes);
    return MAKER_KEYWORDS.some(
      keyword => dataset && textOf(dataset, keyword).includes(PRODUCT_NAME)
    );
  }
  const text = bytes.toString('latin1');
  if (ending === '.pdf') return isOwnPdf(text);
  return (MARKS[basename(path)] ?? MARKS[ending])?.test(text) ?? false;
}
