import { InputError } from '@core/base';
import {
  changeNeedle,
  holeLabel,
  isOnTemplate,
  moveNeedle,
  structuresOf,
  toggleSeedIn,
  moveWithTwin,
  isUnderWay,
  withNeedles,
  withTwin,
  type Hole,
  type Needle,
  onTemplate,
  type TemplatePlan,
} from '@core/implant';
import type { Session } from '../service/Session';
import { changeWork } from './history';
import { changeSettings, requireTemplate } from './settings';

/** With no current plan, the first edit starts an empty one. */
function planToEdit(session: Session): TemplatePlan {
  const template = requireTemplate(session);
  const structures = structuresOf(session.requireAnatomy());
  const { settings, plan } = session.state.work;
  return (
    onTemplate(plan) ?? { kind: 'template', settings, template, needles: [], structures, run: null }
  );
}

function editNeedles(session: Session, edit: (needles: Needle[]) => Needle[]): void {
  const plan = planToEdit(session);
  const { frameOfReferenceUid } = session.requireAnatomy();
  changeWork(session, { plan: withNeedles(plan, edit(plan.needles)), frameOfReferenceUid });
}

export function mirrorsEdits({ state }: Session): boolean {
  const { settings, plan } = state.work;
  return state.view.mirror ?? (settings.rules.mirrored && !isUnderWay(plan));
}

function holesToEdit(session: Session, hole: Hole): Hole[] {
  return mirrorsEdits(session) ? withTwin(requireTemplate(session), hole) : [hole];
}

export const editCommands = {
  toggleSeed(session: Session, { hole, plane }: { hole: Hole; plane: number }): void {
    // A needle holds seeds of one strength, so only a new needle takes the plan's.
    const { strengthU } = session.state.work.settings;
    editNeedles(session, needles =>
      toggleSeedIn(needles, holesToEdit(session, hole), plane, strengthU)
    );
    session.updateView({ selected: hole });
  },

  moveNeedle(session: Session, { from, to }: { from: Hole; to: Hole }): void {
    const template = requireTemplate(session);
    if (!isOnTemplate(template, to))
      throw new InputError('That is off the template. Drop the needle on a hole.');
    editNeedles(session, needles =>
      mirrorsEdits(session)
        ? moveWithTwin(template, needles, from, to)
        : moveNeedle(needles, from, to)
    );
    session.updateView({ selected: to });
  },

  lockNeedle(session: Session, { hole, locked }: { hole: Hole; locked: boolean }): void {
    editNeedles(session, needles => changeNeedle(needles, hole, { locked }));
  },

  removeNeedle(session: Session, { hole }: { hole: Hole }): void {
    editNeedles(session, needles =>
      holesToEdit(session, hole).reduce(
        (left, each) => changeNeedle(left, each, { planes: [] }),
        needles
      )
    );
  },

  toggleBlocked(session: Session, { hole }: { hole: Hole }): void {
    const template = requireTemplate(session);
    const labels = holesToEdit(session, hole).map(each => holeLabel(template, each));
    const before = session.state.work.settings.rules.blockedHoles;
    const others = before.filter(label => !labels.includes(label));
    const blockedHoles = before.includes(labels[0]) ? others : [...others, ...labels];
    changeSettings(session, { changes: { rules: { blockedHoles } } });
  },

  undo({ ohif }: Session): void {
    ohif.commandsManager.runCommand('undo');
  },

  redo({ ohif }: Session): void {
    ohif.commandsManager.runCommand('redo');
  },
};
