import * as React from 'react';
import { InputError } from '@core/base';
import { checkPlannable } from '@core/optimize';
import { isOfCurrentPlan } from '../commands/save';
import { usePanel, type Panel } from './context';
import { UnsentReport } from './UnsentReport';
import { warningsByTab, type Tab } from './tabs';

/** More than these are folded away, so that they do not push the plan off the screen. */
const SHOWN_WARNINGS = 3;

function planningProblem({ state, derived: { anatomy, plan, problem } }: Panel): string | null {
  try {
    if (anatomy && !plan) checkPlannable(anatomy, state.work.settings);
    return problem;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** What went wrong, or stands in the way. It is in view on every tab. */
export function Failures(): React.ReactElement {
  const panel = usePanel();
  const {
    state: {
      messages: { error, invalidFields },
      review: { pendingSave },
    },
    run,
  } = panel;
  // Contours that are still being drawn are no failure.
  const problem = panel.state.view.tab === 'Contours' ? null : planningProblem(panel);
  return (
    <div className="sp-failures">
      {problem && (
        <div role="alert" className="sp-error">
          <p>{problem}</p>
        </div>
      )}
      {Object.entries(invalidFields).map(([id, message]) => (
        <div key={id} role="alert" className="sp-error">
          <p>{message}</p>
        </div>
      ))}
      {error && error !== problem && (
        <div role="alert" className="sp-error">
          <button className="sp-close" aria-label="Dismiss" onClick={() => run('dismissError')}>
            ×
          </button>
          <p>{error}</p>
        </div>
      )}
      <UnsentReport />
      {pendingSave?.failure && (
        <div role="alert" className="sp-error">
          <button className="sp-close" aria-label="Dismiss" onClick={() => run('dismissSave')}>
            ×
          </button>
          <p>
            {pendingSave.failure} Your plan is kept here.
            {!isOfCurrentPlan(panel.session, pendingSave) &&
              !pendingSave.review &&
              ' It has changed since, and Retry stores it as it is now.'}
          </p>
          <div className="sp-row">
            <button onClick={() => run('retrySave')}>Retry</button>
            <button onClick={() => run('downloadUnsent')}>Download instead</button>
          </div>
        </div>
      )}
    </div>
  );
}

export function WarningList({ warnings }: { warnings: string[] }): React.ReactElement | null {
  if (!warnings.length) return null;
  const items = warnings.map(warning => <li key={warning}>{warning}</li>);
  const shown = items.length > SHOWN_WARNINGS + 1 ? SHOWN_WARNINGS : items.length;
  return (
    <div className="sp-warnings">
      {items.length > 1 && <small className="sp-count">{items.length} in all</small>}
      <ul aria-label="Warnings">{items.slice(0, shown)}</ul>
      {shown < items.length && (
        <details>
          <summary>{items.length - shown} more warnings</summary>
          <ul>{items.slice(shown)}</ul>
        </details>
      )}
    </div>
  );
}

export function Warnings({ tab }: { tab: Tab }): React.ReactElement | null {
  return <WarningList warnings={warningsByTab(usePanel().session)[tab] ?? []} />;
}
