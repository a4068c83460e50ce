import { data } from 'dcmjs';
import { InputError, messageOf } from '@core/base';
import { parseDicom } from '@core/dicom';
import {
  encodePlanObjects,
  readPlanHeader,
  type EncodedObject,
  type PlanObjects,
  type Review,
} from '@core/rt';
import { structuresFingerprint } from '@core/implant';
import type { Instance } from '../ohif';
import { hasPacs } from '../pacs/request';
import { isOnPacs, storeObject } from '../pacs/store';
import type { Session } from '../service/Session';
import type { PendingSave } from '../service/state/review';
import { downloadForPatient } from './download';
import { requireIdle } from './history';

export function encodeObjects(session: Session, review: Review | null): PlanObjects {
  const plan = session.requirePlan();
  const anatomy = session.requireAnatomy();
  const {
    study: { structures },
    review: { stored },
  } = session.state;
  const { evaluation } = session.derived;
  if (!structures || !evaluation)
    throw new InputError('There is no structure set for the plan to refer to.');
  return encodePlanObjects(plan, anatomy, evaluation.dvhs, {
    study: structures.study,
    predecessor: stored?.header,
    review,
  });
}

function markStored(session: Session, { plan, anatomy, objects }: PendingSave): void {
  session.update({
    review: {
      hasPutAside: false,
      stored: {
        header: readPlanHeader(parseDicom(objects.rtPlan.bytes)),
        plan,
        structures: structuresFingerprint(anatomy),
      },
    },
  });
}

/** OHIF's series list does not refresh by itself, and fetching the study again would double it. */
function addToSeriesList(session: Session, { bytes, sopInstanceUid }: EncodedObject): void {
  if (session.signal.aborted) return;
  session.files.set(sopInstanceUid, bytes);
  const instance = data.DicomMetaDictionary.naturalizeDataset(
    data.DicomMessage.readFile(bytes.slice().buffer).dict
  );
  session.services.displaySetService.makeDisplaySets([instance as Instance]);
}

async function send(session: Session, pending: PendingSave, isRetry: boolean): Promise<void> {
  const { objects } = pending;
  const confirmed = [...pending.confirmed];
  session.update({ review: { pendingSave: { ...pending, failure: null } } });
  try {
    for (const key of (['rtPlan', 'rtDose'] as const).filter(
      unsent => !confirmed.includes(unsent)
    )) {
      // After a time-out the object may have arrived after all.
      const isThere = isRetry && (await isOnPacs(session, objects[key]));
      const warning = isThere ? null : await storeObject(session, objects[key]);
      if (warning)
        session.warn(
          `The PACS stored the ${key === 'rtPlan' ? 'RT Plan' : 'RT Dose'}, but ${warning}. Reload the study and check what it kept.`
        );
      confirmed.push(key);
      if (key === 'rtPlan' && session.state.review.stored === pending.predecessor)
        markStored(session, pending);
      addToSeriesList(session, objects[key]);
    }
  } catch (error) {
    const what = confirmed.length
      ? 'The RT Plan was stored, but its RT Dose was not'
      : 'The plan was not stored';
    const failure = `${what}: ${messageOf(error).replace(/\.$/, '')}.`;
    if (session.signal.aborted) session.notify('error', failure);
    return session.update({ review: { pendingSave: { ...pending, confirmed, failure } } });
  }
  session.update({ review: { pendingSave: null } });
  session.notify('success', 'Saved to PACS: the RT Plan and its RT Dose.');
}

async function retrySave(session: Session): Promise<void> {
  const { pendingSave } = session.state.review;
  if (pendingSave?.failure) await send(session, pendingSave, true);
}

function downloadObjects(session: Session, { rtPlan, rtDose }: PlanObjects): void {
  downloadForPatient(session, 'rtplan.dcm', rtPlan.bytes);
  downloadForPatient(session, 'rtdose.dcm', rtDose.bytes);
}

export const saveCommands = {
  retrySave,

  /** Stores a new RT Plan and its RT Dose or, where there is no PACS, downloads them. */
  async save(session: Session, { review = null }: { review?: Review | null } = {}): Promise<void> {
    requireIdle(session);
    session.requireValidFields();
    if (review && !review.reviewer.trim()) throw new InputError("Give the reviewer's name first.");
    const plan = session.requirePlan();
    const { pendingSave, stored } = session.state.review;
    if (pendingSave && !pendingSave.failure)
      throw new InputError('A save is under way. Wait for it to finish.');
    const isSameSave =
      pendingSave?.plan === plan &&
      pendingSave.anatomy === session.derived.anatomy &&
      JSON.stringify(pendingSave.review) === JSON.stringify(review);
    if (isSameSave) return retrySave(session);
    if (!review && session.derived.storedHeader?.review && hasPacs(session))
      throw new InputError(
        'This plan is already stored, with its review. Saving it unchanged would only add an unapproved copy.'
      );
    const objects = encodeObjects(session, review);
    const pending = {
      plan,
      anatomy: session.requireAnatomy(),
      review,
      predecessor: stored,
      objects,
      confirmed: [],
      failure: null,
    };
    if (hasPacs(session)) return send(session, pending, false);
    downloadObjects(session, objects);
    markStored(session, pending);
    [objects.rtPlan, objects.rtDose].forEach(object => addToSeriesList(session, object));
  },

  downloadUnsent(session: Session): void {
    const { pendingSave } = session.state.review;
    if (pendingSave) downloadObjects(session, pendingSave.objects);
  },

  dismissSave(session: Session): void {
    if (session.state.review.pendingSave?.failure)
      session.update({ review: { pendingSave: null } });
  },
};
