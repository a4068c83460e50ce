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
  verdict: { caveats, reasons },
}: {
  verdict: Verdict;
}): React.ReactElement | null {
  return caveats.length ? (
    <span
      className="sp-missed"
      style={{ flexBasis: '100%', whiteSpace: 'normal', fontWeight: 400 }}
      title={reasons.join('\n')}
    >
      {caveats
        .map(describeCaveat)
        .join(', ')
        .replace(/^./, letter => letter.toUpperCase())}
    </span>
  ) : null;
}
