import type { RoleChoices } from '../../../src/core/anatomy/anatomy';
import type { PlanHeader } from '../../../src/core/dicom/planHeader';
import { parseStoredPlan, toStoredPlan } from '../../../src/core/implant/storedPlan';
import { resolveSettings } from '../../../src/core/settings/resolve';
import type { Session } from './Session';
import type { Work } from './state';

// Unsaved work is kept in the tab's session storage: it outlives a reload, but not the tab.

export interface Draft {
  work: Work;
  structureSetUid: string;
  roles: RoleChoices;
  predecessor: PlanHeader | null;
}

function keyOf({ studyUid }: Session): string {
  return `seed-plan:draft:1:${studyUid}`;
}

/** Throws if the browser refuses storage. */
export function keepDraft(session: Session): void {
  const { work, structures, roles, stored } = session.state;
  if (!structures) return;
  if (!session.derived.isUnsaved && (work.plan || work.settings === session.site.settings))
    return sessionStorage.removeItem(keyOf(session));
  const draft: Draft = {
    work: { ...work, plan: work.plan && toStoredPlan(work.plan) },
    structureSetUid: structures.set.sopInstanceUid,
    roles,
    predecessor: stored?.header ?? null,
  };
  sessionStorage.setItem(keyOf(session), JSON.stringify(draft));
}

export function readDraft(session: Session): Draft | null {
  const json = sessionStorage.getItem(keyOf(session));
  if (!json) return null;
  const draft = JSON.parse(json) as Draft;
  const plan = draft.work.plan && parseStoredPlan(JSON.stringify(draft.work.plan));
  return {
    ...draft,
    work: { ...draft.work, plan, settings: plan?.settings ?? resolveSettings(draft.work.settings) },
  };
}
