import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '@core/base';
import { parseDicom, type Dataset } from '@core/dicom';
import { importMasks } from '@core/rt';
import { checkOnePatient, readInput } from '../input';
import { maskFile, masksIn } from '../masks';
import { pickStructures, structureFiles, traceStructures } from '../structures';
import type { Case } from './cases';

export interface CaseStructures {
  /** Changes whenever the files that the structures come from do. */
  sha256: string;
  /** Tracing masks takes time, which a case that is already planned can spare. */
  read(): { dataset: Dataset; made: Uint8Array | null; warnings: string[] };
}

/** A case's RTSTRUCT; or else its DICOM SEG; or else its masks. */
export function structuresOfCase({ name, path }: Case): CaseStructures {
  const input = readInput([path]);
  checkOnePatient(input);
  const candidates = structureFiles(input);
  if (candidates.length > 1)
    throw new InputError("The case holds several structure sets. Leave one in the case's folder.");
  const masks = candidates.length ? [] : masksIn(path);
  if (!masks.length) {
    const file = pickStructures(input);
    return {
      sha256: file.sha256,
      read: () => ({ ...traceStructures(file), warnings: input.problems }),
    };
  }
  const hash = createHash('sha256');
  // A header's voxels may be in any file beside it.
  const isDetached = masks.some(({ fileName }) => /\.(mhd|nhdr)$/i.test(fileName));
  const files = isDetached
    ? readdirSync(path)
        .sort()
        .map(file => join(path, file))
        .filter(file => statSync(file).isFile())
    : masks.map(({ fileName }) => fileName);
  for (const file of files) hash.update(basename(file)).update(maskFile(file).bytes);
  return {
    sha256: hash.digest('hex'),
    read() {
      const { bytes, warnings } = importMasks(masks, { into: name, passOver: true });
      return {
        dataset: parseDicom(bytes),
        made: bytes,
        warnings: [...input.problems, ...warnings],
      };
    },
  };
}
