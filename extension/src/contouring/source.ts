import { isSegmentation, studyOf, textOf, type Dataset } from '@core/dicom';
import { readSegmentation, readStructureSet, type StructureSetOrigin } from '@core/rt';
import type { Entry, Source } from '../service/state/study';

export const DRAWN: StructureSetOrigin['methodOf'] = () => ({ algorithm: 'MANUAL' });

export function readSource(dataset: Dataset, companions: Dataset[] = []): Source {
  const uid = textOf(dataset, 'SOPInstanceUID');
  if (isSegmentation(dataset)) return { uid, ...readSegmentation(dataset, companions) };
  return {
    uid,
    set: readStructureSet(dataset),
    origin: { study: studyOf(dataset), images: [], predecessor: dataset, methodOf: DRAWN },
  };
}

export function isStructureSource({ kind }: Entry): boolean {
  return kind === 'RTSTRUCT' || kind === 'SEG';
}
