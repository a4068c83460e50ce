import { formatIndex, reachVerdict } from '@core/evaluate';
import { describeGuess } from '@core/implant';
import { describeApproval } from '@core/report';
import type { Session } from './Session';
import { otherApprovals } from './versions';
import { warningsOf } from './warnings';

/** All that a reviewer must weigh, the gravest first. */
export function listReviewFindings(session: Session): string[] {
  const { derived, state } = session;
  const { imageWarning, studyWarnings } = state.messages;
  const guess = derived.template && describeGuess(state.work.settings);
  const { plan, anatomy, evaluation } = derived;
  const verdict = plan && anatomy && evaluation && reachVerdict(plan, anatomy, evaluation);
  const missed = (evaluation?.indices ?? [])
    .filter(index => index.met === false)
    .map(
      index =>
        `${index.label} is ${formatIndex(index, index.value)}, and misses its goal of ${index.goal} ${index.unit}.`
    );
  const rivals = otherApprovals(
    state.study.entries,
    state.review.stored?.header.sopInstanceUid
  ).map(
    entry =>
      `Another plan of this study is approved: "${entry.label}" (${describeApproval(entry)}).`
  );
  return [
    ...new Set([
      ...(verdict?.reasons ?? []),
      ...missed,
      ...warningsOf(session),
      ...(guess ? [guess] : []),
      ...(plan?.kind === 'template' ? rivals : []),
      ...studyWarnings,
      ...(imageWarning ? [imageWarning] : []),
    ]),
  ];
}
