import { messageOf } from '@core/base';
import { applyChanges } from '@core/settings';
import {
  changesOfHabits,
  forgetHabits,
  haveSameSeeds,
  readHabits,
  seedHabitsOf,
} from '../service/clinic';
import type { Session } from '../service/Session';
import type { Habits } from '../service/state/habits';
import { forgetTradeOff } from './forget';
import { changeWork } from './history';
import { workWith } from './settings';

export function startWithHabits(session: Session): void {
  try {
    const habits = readHabits();
    if (!habits.seeds && habits.probeToFirstRowMm === undefined) return;
    const settings = applyChanges(session.state.work.settings, changesOfHabits(session, habits));
    session.update({ work: { settings }, view: { habits } });
  } catch (error) {
    session.warn(
      `The seed model, strength and prescription that this browser remembered could not be used, so the site's defaults are. ${messageOf(error)}`
    );
    try {
      forgetHabits();
    } catch {
      // Storage is refused, so there is nothing to forget.
    }
  }
}

/** What this study was started with, as far as it is still in use and is no stored plan's own. */
export function habitsInUse({ state: { view, work }, derived }: Session): Habits {
  if (work.origin || derived.stage !== 'draft' || work.plan?.kind === 'found') return {};
  const { seeds, probeToFirstRowMm: mm } = view.habits;
  return {
    seeds: haveSameSeeds(work.settings, seeds) ? seeds : undefined,
    probeToFirstRowMm: mm === work.settings.template.probeToFirstRowMm ? mm : undefined,
  };
}

export const clinicCommands = {
  /** Goes back to the site's defaults, in this study and in later ones. */
  forgetHabits(session: Session): void {
    const { seeds, probeToFirstRowMm } = habitsInUse(session);
    const { settings: usual } = session.site;
    const changes = {
      ...(seeds && { ...seedHabitsOf(usual), customSource: usual.customSource }),
      ...(probeToFirstRowMm !== undefined && {
        template: { probeToFirstRowMm: usual.template.probeToFirstRowMm },
      }),
    };
    changeWork(session, workWith(session, changes), forgetTradeOff(session));
    forgetHabits();
  },
};
