import { InputError } from '@core/base';
import { checkReviewerName, findUnusedName } from '@core/case';
import { requireDoseAllowed, structuresFingerprint } from '@core/implant';
import {
  encodePlanObjects,
  encodeRtDose,
  hasDetection,
  POST_IMPLANT,
  type PlanObjects,
  type Review,
} from '@core/rt';
import { unstoredStructureSet } from '../contouring/stored';
import { hasPacs } from '../pacs/request';
import { addToSeriesList } from '../pacs/seriesList';
import { describePatient } from '../service/patient';
import type { Session } from '../service/Session';
import type { PendingSave } from '../service/state/review';
import { samePlan } from '../service/storedAs';
import { downloadForPatient } from './download';
import { requireIdle } from './history';
import { downloadUnstoredContours, markContoursStored } from './saveContours';
import { markStored, send, settleEarlier } from './send';

/** The name as the panel's field shows it. */
export function planNameOf({ state }: Session): string {
  const { typedName, stored } = state.review;
  return typedName && typedName.after === stored?.header.sopInstanceUid
    ? typedName.text.trim()
    : (stored?.header.name ?? '');
}

/** Versions of one plan, such as its review, share a name. Plans that differ never do. */
export function nameToStore(session: Session): string {
  const name = planNameOf(session);
  const { plan } = session.derived;
  const unnamed = plan && hasDetection(plan) ? POST_IMPLANT : '';
  return name && name === session.derived.storedHeader?.name
    ? name
    : findUnusedName(session.derived.patientCase, name || unnamed);
}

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
    name: nameToStore(session),
  });
}

/** Whether a save is of the current plan, on the current structures. */
export function isOfCurrentPlan({ derived }: Session, { plan, anatomy }: PendingSave): boolean {
  return (
    samePlan(plan, derived.plan) &&
    derived.anatomy !== null &&
    structuresFingerprint(anatomy) === structuresFingerprint(derived.anatomy)
  );
}

/** Whether storing would only repeat the stored RT Plan. */
function isRepeat(session: Session, review: Review | null): boolean {
  const header = session.derived.storedHeader;
  if (header?.structureSetUid !== session.requireAnatomy().structureSetUid) return false;
  const isRenamed = planNameOf(session) !== header.name;
  if (!review) return !isRenamed || header.review !== null;
  return (
    !isRenamed &&
    !header.supersededBy &&
    review.status === header.review?.status &&
    review.reviewer === header.review.reviewer
  );
}

/** The stored RT Plan with a new dose, if its own never reached the PACS. */
function withMissingDose(session: Session): PlanObjects | null {
  const { storedHeader, evaluation } = session.derived;
  const { entries, structures } = session.state.study;
  const uid = storedHeader?.sopInstanceUid ?? '';
  const bytes = session.files.get(uid);
  const hasDose = entries.some(entry => entry.kind === 'RTDOSE' && entry.planUid === uid);
  if (hasDose || !bytes || !evaluation || !structures) return null;
  const [plan, anatomy] = [session.requirePlan(), session.requireAnatomy()];
  return {
    rtPlan: { sopInstanceUid: uid, seriesInstanceUid: '', bytes },
    rtDose: encodeRtDose(plan, anatomy, evaluation.dvhs, structures.study, uid),
  };
}

function newSave(session: Session, review: Review | null): PendingSave {
  const repeats = hasPacs(session) && isRepeat(session, review);
  const objects = repeats ? withMissingDose(session) : encodeObjects(session, review);
  if (!objects)
    throw new InputError(
      session.derived.storedHeader?.review
        ? `This plan is already stored, with its review. Saving it unchanged would only add ${review ? 'a' : 'an unapproved'} copy.`
        : 'This plan is already stored, and has not changed since. No copy was added.'
    );
  return {
    plan: session.requirePlan(),
    anatomy: session.requireAnatomy(),
    review,
    predecessor: session.state.review.stored,
    structureSet: unstoredStructureSet(session),
    objects,
    confirmed: repeats ? ['rtPlan'] : [],
    failure: null,
  };
}

async function sendAndTell(
  session: Session,
  pending: PendingSave,
  isRetry: boolean
): Promise<void> {
  if (!(await send(session, pending, isRetry))) return;
  const saved = `Saved to PACS: ${pending.structureSet ? 'the contours, ' : ''}the RT Plan and its RT Dose, for ${describePatient(session)}.`;
  if (isOfCurrentPlan(session, pending)) session.notify('success', saved);
  else session.notify('warning', `${saved} What you changed during the save is not in it.`);
}

function downloadObjects(session: Session, { rtPlan, rtDose }: PlanObjects): void {
  downloadUnstoredContours(session);
  downloadForPatient(session, 'rtplan.dcm', rtPlan.bytes);
  downloadForPatient(session, 'rtdose.dcm', rtDose.bytes);
}

export function requireSaveable(session: Session, review: Review | null): void {
  requireIdle(session);
  session.requireValidFields();
  if (review) checkReviewerName(review.reviewer);
  requireDoseAllowed(session.requirePlan());
  if (session.state.review.pendingSave?.failure === null)
    throw new InputError('A save is under way. Wait for it to finish.');
}

function reviewedPlanChanged(): InputError {
  return new InputError(
    'The plan has changed since it was reviewed, so nothing was stored. Review it again, or press Save to PACS to store it unapproved.'
  );
}

/** Stores the current plan as a new RT Plan with its RT Dose or, where there is no PACS, downloads them. */
export async function save(
  session: Session,
  { review = null }: { review?: Review | null } = {}
): Promise<void> {
  requireSaveable(session, review);
  const { pendingSave: failed } = session.state.review;
  if (
    failed &&
    isOfCurrentPlan(session, failed) &&
    JSON.stringify(failed.review) === JSON.stringify(review)
  )
    return sendAndTell(session, failed, true);
  if (failed) {
    const { plan, anatomy } = session.derived;
    if (!(await settleEarlier(session, failed))) return;
    if (review && (plan !== session.derived.plan || anatomy !== session.derived.anatomy))
      throw reviewedPlanChanged();
  }
  const pending = newSave(session, review);
  if (hasPacs(session)) return sendAndTell(session, pending, false);
  const { objects } = pending;
  downloadObjects(session, objects);
  if (pending.structureSet) markContoursStored(session, pending.structureSet);
  markStored(session, pending);
  [objects.rtPlan, objects.rtDose].forEach(object => addToSeriesList(session, object));
}

export const saveCommands = {
  save,

  async retrySave(session: Session): Promise<void> {
    const { pendingSave } = session.state.review;
    if (!pendingSave?.failure) return;
    if (pendingSave.review && !isOfCurrentPlan(session, pendingSave)) throw reviewedPlanChanged();
    await save(session, { review: pendingSave.review });
  },

  downloadUnsent(session: Session): void {
    const { pendingSave } = session.state.review;
    if (!pendingSave) return;
    downloadObjects(
      session,
      isOfCurrentPlan(session, pendingSave) ? pendingSave.objects : encodeObjects(session, null)
    );
  },

  dismissSave(session: Session): void {
    if (session.state.review.pendingSave?.failure)
      session.update({ review: { pendingSave: null } });
  },

  namePlan(session: Session, { text }: { text: string }): void {
    const after = session.state.review.stored?.header.sopInstanceUid;
    session.update({ review: { typedName: { text, after } } });
  },
};
