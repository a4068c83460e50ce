import { InputError, round } from '@core/base';
import type { Vec2 } from '@core/geometry';
import {
  changeNeedle,
  holeLabel,
  isOnTemplate,
  moveNeedle,
  structuresOf,
  toggleSeed,
  type Hole,
  type Needle,
  onTemplate,
  type TemplatePlan,
} from '@core/implant';
import type { Session } from '../service/Session';
import { changeWork } from './history';
import { changeSettings, requireTemplate } from './settings';

/** Further than this, a needle has simply gone through another hole. */
export const MAX_OFFSET_MM = 15;

/** With no plan in hand, the first edit starts an empty one. */
function editNeedles(session: Session, edit: (needles: Needle[]) => Needle[]): void {
  const template = requireTemplate(session);
  const anatomy = session.requireAnatomy();
  const { settings, plan } = session.state.work;
  const base: TemplatePlan = onTemplate(plan) ?? {
    kind: 'template',
    settings,
    template,
    needles: [],
    structures: structuresOf(anatomy),
    run: null,
  };
  changeWork(session, {
    plan: { ...base, needles: edit(base.needles) },
    frameOfReferenceUid: anatomy.frameOfReferenceUid,
  });
}

export const editCommands = {
  toggleSeed(session: Session, { hole, plane }: { hole: Hole; plane: number }): void {
    const { strengthU } = session.state.work.settings;
    editNeedles(session, needles => toggleSeed(needles, hole, plane, strengthU));
    session.updateView({ selected: hole });
  },

  moveNeedle(session: Session, { from, to }: { from: Hole; to: Hole }): void {
    if (!isOnTemplate(requireTemplate(session), to))
      throw new InputError('That is off the template. Drop the needle on a hole.');
    editNeedles(session, needles => moveNeedle(needles, from, to));
    session.updateView({ selected: to });
  },

  /** Records where a needle really went. It is locked there, since it is already in the patient. */
  offsetNeedle(session: Session, { hole, offsetMm: [x, y] }: { hole: Hole; offsetMm: Vec2 }): void {
    if (Math.max(Math.abs(x), Math.abs(y)) > MAX_OFFSET_MM)
      throw new InputError(
        `A needle can be at most ${MAX_OFFSET_MM} mm from its hole. Move it to a nearer hole first.`
      );
    editNeedles(session, needles =>
      changeNeedle(needles, hole, { offsetMm: [round(x, 1), round(y, 1)], locked: true })
    );
    session.updateView({ selected: hole });
  },

  lockNeedle(session: Session, { hole, locked }: { hole: Hole; locked: boolean }): void {
    editNeedles(session, needles => changeNeedle(needles, hole, { locked }));
  },

  removeNeedle(session: Session, { hole }: { hole: Hole }): void {
    editNeedles(session, needles => changeNeedle(needles, hole, { planes: [] }));
  },

  toggleBlocked(session: Session, { hole }: { hole: Hole }): void {
    const label = holeLabel(requireTemplate(session), hole);
    const before = session.state.work.settings.rules.blockedHoles;
    const blockedHoles = before.includes(label)
      ? before.filter(other => other !== label)
      : [...before, label];
    changeSettings(session, { changes: { rules: { blockedHoles } } });
  },

  undo({ ohif }: Session): void {
    ohif.commandsManager.runCommand('undo');
  },

  redo({ ohif }: Session): void {
    ohif.commandsManager.runCommand('redo');
  },
};
