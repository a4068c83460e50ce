import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { range } from 'd3-array';
import { InputError } from '@core/base';
import { encodeDicom, isSegmentation, parseLeniently, rtKindOf } from '@core/dicom';
import { phantomObjects } from '@core/phantom';
import { readIfDicom } from '../../files/scan';
import { writeFiles, type Files } from '../../files/write';

export interface Case {
  name: string;
  path: string;
}

const PHANTOM_RANGE_CC = [18, 60];

/** Anything that may be meant as a case counts, so that a broken one is reported and not passed over. */
function isCase(path: string, otherFolders: string[]): boolean {
  try {
    if (statSync(path).isDirectory()) return !otherFolders.includes(realpathSync(path));
    const bytes = statSync(path).isFile() ? readIfDicom(path) : null;
    if (!bytes) return /\.dcm$/i.test(path);
    const { dataset, error } = parseLeniently(bytes);
    return error !== null || rtKindOf(dataset) === 'RTSTRUCT' || isSegmentation(dataset);
  } catch {
    return true;
  }
}

export function findCases(folder: string, outFolder: string, seedFolders: string[] = []): Case[] {
  if (realpathSync(folder) === realpathSync(outFolder))
    throw new InputError('The results would be taken for cases. Give --out a folder of its own.');
  const otherFolders = [outFolder, ...seedFolders].map(path => realpathSync(path));
  const names = readdirSync(folder)
    .sort()
    .filter(name => !name.startsWith('.') && isCase(join(folder, name), otherFolders));
  if (!names.length)
    throw new InputError(
      `${folder} holds no case. A case is a sub-folder or an RTSTRUCT file. Masks go in a sub-folder for each patient.`
    );
  const stem = (name: string): string => name.replace(/\.(dcm|dicom)$/i, '');
  const isShared = (name: string): boolean =>
    names.some(other => other !== name && stem(other).toLowerCase() === stem(name).toLowerCase());
  return names.map(name => ({
    name: isShared(name) ? name : stem(name),
    path: join(folder, name),
  }));
}

/** Structure sets of evenly spread sizes. Planning needs no images. */
export function writePhantomCases(folder: string, count: number): Case[] {
  if (!Number.isInteger(count) || count < 1 || count > 1000)
    throw new InputError(`--phantoms must be a whole number from 1 to 1000, not ${count}.`);
  const [low, high] = PHANTOM_RANGE_CC;
  const files: Files = {};
  const cases = range(count).map(i => {
    const name = `phantom-${String(i + 1).padStart(3, '0')}`;
    const { structureSet } = phantomObjects({
      volumeCc: Math.round(low + ((high - low) * (i + 0.5)) / count),
      randomSeed: i + 1,
    });
    files[`${name}.dcm`] = encodeDicom(structureSet);
    return { name, path: join(folder, `${name}.dcm`) };
  });
  writeFiles(folder, files, { inputs: [] });
  return cases;
}

/** The folders under `outFolder` that hold a plan of no case and arm of this run. */
export function otherPlansIn(outFolder: string, run: { name: string; preset: string }[]): string[] {
  const own = new Set(run.map(({ name, preset }) => join(preset, name)));
  return readdirSync(outFolder, { withFileTypes: true })
    .filter(arm => arm.isDirectory())
    .flatMap(arm => readdirSync(join(outFolder, arm.name)).map(name => join(arm.name, name)))
    .filter(path => !own.has(path) && existsSync(join(outFolder, path, 'figures.json')));
}
