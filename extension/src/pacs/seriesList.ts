import { data } from 'dcmjs';
import type { EncodedObject } from '@core/rt';
import type { Instance } from '../ohif';
import type { Session } from '../service/Session';

/** OHIF's series list does not refresh by itself. */
export function addToSeriesList(session: Session, { bytes, sopInstanceUid }: EncodedObject): void {
  if (session.signal.aborted) return;
  session.files.set(sopInstanceUid, bytes);
  const instance = data.DicomMetaDictionary.naturalizeDataset(
    data.DicomMessage.readFile(bytes.slice().buffer).dict
  );
  session.services.displaySetService.makeDisplaySets([instance as Instance]);
}
