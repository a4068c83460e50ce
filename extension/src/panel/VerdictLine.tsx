import * as React from 'react';
import { describeCaveat, type Verdict } from '@core/evaluate';
import { VERDICT_SIGNS } from '@core/report';

/** The verdict in a word or two, for the status line. */
export function VerdictWord({
  verdict: { status, summary, missed, reasons },
}: {
  verdict: Verdict;
}): React.ReactElement {
  const words = { met: 'goals met', unconfirmed: 'unconfirmed', missed: `${missed.length} missed` };
  return (
    <span
      className={status === 'met' ? 'sp-met' : 'sp-missed'}
      title={[summary, ...reasons].join('\n')}
    >
      {VERDICT_SIGNS[status]} {words[status]}
    </span>
  );
}

/** What qualifies the verdict, on a line of its own. */
export function VerdictCaveats({
  verdict: { caveats, provenance = [], reasons },
}: {
  verdict: Verdict;
}): React.ReactElement | null {
  const words = [...caveats.map(describeCaveat), ...provenance];
  return words.length ? (
    <span
      className={caveats.length ? 'sp-missed' : 'sp-muted'}
      style={{ flexBasis: '100%', whiteSpace: 'normal', fontWeight: 400 }}
      title={reasons.join('\n')}
    >
      {words.join(', ').replace(/^./, letter => letter.toUpperCase())}
    </span>
  ) : null;
}
