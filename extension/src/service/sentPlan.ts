import { structuresFingerprint, type Plan } from '@core/implant';
import { readPlanHeader } from '@core/rt';
import { retrieveDataset } from '../pacs/retrieve';
import type { Session } from './Session';
import type { PendingSave } from './state/review';
import { planFingerprint, storedAs } from './storedAs';

// A save may end after the study was left or the page reloaded. A note beside the draft says which
// object it was sent as, so that the restored plan is known to be stored once that object is listed.

interface Sent {
  uid: string;
  plan: string;
  structures: string;
}

function keyOf({ studyUid }: Session): string {
  return `seed-plan:sent:${studyUid}`;
}

export function noteSent(session: Session, { plan, anatomy, objects }: PendingSave): void {
  const sent: Sent = {
    uid: objects.rtPlan.sopInstanceUid,
    plan: planFingerprint(plan),
    structures: structuresFingerprint(anatomy),
  };
  try {
    sessionStorage.setItem(keyOf(session), JSON.stringify(sent));
  } catch {
    // Then there is no draft either, which the panel has already said.
  }
}

export function sentAs(session: Session, plan: Plan | null): Sent | null {
  try {
    const sent = JSON.parse(sessionStorage.getItem(keyOf(session)) ?? 'null') as Sent | null;
    return plan && sent?.plan === planFingerprint(plan) ? sent : null;
  } catch {
    return null;
  }
}

export async function recognizeSent(session: Session): Promise<void> {
  const { work, study, review } = session.state;
  const sent = !review.pendingSave && session.derived.isUnsaved && sentAs(session, work.plan);
  const entry = sent && study.entries.find(({ uid }) => uid === sent.uid);
  if (!entry || !work.plan) return;
  const header = readPlanHeader(await retrieveDataset(session, entry.instance));
  if (session.state.review.stored === review.stored)
    session.update({
      review: { stored: storedAs(header, work.plan, sent.structures) },
    });
}
