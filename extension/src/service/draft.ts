import type { RoleChoices } from '@core/anatomy';
import { parseStoredPlan, toStoredPlan } from '@core/implant';
import { resolveSettings } from '@core/settings';
import type { Session } from './Session';
import type { Stored } from './state/review';
import type { Work } from './state/work';

// Unsaved work is kept in the tab's session storage: it outlives a reload, but not the tab.

export interface Draft {
  work: Work;
  structureSetUid: string;
  roles: RoleChoices;
  /** The stored plan that the work started from or, if it has no plan of its own, was. */
  stored?: Stored | null;
}

function keyOf({ studyUid }: Session): string {
  return `seed-plan:draft:1:${studyUid}`;
}

/** Throws if the browser refuses storage. */
export function keepDraft(session: Session): void {
  const {
    study: { structures, roles },
    review: { stored, reopenUid },
    work,
  } = session.state;
  const { isUnsaved } = session.derived;
  if (!structures || (reopenUid && !work.plan)) return;
  if (!work.plan && work.settings === session.site.settings)
    return sessionStorage.removeItem(keyOf(session));
  // A stored plan is opened from the PACS again. Its template stays, should that fail.
  const settings = work.plan?.kind === 'found' ? session.site.settings : work.settings;
  const draft = {
    work: isUnsaved
      ? { ...work, plan: work.plan && toStoredPlan(work.plan) }
      : { ...work, settings, plan: null, origin: null },
    structureSetUid: structures.set.sopInstanceUid,
    roles,
    stored: work.plan && stored,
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
