import { InputError, messageOf } from '@core/base';
import type { EncodedObject } from '@core/rt';
import { unstoredStructureSet } from '../contouring/stored';
import { hasPacs } from '../pacs/request';
import { addToSeriesList } from '../pacs/seriesList';
import { isOnPacs, storeObject } from '../pacs/store';
import { describePatient } from '../service/patient';
import type { Session } from '../service/Session';
import { downloadForPatient } from './download';

/** The latest attempt to send each structure set. */
const attempts = new WeakMap<EncodedObject, Promise<void>>();

export function markContoursStored(session: Session, object: EncodedObject): void {
  const uid = object.sopInstanceUid;
  if (session.state.study.structures?.set.sopInstanceUid === uid)
    session.update({ study: { shownStructureSetUid: uid, wantedStructureSetUid: uid } });
  addToSeriesList(session, object);
}

/** Throws, with the cause, unless the PACS has the structure set. It is never stored twice. */
export function sendContours(session: Session, object: EncodedObject): Promise<void> {
  const store = async (isRetry: boolean): Promise<void> => {
    // After a time-out it may have arrived after all.
    const isThere = isRetry && (await isOnPacs(session, object));
    const warning = isThere ? null : await storeObject(session, object);
    if (warning)
      session.warn(
        `The PACS stored the contours, but ${warning}. Reload the study and check what it kept.`
      );
    markContoursStored(session, object);
  };
  const attempt = attempts.get(object)?.catch(() => store(true)) ?? store(false);
  attempts.set(object, attempt);
  return attempt;
}

/** A plan's file must not leave without the contours that it refers to. */
export function downloadUnstoredContours(session: Session): void {
  const object = unstoredStructureSet(session);
  if (object) downloadForPatient(session, 'rtstruct.dcm', object.bytes);
}

export const saveContourCommands = {
  /** Stores the contours alone or, where there is no PACS, downloads them. */
  async saveContours(session: Session): Promise<void> {
    session.requireValidFields();
    const object = unstoredStructureSet(session);
    if (!object) throw new InputError('These contours are already stored.');
    if (!hasPacs(session)) {
      downloadUnstoredContours(session);
      return markContoursStored(session, object);
    }
    session.update({ contouring: { isStoring: true } });
    try {
      await sendContours(session, object);
      session.notify('success', `Saved to PACS: the contours of ${describePatient(session)}.`);
    } catch (error) {
      const failure = `The contours were not stored: ${messageOf(error).replace(/\.$/, '')}.`;
      if (session.signal.aborted)
        session.notify('error', `${describePatient(session)}: ${failure}`);
      throw new InputError(`${failure} They are kept here: save again, or download them.`);
    } finally {
      session.update({ contouring: { isStoring: false } });
    }
  },

  downloadContours(session: Session): void {
    const uid = session.state.study.structures?.set.sopInstanceUid ?? '';
    const bytes = unstoredStructureSet(session)?.bytes ?? session.files.get(uid);
    if (!bytes) throw new InputError('The PACS did not give this structure set as a file.');
    downloadForPatient(session, 'rtstruct.dcm', bytes);
  },
};
