import { InputError, round } from '@core/base';
import { ISOTOPES } from '@core/dose';
import { centreOf, type Vec2 } from '@core/geometry';
import { describeMovedGoals } from '@core/goals';
import {
  DOSE_SETTINGS,
  goalGroupOf,
  holeLabel,
  holesOf,
  placeTemplate,
  requireLockedKept,
  withChanges,
  type Template,
  type TemplatePosition,
} from '@core/implant';
import {
  applyChanges,
  mergeInputs,
  seedModelOf,
  type Settings,
  type SettingsInput,
} from '@core/settings';
import { rememberHabits } from '../service/clinic';
import type { Session } from '../service/Session';
import type { Work } from '../service/state/work';
import { forgetTradeOff } from './forget';
import { changeWork } from './history';

export function requireTemplate({ derived }: Session): Template {
  if (derived.template) return derived.template;
  throw new InputError(
    derived.problem ??
      "This plan's seeds lie on no known template, so they cannot be edited. Close the plan under Files to start one of your own."
  );
}

/** A blocked hole stays blocked under a new label. */
function relabelBlocked(settings: Settings, before: Template, after: Template): Settings {
  const blocked = holesOf(after).filter(hole =>
    settings.rules.blockedHoles.includes(holeLabel(before, hole))
  );
  return applyChanges(settings, {
    rules: { blockedHoles: blocked.map(hole => holeLabel(after, hole)) },
  });
}

/** The work under new settings. Throws, and changes nothing, if they are not valid. */
export function workWith(
  session: Session,
  changes: SettingsInput
): Pick<Work, 'settings' | 'plan'> {
  const { work } = session.state;
  const { anatomy, template: before } = session.derived;
  let settings = applyChanges(work.settings, changes);
  const moved =
    anatomy && JSON.stringify(settings.template) !== JSON.stringify(work.settings.template);
  const after = moved ? placeTemplate(anatomy, settings) : null;
  if (before && after && !changes.rules?.blockedHoles)
    settings = relabelBlocked(settings, before, after);
  const plan = work.plan && { ...withChanges(work.plan, changes), settings };
  if (plan?.kind !== 'template' || work.plan?.kind !== 'template') return { settings, plan };
  const placed = { ...plan, template: after ?? plan.template };
  requireLockedKept(work.plan, placed);
  return { settings, plan: placed };
}

function applySettings(session: Session, changes: SettingsInput, stated: Work['stated']): void {
  const before = session.state.work.settings;
  // The trade-off's plans would bring the old settings back.
  changeWork(session, { ...workWith(session, changes), stated }, forgetTradeOff(session));
  rememberHabits(session, changes);
  const { anatomy, plan } = session.derived;
  const moved =
    anatomy &&
    describeMovedGoals(
      before,
      session.state.work.settings,
      anatomy,
      plan ? goalGroupOf(plan) : 'goals'
    );
  if (moved) session.notify('warning', moved);
}

export function changeSettings(session: Session, { changes }: { changes: SettingsInput }): void {
  const { stated } = session.state.work;
  applySettings(
    session,
    changes,
    DOSE_SETTINGS.filter(key => stated.includes(key) || changes[key] !== undefined)
  );
}

/** Replaces every setting, except those that belong to this patient or to another system's seeds. */
export function replaceSettings(session: Session, general: Settings): void {
  const { settings: now, plan } = session.state.work;
  const position = (key: keyof TemplatePosition): number | null =>
    general.template[key] ?? now.template[key];
  const template = {
    ...general.template,
    middleXMm: position('middleXMm'),
    firstRowYMm: position('firstRowYMm'),
    basePlaneZMm: position('basePlaneZMm'),
  };
  const stillBlocked = workWith(session, { template }).settings.rules.blockedHoles;
  const blockedHoles = [...new Set([...stillBlocked, ...general.rules.blockedHoles])];
  const order = {
    implantDate: general.order.implantDate ?? now.order.implantDate,
    referenceDate: general.order.referenceDate ?? now.order.referenceDate,
  };
  const changes = mergeInputs(general, { template, rules: { blockedHoles }, order });
  if (plan?.kind === 'found')
    for (const key of [...DOSE_SETTINGS, 'customSource'] as const) changes[key] = undefined;
  applySettings(session, changes, plan?.kind === 'found' ? session.state.work.stated : []);
}

export const settingsCommands = {
  changeSettings,

  /** A change of isotope brings the strength and prescription last used with it, or else the usual ones, and says so. */
  chooseSource(session: Session, { id }: { id: string }): void {
    const { settings, plan } = session.state.work;
    const customSource =
      [...session.site.seedModels, settings.customSource].find(model => model?.id === id) ?? null;
    const { isotope } = seedModelOf({ source: id, customSource });
    const former = seedModelOf(settings).isotope;
    if (isotope === former || plan?.kind === 'found')
      return changeSettings(session, { changes: { source: id, customSource } });
    const { lastDoses } = session.state.view;
    const { strengthU, prescriptionGy } = lastDoses[isotope] ?? ISOTOPES[isotope];
    changeSettings(session, { changes: { source: id, customSource, strengthU, prescriptionGy } });
    session.updateView({ lastDoses: { ...lastDoses, [former]: settings } });
    const why = lastDoses[isotope] ? 'as they last were' : 'as is usual';
    session.notify(
      'info',
      `Strength and prescription were set to ${strengthU} U and ${prescriptionGy} Gy, ${why} for ${isotope}. Check them.`
    );
  },

  moveTemplate(session: Session, { byMm: [x, y] }: { byMm: Vec2 }): void {
    const { middleXMm, firstRowYMm } = requireTemplate(session);
    changeSettings(session, {
      changes: {
        template: { middleXMm: round(middleXMm + x, 1), firstRowYMm: round(firstRowYMm + y, 1) },
      },
    });
  },

  /** The template is fixed to the probe, with its midline through the probe's centre. */
  registerFromProbe(session: Session, { centreMm: [x, y] }: { centreMm: Vec2 }): void {
    const { probeToFirstRowMm } = session.state.work.settings.template;
    if (probeToFirstRowMm === null) {
      session.updateView({ tab: 'Settings' });
      throw new InputError(
        'The distance from the probe to the first row differs from site to site. Give yours under Settings, as "Probe to first row", and click again.'
      );
    }
    if (y < centreOf(session.requireAnatomy().target.solid.box)[1])
      throw new InputError(
        'That point is anterior to the centre of the target. Click the centre of the probe, in the rectum.'
      );
    const template = { middleXMm: round(x, 1), firstRowYMm: round(y - probeToFirstRowMm, 1) };
    changeSettings(session, { changes: { template } });
  },

  resetSettings(session: Session): void {
    replaceSettings(session, session.site.settings);
  },
};
