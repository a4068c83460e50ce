import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, PRODUCT_NAME } from '@core/base';
import { itemsOf, referencedUid, textOf, type Dataset } from '@core/dicom';
import { datasetOf, exists, isOwnFile, readExisting } from './ownFiles';
import { isInside } from './scan';
import { swapFiles, type Files } from './transaction';

// What may happen to the files that an output folder already holds.

export type { Files };

export interface WriteOptions {
  /** What the command read: files, and folders, which stand for all DICOM under them. */
  inputs: (string | undefined)[];
  /** For a report with no RT Plan: the caller has made sure that a plan in the folder is its own. */
  besideItsPlan?: boolean;
  /** Sub-folders that the command fills on request, where an earlier run's patient may be left. */
  optionalFolders?: string[];
  warn?(message: string): void;
}

const [PLAN, STRUCTURES] = ['rtplan.dcm', 'rtstruct.dcm'];
const PLAN_FILES = [PLAN, 'rtdose.dcm', 'plan.json'];
/** What follows from a plan or a cohort, and can be made again. */
const RESULT_FILES = [
  'report.html',
  'report.pdf',
  'report.dcm',
  'seeds.csv',
  'dvh.csv',
  'cases.csv',
  'figures.json',
];

/** `us` for us-001.dcm. */
const stackOf = (name: string): string | undefined => /^(.+)-\d{3,}\.dcm$/.exec(name)?.[1];
const readDataset = (path: string): Dataset | null => datasetOf(readExisting(path));

function refuse(reason: string): never {
  throw new InputError(`${reason} Choose another folder for --out.`);
}

function isAmong(inputs: WriteOptions['inputs'], path: string): boolean {
  if (!existsSync(path)) return false;
  const real = realpathSync.native(path);
  const isReadFromFolders = path.endsWith('.dcm') && !RESULT_FILES.includes(basename(path));
  return inputs.some(
    input =>
      input !== undefined &&
      existsSync(input) &&
      (isReadFromFolders || !statSync(input).isDirectory()) &&
      isInside(realpathSync.native(input), real)
  );
}

/** The structure set that the folder's plan refers to, if that is the folder's rtstruct.dcm. */
function structuresOfOldPlan(folder: string): Dataset | null {
  const [plan, structures] = [PLAN, STRUCTURES].map(name => readDataset(join(folder, name)));
  const uid = plan && referencedUid(plan, 'ReferencedStructureSetSequence');
  return structures && uid === textOf(structures, 'SOPInstanceUID') ? structures : null;
}

/** Contours that were traced from masks can be made again. Drawn ones cannot, and are never removed. */
function isTraced(structures: Dataset): boolean {
  return itemsOf(structures, 'StructureSetROISequence').every(roi =>
    textOf(roi, 'ROIGenerationDescription').startsWith('Traced from')
  );
}

/** The names that belong to the earlier output of the kind that `files` is. */
function outdatedNames(folder: string, present: string[], files: Files): string[] {
  const names = Object.keys(files);
  const stacks = new Set(names.map(stackOf).filter(Boolean));
  const outdated = present.filter(name => stacks.has(stackOf(name)));
  if (names.some(name => name === PLAN || RESULT_FILES.includes(name)))
    outdated.push(...RESULT_FILES);
  if (PLAN in files) {
    const [old, plan] = [structuresOfOldPlan(folder), datasetOf(files[PLAN])];
    const needed = plan && referencedUid(plan, 'ReferencedStructureSetSequence');
    outdated.push(...PLAN_FILES);
    if (old && isTraced(old) && textOf(old, 'SOPInstanceUID') !== needed) outdated.push(STRUCTURES);
  }
  return outdated.filter(name => present.includes(name) && !(name in files));
}

function checkReplaceable(path: string, content: Files[string], { inputs }: WriteOptions): void {
  if (isAmong(inputs, path)) refuse(`${path} is part of the input, and would be overwritten.`);
  if (!isOwnFile(path))
    refuse(`${path} was not written by ${PRODUCT_NAME}, and would be overwritten.`);
  const [before, after] = [readExisting(path), content]
    .map(datasetOf)
    .map(dataset => dataset && textOf(dataset, 'ApprovalStatus'));
  if (before !== after && (before === 'APPROVED' || before === 'REJECTED'))
    refuse(`${path} has been reviewed, and would be overwritten.`);
}

