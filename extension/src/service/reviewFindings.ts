import { describeApproval, listOtherApprovals } from '@core/case';
import { formatIndex } from '@core/evaluate';
import { describeGuess } from '@core/implant';
import { assessmentOf, warningsOf } from './assessment';
import type { Session } from './Session';

/** All that a reviewer must weigh, the gravest first. */
export function listReviewFindings(session: Session): string[] {
  const { derived, state } = session;
  const { imageWarning, studyWarnings } = state.messages;
  const guess = derived.template && describeGuess(state.work.settings);
  const result = assessmentOf(session);
  const missed = (result?.evaluation.indices ?? [])
    .filter(index => index.met === false)
    .map(
      index =>
        `${index.label} is ${formatIndex(index, index.value)}, and misses its goal of ${index.goal} ${index.unit}.`
    );
  const rivals = listOtherApprovals(
    derived.patientCase,
    state.review.stored?.header.sopInstanceUid
  ).map(
    plan => `Another plan of this study is approved: "${plan.label}" (${describeApproval(plan)}).`
  );
  return [
    ...new Set([
      ...(result?.verdict.reasons ?? []),
      ...missed,
      ...warningsOf(session),
      ...(guess ? [guess] : []),
      ...(result?.plan.kind === 'template' ? rivals : []),
      ...studyWarnings,
      ...(imageWarning ? [imageWarning] : []),
    ]),
  ];
}
