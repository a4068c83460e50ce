import { InputError } from '@core/base';
import { distance, type Vec3 } from '@core/geometry';
import {
  addSeed,
  deleteSeed,
  moveSeed,
  seedIndexAt,
  markReviewed,
  detectionOf,
  type FoundPlan,
} from '@core/implant';
import { foundPlanOf } from '../service/implant';
import type { Session } from '../service/Session';
import { goTo, zoomIn, zoomOut } from '../viewport/navigate';
import { viewportsOf } from '../viewport/viewports';
import { changeWork } from './history';

// A seed is named by where it lies, which unlike its number outlasts the deletion of another.

const METAL_WINDOW = { windowWidth: 2400, windowCenter: 900 };

function requireFound(session: Session): FoundPlan {
  const plan = foundPlanOf(session);
  if (!plan)
    throw new InputError('There are no seeds to correct. Find them, or open a stored plan.');
  return plan;
}

function requireSeedAt(plan: FoundPlan, at: Vec3): number {
  const index = seedIndexAt(plan, at);
  if (index < 0) throw new InputError('That seed is no longer there. Choose it again.');
  return index;
}

export function uncertainIndexAt(plan: FoundPlan, at: Vec3 | null): number {
  return detectionOf(plan).uncertainSpots.findIndex(
    spot => at && distance(spot.positionMm, at) === 0
  );
}

function showSpot(session: Session, { at }: { at: Vec3 }): void {
  session.update({ postImplant: { selected: at }, view: { tab: 'Seeds' } });
  goTo(session, at);
}

/** Where the change reviews an uncertain spot, goes on to the next. */
function decide(session: Session, at: Vec3, plan: FoundPlan, otherwise: Vec3 | null): void {
  const index = uncertainIndexAt(requireFound(session), at);
  const { uncertainSpots } = detectionOf(plan);
  const next = index < 0 ? undefined : uncertainSpots.at(index % uncertainSpots.length)?.positionMm;
  changeWork(session, { plan }, { postImplant: { selected: next ?? otherwise } });
  if (next) zoomIn(session, next);
  else if (index >= 0) zoomOut(session);
}

export const reviewSeedsCommands = {
  showSpot,
  showWholeGland: zoomOut,

  showMetal({ ohif, services }: Session): void {
    for (const { id } of viewportsOf(services))
      ohif.commandsManager.runCommand('setViewportWindowLevel', {
        viewportId: id,
        ...METAL_WINDOW,
      });
  },

  stepUncertainSpot(session: Session, { by }: { by: 1 | -1 }): void {
    const plan = requireFound(session);
    session.updateView({ tab: 'Seeds' });
    const { uncertainSpots } = detectionOf(plan);
    const index = uncertainIndexAt(plan, session.state.postImplant.selected);
    const next = uncertainSpots.at(
      (index < 0 ? Math.min(0, by) : index + by) % uncertainSpots.length
    );
    if (!next) return;
    session.update({ postImplant: { selected: next.positionMm } });
    zoomIn(session, next.positionMm);
  },

  markReviewed(session: Session, { at }: { at: Vec3 }): void {
    decide(session, at, markReviewed(requireFound(session), at), null);
  },

  addSeed(session: Session, { at }: { at: Vec3 }): void {
    const plan = addSeed(requireFound(session), at);
    decide(session, at, plan, plan.seeds[plan.seeds.length - 1].positionMm);
    session.updateView({ tab: 'Seeds' });
  },

  deleteSeed(session: Session, { at }: { at: Vec3 }): void {
    const plan = requireFound(session);
    decide(session, at, deleteSeed(plan, requireSeedAt(plan, at)), null);
  },

  dragSeed(session: Session, { at, to }: { at: Vec3; to: Vec3 | null }): void {
    session.update({ postImplant: { selected: at, draggedTo: to } });
  },

  moveSeed(session: Session, { at, to }: { at: Vec3; to: Vec3 }): void {
    const before = requireFound(session);
    const index = requireSeedAt(before, at);
    const plan = moveSeed(before, index, to);
    changeWork(session, { plan }, { postImplant: { selected: plan.seeds[index].positionMm } });
    showSpot(session, { at: plan.seeds[index].positionMm });
  },
};
