import { messageOf } from '@core/base';
import { applyChanges, type Settings, type SettingsInput } from '@core/settings';
import type { Session } from '../service/Session';
import { changeSettings } from './settings';

// A clinic uses loose seeds or strands for years on end, so the browser keeps the answer.

const KEY = 'seed-plan:loading';

export type Loading = 'loose' | 'stranded';

export function loadingIn({ rules }: Settings): Loading {
  return rules.strandPitchMm ? 'stranded' : 'loose';
}

export function rememberedLoading(): Loading | null {
  try {
    const loading = localStorage.getItem(KEY);
    return loading === 'loose' || loading === 'stranded' ? loading : null;
  } catch {
    return null;
  }
}

/** The site's own preset serves for the kind that it is of. */
function changesFor({ site: { settings } }: Session, loading: Loading): SettingsInput {
  if (loadingIn(settings) === loading)
    return { preset: settings.preset, rules: { strandPitchMm: settings.rules.strandPitchMm } };
  return loading === 'stranded'
    ? { preset: 'strands' }
    : { preset: 'default', rules: { strandPitchMm: null } };
}

export function startWithRememberedLoading(session: Session): void {
  const loading = rememberedLoading();
  const { settings } = session.state.work;
  if (!loading || loading === loadingIn(settings)) return;
  try {
    session.update({ work: { settings: applyChanges(settings, changesFor(session, loading)) } });
  } catch (error) {
    session.warn(
      `The choice of ${loading} seeds does not fit this site's settings. ${messageOf(error)}`
    );
  }
}

export const loadingCommands = {
  chooseLoading(session: Session, { loading }: { loading: Loading }): void {
    if (loading !== loadingIn(session.state.work.settings))
      changeSettings(session, { changes: changesFor(session, loading) });
    try {
      localStorage.setItem(KEY, loading);
    } catch {
      session.notify(
        'info',
        'The browser refuses storage, so this choice holds for this study only.'
      );
    }
  },
};
