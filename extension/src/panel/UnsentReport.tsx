import * as React from 'react';
import { usePanel } from './context';

export function UnsentReport(): React.ReactElement | null {
  const { state, run } = usePanel();
  const { unsentReport } = state.review;
  if (!unsentReport) return null;
  return (
    <div role="alert" className="sp-error">
      <button className="sp-close" aria-label="Dismiss" onClick={() => run('dismissReport')}>
        ×
      </button>
      <p>{unsentReport.failure}</p>
      {unsentReport.report && (
        <div className="sp-row">
          <button onClick={() => run('retryReport')}>Send the PDF again</button>
          <button onClick={() => run('downloadUnsentReport')}>Download the PDF</button>
        </div>
      )}
    </div>
  );
}