/** What stays must not be taken for a part of the new output. */
function checkNoMixture(
  folder: string,
  staying: string[],
  files: Files,
  besideItsPlan = false
): void {
  const names = Object.keys(files);
  const planFile = PLAN_FILES.find(
    name => staying.includes(name) && (name.endsWith('.dcm') || isOwnFile(join(folder, name)))
  );
  const orphansPlan = STRUCTURES in files && structuresOfOldPlan(folder) !== null;
  const hasResults = names.some(name => RESULT_FILES.includes(name));
  if (planFile && (PLAN in files || orphansPlan || (hasResults && !besideItsPlan)))
    refuse(`${folder} holds another plan's files, such as ${planFile}.`);
  checkOnePatient(
    folder,
    staying.filter(name => [STRUCTURES, ...PLAN_FILES].includes(name)),
    files
  );
  checkOnePatient(folder, ownSamples(folder, staying.filter(stackOf)), files);
}

/** Our DICOM files among these names, with one for each stack. */
function ownSamples(folder: string, names: string[]): string[] {
  const samples = new Map(names.map(name => [stackOf(name) ?? name, name]));
  return [...samples.values()].filter(
    name => name.endsWith('.dcm') && isOwnFile(join(folder, name))
  );
}

function checkOnePatient(folder: string, staying: string[], files: Files): void {
  const written = datasetOf(
    Object.entries(files).find(([name]) => name.endsWith('.dcm'))?.[1] ?? null
  );
  if (!written) return;
  for (const name of staying) {
    const other = readDataset(join(folder, name));
    if (other && textOf(other, 'PatientID') !== textOf(written, 'PatientID'))
      refuse(`${folder} holds another patient's files, such as ${name}.`);
  }
}

/** The names in one folder that must go for `files` to come. Throws if they may not come. */
function chooseOld(folder: string, files: Files, options: WriteOptions): string[] {
  const present = existsSync(folder) ? readdirSync(folder) : [];
  const replaced = Object.keys(files).filter(name => exists(join(folder, name)));
  for (const name of replaced) checkReplaceable(join(folder, name), files[name], options);
  const outdated = outdatedNames(folder, present, files).filter(
    name => !isAmong(options.inputs, join(folder, name))
  );
  const removed = outdated.filter(name => isOwnFile(join(folder, name)));
  const staying = present.filter(name => !(name in files) && !removed.includes(name));
  checkNoMixture(folder, staying, files, options.besideItsPlan);
  for (const name of outdated.filter(other => staying.includes(other)))
    options.warn?.(
      `${join(folder, name)} was not written by ${PRODUCT_NAME}, so it stays. It is not part of this result.`
    );
  return [...replaced, ...removed];
}

/**
 * Writes a command's output, all or nothing, in place of our earlier output of the same kind.
 * It refuses to touch an input or a file that is not ours, and to mix two plans or two patients.
 */
export function writeFiles(folder: string, files: Files, options: WriteOptions): void {
  const byFolder = new Map<string, Files>();
  for (const [name, content] of Object.entries(files))
    byFolder.set(dirname(name), { ...byFolder.get(dirname(name)), [basename(name)]: content });
  for (const inner of options.optionalFolders?.filter(name => !byFolder.has(name)) ?? []) {
    const path = join(folder, inner);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
      checkOnePatient(path, ownSamples(path, readdirSync(path)), files);
  }
  swapFiles(folder, files, () =>
    [...byFolder].flatMap(([inner, own]) =>
      chooseOld(join(folder, inner), own, options).map(name => join(inner, name))
    )
  );
}

/** Takes away our earlier output as `writeFiles` would for these names, for a run that writes them later. */
export function makeRoomFor(folder: string, names: string[]): void {
  const coming = Object.fromEntries(names.map(name => [name, '']));
  swapFiles(folder, {}, () => chooseOld(folder, coming, { inputs: [] }));
}

/** Takes our plan, with all that was written for it, out of a folder. */
export function removePlan(folder: string, inputs: string[]): void {
  const names = [...RESULT_FILES, ...PLAN_FILES, STRUCTURES];
  const isRemovable = (name: string): boolean =>
    !isAmong(inputs, join(folder, name)) && isOwnFile(join(folder, name));
  if (names.some(isRemovable)) swapFiles(folder, {}, () => names.filter(isRemovable));
}
