import { messageOf } from '@core/base';
import { parseDicom } from '@core/dicom';
import { structuresFingerprint } from '@core/implant';
import { readPlanHeader } from '@core/rt';
import { COMMAND_PREFIX } from '../id';
import { addToSeriesList } from '../pacs/seriesList';
import { isOnPacs, storeObject } from '../pacs/store';
import { describePatient } from '../service/patient';
import { serviceOf } from '../service/SeedPlanService';
import { noteSent } from '../service/sentPlan';
import type { Session } from '../service/Session';
import type { PendingSave } from '../service/state/review';
import { storedAs } from '../service/storedAs';
import { sendContours } from './saveContours';
import { prepareReport } from './storeReport';

export function markStored(session: Session, { plan, anatomy, objects }: PendingSave): void {
  const header = readPlanHeader(parseDicom(objects.rtPlan.bytes));
  session.update({ review: { stored: storedAs(header, plan, structuresFingerprint(anatomy)) } });
}

/** Sends what the PACS has not yet confirmed, even after the study is left. True once it has all, and its report then follows. */
export async function send(
  session: Session,
  pending: PendingSave,
  isRetry: boolean
): Promise<boolean> {
  const { objects } = pending;
  const confirmed = [...pending.confirmed];
  session.update({ review: { pendingSave: { ...pending, failure: null } } });
  noteSent(session, pending);
  const storeReport = prepareReport(session, pending);
  let hasContours = false;
  try {
    if (pending.structureSet) await sendContours(session, pending.structureSet);
    hasContours = true;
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
    session.update({ review: { pendingSave: null } });
    storeReport();
    return true;
  } catch (error) {
    const what = confirmed.length
      ? 'The RT Plan was stored, but its RT Dose was not'
      : hasContours
        ? 'The plan was not stored'
        : 'The contours were not stored, so neither was the plan';
    const failure = `${what}: ${messageOf(error).replace(/\.$/, '')}.`;
    if (session.signal.aborted) session.notify('error', `${describePatient(session)}: ${failure}`);
    session.update({ review: { pendingSave: { ...pending, confirmed, failure } } });
    return false;
  } finally {
    // The study may have been opened again in the meantime.
    if (session.signal.aborted && serviceOf(session.ohif).session?.studyUid === session.studyUid)
      session.ohif.commandsManager.runCommand(`${COMMAND_PREFIX}lookForNewPlans`);
  }
}

/** Before a changed plan is saved: an earlier one that did reach the PACS gets its dose, and any other is dropped. */
export async function settleEarlier(session: Session, earlier: PendingSave): Promise<boolean> {
  session.update({ review: { pendingSave: { ...earlier, failure: null } } });
  if (earlier.confirmed.length || (await isOnPacs(session, earlier.objects.rtPlan)))
    return send(session, earlier, true);
  session.update({ review: { pendingSave: null } });
  return true;
}
