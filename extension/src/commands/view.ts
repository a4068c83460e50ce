import { InputError } from '@core/base';
import { coldestPoint } from '@core/evaluate';
import type { Vec3 } from '@core/geometry';
import { seedPosition, needleAt, type Hole } from '@core/implant';
import type { Session } from '../service/Session';
import type { Layer, Overview, View } from '../service/state/view';
import { goTo, goToSlice, onImagesShown } from '../viewport/navigate';

/** Commands that change what is shown and never the plan. */
export const viewCommands = {
  setView(session: Session, changes: Partial<View>): void {
    session.updateView(changes);
  },

  toggleLayer(session: Session, { layer }: { layer: Layer }): void {
    const { layers } = session.state.view;
    session.updateView({ layers: { ...layers, [layer]: !layers[layer] } });
  },

  toggleOverview(session: Session, { overview }: { overview: Overview }): void {
    session.updateView({ overview: session.state.view.overview === overview ? null : overview });
  },

  goToSlice(session: Session, { point }: { point: Vec3 }): void {
    goToSlice(session, point);
  },

  goToPoint(session: Session, { point }: { point: Vec3 }): void {
    goTo(session, point);
  },

  /** Highlights a hole and, if it holds a needle, goes to that needle's deepest seed. */
  selectHole(session: Session, { hole }: { hole: Hole }): void {
    session.updateView({ selected: { column: hole.column, row: hole.row } });
    const { needles, template } = session.derived;
    const needle = needleAt(needles, hole);
    if (needle && template) goTo(session, seedPosition(template, needle, needle.planes[0]));
  },

  goToColdest(session: Session): void {
    const field = session.derived.doseField ?? session.derived.storedDoseField;
    if (!field) throw new InputError('There is no dose yet. Optimize, or open a stored plan.');
    goTo(
      session,
      coldestPoint(field, session.requireAnatomy(), session.state.work.settings.prescriptionGy)
    );
    session.updateView({ layers: { ...session.state.view.layers, cold: true } });
  },

  checkImages: onImagesShown,

  markField(session: Session, { id, message }: { id: string; message: string | null }): void {
    const others = Object.entries(session.state.messages.invalidFields).filter(
      ([other]) => other !== id
    );
    if (message || id in session.state.messages.invalidFields)
      session.update({
        messages: {
          invalidFields: Object.fromEntries(message ? [...others, [id, message]] : others),
        },
      });
  },

  dismissError(session: Session): void {
    session.update({ messages: { error: null } });
  },
};
