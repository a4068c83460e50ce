import { memoizeByObject, memoizeLast } from '@core/base';
import { datesOf, postImplantOf } from '@core/evaluate';
import { afterImplant, type FoundPlan } from '@core/implant';
import type { OtherSeeds, PostImplantResult } from '@core/report';
import { comparisonWarnings } from '@core/workflow';
import type { DisplaySet } from '../ohif';
import type { Session } from './Session';

// What follows from the state, where the current plan is an implant.

const figuresIn = memoizeByObject<Session, typeof postImplantOf>(() => memoizeLast(postImplantOf));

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

export function implantOf(session: Session): PostImplantResult | undefined {
  const { state, derived } = session;
  const plan = afterImplant(derived.plan);
  if (!plan || !derived.anatomy) return undefined;
  return {
    plan,
    prePlan: state.postImplant.prePlan,
    otherSeeds: otherSeedsOf(session),
    ...datesOf(plan, state.study.structures?.study.StudyDate),
    ...figuresIn(session)(plan, derived.anatomy),
  };
}

export function implantWarnings(session: Session): string[] {
  const plan = afterImplant(session.derived.plan);
  return plan
    ? comparisonWarnings(plan, session.state.postImplant.prePlan, otherSeedsOf(session))
    : [];
}
