import { choiceOf, findDrawnPtvs } from '@core/anatomy';
import { messageOf } from '@core/base';
import { applyChanges, type Settings, type SettingsInput } from '@core/settings';
import type { Session } from '../service/Session';
import { clinicCommands } from './clinic';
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

/** The one PTV that is drawn around this gland, as settings name it, unless a PTV is in use. */
export function findUnusedPtv({ state, derived: { anatomy } }: Session): string | null {
  const rois = state.study.structures?.set.rois;
  if (!anatomy || !rois || state.work.settings.structures.ptv !== null) return null;
  const drawn = findDrawnPtvs(anatomy, rois);
  return drawn.length === 1 ? choiceOf(rois, drawn[0]) : null;
}

/** Strands are planned to a PTV, and one that the oncologist drew comes before a margin of ours. */
function switchLoading(session: Session, loading: Loading): void {
  const drawn = loading === 'stranded' ? findUnusedPtv(session) : null;
  changeSettings(session, {
    changes: { ...changesFor(session, loading), ...(drawn && { structures: { ptv: drawn } }) },
  });
  const { ptv } = session.state.work.settings.structures;
  if (ptv !== null)
    session.notify(
      'info',
      `The target goals ${drawn ? 'are now' : 'stay'} on the drawn PTV "${ptv}".`
    );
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
  ...clinicCommands,

  chooseLoading(session: Session, { loading }: { loading: Loading }): void {
    if (loading !== loadingIn(session.state.work.settings)) switchLoading(session, loading);
    try {
      localStorage.setItem(KEY, loading);
    } catch {
      session.notify(
        'info',
        'The browser cannot remember this choice, so it applies only to this study.'
      );
    }
  },
};
