import type { RoleChoices } from '@core/anatomy';
import type { PlanHeader } from '@core/rt';
import { parseStoredPlan, toStoredPlan } from '@core/implant';
import { resolveSettings } from '@core/settings';
import type { Session } from './Session';
import type { Work } from './state/work';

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
  const {
    study: { structures, roles },
    review: { stored, hasPutAside },
    work,
  } = session.state;
  const { isUnsaved } = session.derived;
  if (!structures || (hasPutAside && !isUnsaved)) return;
  const hasOwnSettings = work.plan
    ? work.plan.kind === 'template'
    : work.settings !== session.site.settings;
  if (!isUnsaved && !hasOwnSettings) return sessionStorage.removeItem(keyOf(session));
  // Of a stored plan only the settings are kept, so that a reload does not undo the registration.
  const draft = {
    work: isUnsaved
      ? { ...work, plan: work.plan && toStoredPlan(work.plan) }
      : { ...work, plan: null, origin: null },
    structureSetUid: structures.set.sopInstanceUid,
    roles,
    predecessor: isUnsaved ? (stored?.header ?? null) : null,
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
