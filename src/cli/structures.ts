import { createHash } from 'node:crypto';
import { parseDicom, type Dataset } from '@core/dicom';
import { companionSegs, encodeStructureSet, readSegmentation } from '@core/rt';
import { pickFile, type Input, type RtFile } from './input';

/** An RTSTRUCT or a DICOM SEG. A SEG may come with others that hold further segments. */
export type StructureFile = RtFile & { companions?: Dataset[] };

/** The RTSTRUCT files or, where there are none, the DICOM SEG files: as one, if they belong together. */
export function structureFiles({ files }: Input): StructureFile[] {
  const sets = files.filter(file => file.kind === 'RTSTRUCT');
  const segs = files.filter(file => file.kind === 'SEG');
  if (sets.length || segs.length < 2) return sets.length ? sets : segs;
  const companions = companionSegs(
    segs[0].dataset,
    segs.map(file => file.dataset)
  );
  if (companions.length < segs.length - 1) return segs;
  const sha256 = segs.reduce((hash, file) => hash.update(file.sha256), createHash('sha256'));
  return [{ ...segs[0], companions, sha256: sha256.digest('hex') }];
}

/** As `pickFile`. Beside an RTSTRUCT, a SEG is taken only if it is chosen. */
export function pickStructures(
  input: Input,
  choice?: string,
  preferred?: (file: RtFile) => boolean
): StructureFile {
  const all = input.files.filter(file => file.kind === 'RTSTRUCT' || file.kind === 'SEG');
  const candidates = choice === undefined ? structureFiles(input) : all;
  if (
    candidates.length < all.length &&
    candidates[0].kind !== 'SEG' &&
    !(preferred && candidates.some(preferred))
  )
    input.problems.push(
      'The input also holds a DICOM SEG, which was not used. To use it, give --structure-set FILE.'
    );
  const files = candidates.map((file): RtFile => ({ ...file, kind: 'RTSTRUCT' }));
  return candidates[files.indexOf(pickFile({ ...input, files }, 'RTSTRUCT', choice, preferred))];
}

/** The file as an RTSTRUCT. One that had to be `made` must be written beside any plan that refers to it. */
export function traceStructures({ kind, dataset, companions }: StructureFile): {
  dataset: Dataset;
  made: Uint8Array | null;
} {
  if (kind !== 'SEG') return { dataset, made: null };
  const { set, origin } = readSegmentation(dataset, companions);
  const { bytes } = encodeStructureSet(set, origin);
  return { dataset: parseDicom(bytes), made: bytes };
}
