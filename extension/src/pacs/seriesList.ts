import { data } from 'dcmjs';
import type { EncodedObject } from '@core/rt';
import type { Instance } from '../ohif';
import type { Session } from '../service/Session';

/** OHIF's series list does not refresh by itself. `pdf` is the document of an Encapsulated PDF. */
export function addToSeriesList(
  session: Session,
  { bytes, sopInstanceUid }: EncodedObject,
  pdf?: Uint8Array
): void {
  if (session.signal.aborted) return;
  session.files.set(sopInstanceUid, bytes);
  const instance = data.DicomMetaDictionary.naturalizeDataset(
    data.DicomMessage.readFile(bytes.slice().buffer).dict
  ) as Instance;
  if (pdf) {
    const url = URL.createObjectURL(new Blob([pdf.slice()], { type: 'application/pdf' }));
    session.onEnd(() => URL.revokeObjectURL(url));
    instance.EncapsulatedDocument = { DirectRetrieveURL: url };
  }
  session.services.displaySetService.makeDisplaySets([instance]);
}
