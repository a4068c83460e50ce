import { LIMITS } from '@core/base';
import { withChanges } from '@core/implant';
import { describeCounts } from '@core/report';
import { openingWarnings, readSeedList, type OpenedPlan } from '@core/rt';
import type { Session } from '../service/Session';
import { requireIdle } from './history';
import { keepToCompare, showPlan } from './open';

/** The panel's source and prescription stand for what the list does not say. */
async function readFile(session: Session, file: File): Promise<OpenedPlan> {
  const bytes = new Uint8Array(await file.slice(0, LIMITS.fileBytes).arrayBuffer());
  session.requireValidFields();
  const { settings, stated } = session.state.work;
  const opened = readSeedList(bytes, session.requireAnatomy(), settings);
  // What the user has chosen is no assumption.
  const chosen = Object.fromEntries(stated.map(key => [key, opened.plan.settings[key]]));
  return { ...opened, plan: withChanges(opened.plan, chosen) };
}

export const seedListCommands = {
  async openSeedList(session: Session, { file }: { file: File }): Promise<void> {
    requireIdle(session);
    const signal = session.begin('open');
    await showPlan(session, await readFile(session, file), false, signal);
  },

  async compareWithSeedList(session: Session, { file }: { file: File }): Promise<void> {
    const signal = session.begin('compare');
    const opened = await readFile(session, file);
    signal.throwIfAborted();
    const { plan, header } = opened;
    keepToCompare(session, {
      label: `${file.name}: ${describeCounts(plan)}`,
      plan,
      frameOfReferenceUid: header.frameOfReferenceUid,
      warnings: [...openingWarnings(opened), ...Object.values(plan.assumptions ?? {})],
    });
  },
};
