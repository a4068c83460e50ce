import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError } from '@core/base';
import { PRESET_NAMES } from '@core/settings';
import { isInside } from '../../files/scan';
import type { Case } from './cases';

/** Another optimizer's seeds, as a folder with one list for each case. */
export interface SeedListArm {
  name: string;
  folder: string;
}

/** An arm's name is also that of its folder under --out. */
const ARM_NAME = /^[\p{L}\p{N}][\p{L}\p{N} _+-]{0,39}(?<! )$/u;
const TAKEN_NAMES: string[] = [...PRESET_NAMES, 'phantoms'];

function parseArm(text: string): SeedListArm {
  const named = existsSync(text) ? null : /^([^=]*)=(.+)$/.exec(text);
  const folder = named?.[2] ?? text;
  if (!statSync(folder).isDirectory())
    throw new InputError(
      `${folder} is a file. For a cohort, --seeds takes a folder with a CSV for each case.`
    );
  return { name: named?.[1] ?? basename(resolve(folder)), folder };
}

/** Reads each --seeds, which is FOLDER or NAME=FOLDER. */
export function parseArms(texts: string[], outFolder: string): SeedListArm[] {
  const taken = [...TAKEN_NAMES];
  return texts.map(parseArm).map(({ name, folder }) => {
    if (!ARM_NAME.test(name) || taken.includes(name.toLowerCase()))
      throw new InputError(
        `The seed lists in ${folder} cannot be called "${name}". Give them a name of their own, of up to 40 letters, digits, spaces or hyphens, as in --seeds mine=${folder}.`
      );
    taken.push(name.toLowerCase());
    const results = join(outFolder, name);
    if (existsSync(results) && isInside(realpathSync.native(results), realpathSync.native(folder)))
      throw new InputError(
        `The results of "${name}" would be written among its seed lists, in ${results}. Choose another folder for --out.`
      );
    return { name, folder };
  });
}

/** The lists in a folder, by the lower-case name of their case: CASE.csv, or CASE/seeds.csv. */
function listSeedFiles(folder: string): Map<string, string> {
  const entries = readdirSync(folder).filter(entry => !entry.startsWith('.'));
  const files = new Map<string, string>();
  for (const entry of entries) {
    const path = /\.csv$/i.test(entry) ? join(folder, entry) : join(folder, entry, 'seeds.csv');
    if (!existsSync(path)) continue;
    const name = entry
      .replace(/\.csv$/i, '')
      .normalize()
      .toLowerCase();
    const other = files.get(name);
    if (other) throw new InputError(`${other} and ${path} are lists for the same case. Leave one.`);
    files.set(name, path);
  }
  return files;
}

/** Each case's list, which is null where it has none; and the lists that are no case's. */
export function matchSeedFiles(
  { folder }: SeedListArm,
  cases: Case[]
): { paths: (string | null)[]; unmatched: string[] } {
  const files = listSeedFiles(folder);
  const paths = cases.map(({ name }) => files.get(name.normalize().toLowerCase()) ?? null);
  if (!paths.some(Boolean))
    throw new InputError(
      `${folder} holds no seed list for any case. Name each list for its case, as in ${cases[0].name}.csv.`
    );
  return { paths, unmatched: [...files.values()].filter(path => !paths.includes(path)) };
}
