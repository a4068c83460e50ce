import type { Stage } from '@core/implant';
import type { WarningsByTopic } from '@core/report';
import { warningsByTopicOf } from '../service/assessment';
import { foundPlanOf, hasCt } from '../service/implant';
import type { Session } from '../service/Session';
import { TABS, type View } from '../service/state/view';

export type Tab = View['tab'];

/** The tabs that the work of a stage needs. The others are one click away, under More. */
const TABS_AT: Record<Stage | 'no plan', Tab[]> = {
  'no plan': ['Plan', 'Contours', 'Settings', 'Files'],
  draft: [...TABS],
  approved: ['Plan', 'Needles', 'Seeds', 'Display', 'Files'],
  'under-way': ['Plan', 'Contours', 'Needles', 'Display', 'Files'],
  'post-implant': ['Plan', 'Contours', 'Seeds', 'Display', 'Files'],
};

/** Found seeds are in no needles, so the two tabs share one place. */
export function possibleTabs(session: Session): Tab[] {
  const isFinding = session.state.view.tab === 'Seeds' && hasCt(session);
  const absent = foundPlanOf(session) || isFinding ? 'Needles' : 'Seeds';
  return TABS.filter(tab => tab !== absent);
}

export function shownTabs(session: Session): Tab[] {
  const { state, derived } = session;
  const needed = TABS_AT[derived.plan ? derived.stage : 'no plan'];
  return possibleTabs(session).filter(
    tab => state.view.showsAllTabs || tab === state.view.tab || needed.includes(tab)
  );
}

/** Plan has every warning, since each bears on the figures there. Another tab has those that are put right on it. */
export function warningsByTab(session: Session): Partial<Record<Tab, string[]>> {
  const { studyWarnings, imageWarning } = session.state.messages;
  const topics = warningsByTopicOf(session);
  const of = (...names: (keyof WarningsByTopic)[]): string[] =>
    names.flatMap(name => topics[name] ?? []);
  const ofImages = imageWarning ? [imageWarning] : [];
  return {
    Plan: [...new Set([...studyWarnings, ...ofImages, ...Object.values(topics).flat()])],
    Contours: of('contours'),
    Needles: of('seeds'),
    Seeds: of('seeds', 'comparison'),
    Files: of('approval', 'storedPlan'),
  };
}
