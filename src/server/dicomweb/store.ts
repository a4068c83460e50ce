import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import { groups } from 'd3-array';
import { InputError } from '@core/base';
import { parseLeniently, tagOf, textOf, type Dataset } from '@core/dicom';
import { explainFileError } from '../../files/fileErrors';
import { filesUnder, isInside, PARTIAL_SUFFIX, readIfDicom } from '../../files/scan';
import { syncFolder, writeAtomically } from '../../files/atomic';

export const STUDY_KEYS = [
  'StudyInstanceUID',
  'StudyDate',
  'StudyTime',
  'StudyID',
  'StudyDescription',
  'AccessionNumber',
  'ReferringPhysicianName',
  'PatientName',
  'PatientID',
  'PatientBirthDate',
  'PatientSex',
];
export const SERIES_KEYS = [
  ...STUDY_KEYS,
  'SeriesInstanceUID',
  'SeriesNumber',
  'SeriesDescription',
  'SeriesDate',
  'SeriesTime',
  'Modality',
];
export const INSTANCE_KEYS = [
  ...SERIES_KEYS,
  'SOPClassUID',
  'SOPInstanceUID',
  'InstanceNumber',
  'Rows',
  'Columns',
  'BitsAllocated',
  'NumberOfFrames',
];

export interface Instance {
  path: string;
  /** The attributes that can be searched. */
  summary: Dataset;
}

/** Why an object was not stored, with its Failure Reason (PS3.18 Annex I). */
export class Refusal extends InputError {
  constructor(
    message: string,
    readonly reason: number
  ) {
    super(message);
  }
}

export const FAILURE = {
  processing: 0x0110,
  duplicate: 0x0111,
  outOfResources: 0xa700,
  mismatch: 0xa900,
  cannotUnderstand: 0xc000,
};

const STORE_FOLDER = 'seed-plan-store';
const MANIFEST = 'store.json';
const FORMAT_VERSION = 1;
const IDENTITY = ['StudyInstanceUID', 'SeriesInstanceUID', 'SOPInstanceUID', 'SOPClassUID'];
const STALE_PARTIAL_MS = 3_600_000;

function missingIdentity(dataset: Dataset): string | undefined {
  return IDENTITY.find(keyword => !/^\d[\d.]{0,63}$/.test(textOf(dataset, keyword)));
}

export function pick(dataset: Dataset, keywords: string[]): Dataset {
  const tags = keywords.map(tagOf);
  return new Map([...dataset].filter(([tag]) => tags.includes(tag)));
}

/** The DICOM files under a folder. New objects go into one sub-folder, and nothing else is ever written. */
export class FolderStore {
  readonly storeFolder: string;
  private readonly root: string;
  private readonly byUid = new Map<string, Instance>();

  constructor(
    folder: string,
    private readonly warn: (message: string) => void
  ) {
    this.root = realpathSync(folder);
    if (!statSync(this.root).isDirectory())
      throw new InputError(`${folder} is a file. Give the folder that holds the study.`);
    this.storeFolder = join(this.root, STORE_FOLDER);
    this.openStoreFolder();
    for (const path of filesUnder(this.root, { warn, confineTo: this.root })) {
      try {
        this.indexFile(path);
      } catch (error) {
        warn(`${path} is not served: ${explainFileError(error).message}`);
      }
    }
  }

  instances(): Instance[] {
    return [...this.byUid.values()];
  }

  studies(): Instance[][] {
    return groups(this.instances(), ({ summary }) => textOf(summary, 'StudyInstanceUID')).map(
      ([, members]) => members
    );
  }

  read({ path }: Instance): Uint8Array {
    // A file may have been swapped for a link since it was listed.
    if (!isInside(this.root, realpathSync(path)))
      throw new InputError('The file now leads out of the served folder.');
    return readFileSync(path);
  }

