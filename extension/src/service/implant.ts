import { afterImplant, type FoundPlan } from '@core/implant';
import type { OtherSeeds } from '@core/report';
import type { DisplaySet } from '../ohif';
import type { Session } from './Session';

// What follows from the state, where the current plan is an implant.

export function imageSetsOf({ services, studyUid }: Session): DisplaySet[] {
  return services.displaySetService
    .getActiveDisplaySets()
    .filter(set => set.numImageFrames && set.StudyInstanceUID === studyUid);
}

export function hasCt(session: Session): boolean {
  return imageSetsOf(session).some(set => set.Modality === 'CT');
}

export function foundPlanOf({ derived: { plan } }: Session): FoundPlan | null {
  return plan?.kind === 'found' ? plan : null;
}

/** The plan that is being compared with, if it is another reading of the implant. */
export function otherSeedsOf({ state, derived }: Session): OtherSeeds | null {
  const { compared } = state.comparison;
  return afterImplant(derived.plan) && afterImplant(compared?.plan) ? compared : null;
}
