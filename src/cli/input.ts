import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { countOf, InputError } from '@core/base';
import { readCase, withSuccessor } from '@core/case';
import {
  displayName,
  looksLikeDicom,
  parseDicom,
  isSegmentation,
  rtKindOf,
  SOP_CLASS,
  textOf,
  type Dataset,
  type RtKind,
} from '@core/dicom';
import { MASK_ENDING } from '@core/masks';
import { readPlanHeader } from '@core/rt';
import { describeVersion } from '@core/report';
import { Placements } from '@core/stack';
import { filesListedIn, readIfZip } from '../files/archives';
import { explainFileError } from '../files/fileErrors';
import { filesUnder, readIfDicom } from '../files/scan';

export interface RtFile {
  path: string;
  kind: RtKind | 'SEG';
  dataset: Dataset;
  sha256: string;
}

/** What was found in the files and folders that the user named. */
export interface Input {
  files: RtFile[];
  imageCount: number;
  /** Each patient, as "Name (ID)". */
  patients: string[];
  /** What is wrong with each file that could not be read. */
  problems: string[];
}

export function patientOf(dataset: Dataset): string {
  return `${displayName(textOf(dataset, 'PatientName'))} (${textOf(dataset, 'PatientID')})`;
}

/** With `patientId`, other patients' files are passed over. */
export function readInput(
  paths: string[],
  patientId?: string,
  onImage?: (path: string, dataset: Dataset, bytes: Uint8Array) => void
): Input {
  const input: Input = { files: [], imageCount: 0, patients: [], problems: [] };
  const patients = new Map<string, string>();
  const placements = new Placements();
  const attempt = (path: string, read: () => void): void => {
    try {
      read();
    } catch (error) {
      const { message } = explainFileError(error);
      input.problems.push(message.startsWith(path) ? message : `${path}: ${message}`);
    }
  };
  const add = (path: string, bytes: Uint8Array, dataset = parseDicom(bytes)): void => {
    const id = textOf(dataset, 'PatientID');
    // A DICOMDIR has no SOP class in its data set.
    if (!textOf(dataset, 'SOPClassUID') || (patientId !== undefined && id !== patientId)) return;
    patients.set(id || patientOf(dataset), patientOf(dataset));
    const kind = isSegmentation(dataset) ? 'SEG' : rtKindOf(dataset);
    if (textOf(dataset, 'SOPClassUID') === SOP_CLASS.encapsulatedPdf) return;
    if (!kind) {
      input.imageCount++;
      placements.noteImage(dataset);
      onImage?.(path, dataset, bytes);
      return;
    }
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    if (!input.files.some(file => file.sha256 === sha256))
      input.files.push({ path, kind, dataset, sha256 });
  };
  const addIfDicom = (path: string): void =>
    attempt(path, () => {
      const bytes = readIfDicom(path);
      if (bytes) add(path, bytes);
    });
  const addArchive = (path: string): void => {
    const members = readIfZip(path);
    if (!members)
      throw new InputError(
        `The file is not DICOM.${MASK_ENDING.test(path) ? ' Make an RTSTRUCT of it first, with seed-plan import.' : ''}`
      );
    for (const [name, bytes] of members.filter(([, content]) => looksLikeDicom(content)))
      attempt(join(path, name), () => add(join(path, name), bytes));
  };
  const addNamed = (path: string): void => {
    const bytes = readIfDicom(path);
    if (!bytes) return addArchive(path);
    const dataset = parseDicom(bytes);
    add(path, bytes, dataset);
    const listed = filesListedIn(dataset, path);
    const present = listed.filter(file => statSync(file, { throwIfNoEntry: false })?.isFile());
    present.forEach(addIfDicom);
    if (present.length < listed.length)
      throw new InputError(
        `The DICOMDIR lists ${countOf(listed.length, 'file')}, but only ${present.length} of them can be found. Copy the whole export.`
      );
  };

  for (const given of paths) {
    const files = filesUnder(given, { warn: message => input.problems.push(message) });
    if (statSync(given).isDirectory()) files.forEach(addIfDicom);
    else files.forEach(path => attempt(path, () => addNamed(path)));
  }
  if (patientId !== undefined && !patients.size)
    throw new InputError(
      `No file belongs to the patient ID "${patientId}". Run seed-plan inspect to see what is there.`
    );
  for (const { kind, dataset } of input.files)
    if (kind === 'RTSTRUCT' || kind === 'SEG') placements.addTo(dataset);
  return { ...input, patients: [...patients.values()] };
}

export function datasetsOf({ files }: Input): Dataset[] {
  return files.map(file => file.dataset);
}

export function checkOnePatient({ patients }: Input): void {
  if (patients.length > 1)
    throw new InputError(
      `The input holds ${patients.length} patients: ${patients.join('; ')}. Name one patient's files, or choose with --patient ID.`
    );
}

const FLAGS: Record<RtKind, string> = {
  RTSTRUCT: '--structure-set',
  RTPLAN: '--plan',
  RTDOSE: '--dose',
};

export function uidOf({ dataset }: RtFile): string {
  return textOf(dataset, 'SOPInstanceUID');
}

export function labelOf({ dataset }: RtFile): string {
  return (
    textOf(dataset, 'StructureSetLabel') ||
    textOf(dataset, 'RTPlanLabel') ||
    textOf(dataset, 'SeriesDescription')
  );
}

/** What tells one stored plan from the next. */
export function describePlan(input: Input, { dataset }: RtFile): string {
  return describeVersion(withSuccessor(readCase(datasetsOf(input)), readPlanHeader(dataset)));
}

/**
 * The one file of a kind: that which `choice` names by file, label or UID; else the only one; else
 * the only one that `preferred` accepts. Anything less certain is put to the user.
 */
export function pickFile(
  input: Input,
  kind: RtKind,
  choice?: string,
  preferred?: (file: RtFile) => boolean
): RtFile {
  const all = input.files.filter(file => file.kind === kind);
  if (!all.length)
    throw new InputError([
      ...input.problems,
      `There is no readable ${kind} in the input. Export it from the planning system, and name its file or folder.`,
    ]);
  const matches =
    choice === undefined
      ? all.length > 1 && preferred
        ? all.filter(preferred)
        : all
      : all.filter(file =>
          [file.path, basename(file.path), labelOf(file), uidOf(file)].includes(choice)
        );
  if (matches.length === 1) return matches[0];
  const list = all.map(
    file =>
      `  ${file.path} ("${labelOf(file)}"${file.kind === 'RTPLAN' ? `, ${describePlan(input, file)}` : ''})`
  );
  throw new InputError([
    `${choice === undefined ? `The input holds ${all.length} ${kind} files` : `"${choice}" names no single ${kind}`}. Choose one with ${FLAGS[kind]} FILE:`,
    ...list,
  ]);
}
