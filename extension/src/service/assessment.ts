import { memoizeByObject, memoizeLast } from '@core/base';
import { resultFingerprint } from '@core/implant';
import type { PlanResult, WarningsByTopic } from '@core/report';
import { assessPlan, assessSetup, type PlanInCase } from '@core/workflow';
import { contouringWarnings } from '../contouring/warnings';
import { otherSeedsOf } from './implant';
import type { Session } from './Session';

/** Assesses again only when one of the subject's parts is another object. */
const assessorFor = memoizeByObject<Session, (subject: PlanInCase) => PlanResult>(() => {
  let latest: PlanInCase;
  const assess = memoizeLast<unknown[], PlanResult>(() => assessPlan(latest));
  return subject => assess(...Object.values((latest = subject)));
});

/** The current plan, with all that its assessment rests on. */
export function subjectOf(session: Session): PlanInCase | null {
  const { state, derived } = session;
  const { plan, anatomy, evaluation } = derived;
  if (!plan || !anatomy || !evaluation) return null;
  return {
    plan,
    anatomy,
    evaluation,
    patientCase: derived.patientCase,
    origin: state.work.origin,
    header: derived.reviewedHeader,
    studyDate: state.study.structures?.study.StudyDate,
    comparison: derived.doseComparison,
    displacement: derived.displacement,
    prePlan: state.postImplant.prePlan,
    otherSeeds: otherSeedsOf(session),
    isJustOptimized:
      plan.kind === 'template' && state.search.lastOptimized === resultFingerprint(plan),
  };
}

/** The core's assessment of the current plan. Its displacement is null until the worker has caught up. */
export function assessmentOf(session: Session): PlanResult | null {
  const subject = subjectOf(session);
  return subject && assessorFor(session)(subject);
}

/** The assessment's warnings, and those of contours that only the images on the screen can show. */
export function warningsByTopicOf(session: Session): Partial<WarningsByTopic> {
  const { state, derived } = session;
  const topics =
    assessmentOf(session)?.warningsByTopic ??
    assessSetup(state.work.settings, derived.anatomy, derived.patientCase);
  return { ...topics, contours: [...topics.contours, ...contouringWarnings(session)] };
}

export function warningsOf(session: Session): string[] {
  return [...new Set(Object.values(warningsByTopicOf(session)).flat())];
}