  /** Returns only once the object is safe on disk. The same object again is a success, and stored once. */
  add(bytes: Uint8Array, dataset: Dataset): void {
    const missing = missingIdentity(dataset);
    if (missing) throw new Refusal(`The object has no valid ${missing}.`, FAILURE.mismatch);
    const uid = textOf(dataset, 'SOPInstanceUID');
    const existing = this.byUid.get(uid);
    if (existing && Buffer.compare(this.read(existing), bytes) === 0) return;
    if (existing)
      throw new Refusal(
        'A different object already has this SOP Instance UID, and nothing is overwritten.',
        FAILURE.duplicate
      );
    if (this.isOtherPatients(dataset))
      throw new Refusal('The study already belongs to another patient ID.', FAILURE.mismatch);
    const path = join(
      this.storeFolder,
      `${uid}-${createHash('sha256').update(bytes).digest('hex').slice(0, 8)}.dcm`
    );
    try {
      this.createStoreFolder();
      writeAtomically(path, bytes);
    } catch (error) {
      throw new Refusal(explainFileError(error).message, FAILURE.outOfResources);
    }
    this.byUid.set(uid, { path, summary: pick(dataset, INSTANCE_KEYS) });
  }

  private isOtherPatients(dataset: Dataset): boolean {
    const [studyUid, patientId] = [
      textOf(dataset, 'StudyInstanceUID'),
      textOf(dataset, 'PatientID'),
    ];
    const sibling = this.instances().find(
      ({ summary }) => textOf(summary, 'StudyInstanceUID') === studyUid
    );
    return sibling !== undefined && textOf(sibling.summary, 'PatientID') !== patientId;
  }

  private indexFile(path: string): void {
    const bytes = readIfDicom(path);
    if (!bytes) return;
    const { dataset, error } = parseLeniently(bytes);
    if (!error && !textOf(dataset, 'SOPClassUID')) return;
    const missing = missingIdentity(dataset);
    if (missing) throw error ?? new InputError(`It has no valid ${missing}.`);
    const twin = this.byUid.get(textOf(dataset, 'SOPInstanceUID'));
    if (twin && Buffer.compare(this.read(twin), bytes) === 0) return;
    if (twin)
      throw new InputError(`It differs from ${twin.path} but has the same SOP Instance UID.`);
    if (this.isOtherPatients(dataset))
      throw new InputError("Its study's other files have a different patient ID.");
    // A damaged file is listed all the same, so that the viewer can say what is wrong with it.
    if (error) this.warn(`${path}: ${error.message}`);
    this.byUid.set(textOf(dataset, 'SOPInstanceUID'), {
      path,
      summary: pick(dataset, INSTANCE_KEYS),
    });
  }

  private openStoreFolder(): void {
    const manifest = join(this.storeFolder, MANIFEST);
    if (!existsSync(manifest)) return;
    const version = /"formatVersion"\s*:\s*(\d+)/.exec(readFileSync(manifest, 'utf8'))?.[1];
    if (Number(version) > FORMAT_VERSION)
      throw new InputError(
        `${this.storeFolder} has format version ${version}, and this Seed Plan reads ${FORMAT_VERSION}. Update Seed Plan.`
      );
    for (const path of readdirSync(this.storeFolder)
      .filter(name => name.endsWith(PARTIAL_SUFFIX))
      .map(name => join(this.storeFolder, name))) {
      if (Date.now() - statSync(path).mtimeMs > STALE_PARTIAL_MS) rmSync(path, { force: true });
    }
  }

  private createStoreFolder(): void {
    if (mkdirSync(this.storeFolder, { recursive: true })) syncFolder(this.root);
    if (!isInside(this.root, realpathSync(this.storeFolder)))
      throw new InputError(`${this.storeFolder} is a link that leads out of the served folder.`);
    const manifest = join(this.storeFolder, MANIFEST);
    if (!existsSync(manifest))
      writeAtomically(manifest, `${JSON.stringify({ formatVersion: FORMAT_VERSION })}\n`);
  }
}
