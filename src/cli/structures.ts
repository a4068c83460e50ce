import { parseDicom, type Dataset } from '@core/dicom';
import { encodeStructureSet, readSegmentation } from '@core/rt';
import { pickFile, type Input, type RtFile } from './input';

/** The RTSTRUCT files or, where there are none, the DICOM SEG files. */
export function structureFiles({ files }: Input): RtFile[] {
  const sets = files.filter(file => file.kind === 'RTSTRUCT');
  return sets.length ? sets : files.filter(file => file.kind === 'SEG');
}

/** As `pickFile`. Beside an RTSTRUCT, a SEG is taken only if it is chosen. */
export function pickStructures(
  input: Input,
  choice?: string,
  preferred?: (file: RtFile) => boolean
): RtFile {
  const all = input.files.filter(file => file.kind === 'RTSTRUCT' || file.kind === 'SEG');
  const candidates = choice === undefined ? structureFiles(input) : all;
  if (candidates.length < all.length && !(preferred && candidates.some(preferred)))
    input.problems.push(
      'The input also holds a DICOM SEG, which was not used. To use it, give --structure-set FILE.'
    );
  const files = candidates.map((file): RtFile => ({ ...file, kind: 'RTSTRUCT' }));
  return candidates[files.indexOf(pickFile({ ...input, files }, 'RTSTRUCT', choice, preferred))];
}

/** The file as an RTSTRUCT. One that had to be `made` must be written beside any plan that refers to it. */
export function traceStructures({ kind, dataset }: RtFile): {
  dataset: Dataset;
  made: Uint8Array | null;
} {
  if (kind !== 'SEG') return { dataset, made: null };
  const { set, origin } = readSegmentation(dataset);
  const { bytes } = encodeStructureSet(set, origin);
  return { dataset: parseDicom(bytes), made: bytes };
}
