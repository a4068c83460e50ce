import * as React from 'react';
import { convergenceChart, describeCounts, describeApproval, ON_DARK } from '@core/report';
import { hasUnsavedContours } from '../contouring/stored';
import { hasPacs } from '../pacs/request';
import { countOf } from '@core/base';
import { reachVerdict } from '@core/evaluate';
import { warningsOf } from '../service/warnings';
import { usePanel } from './context';
import { Drawing } from './controls/Drawing';
import { VerdictCaveats, VerdictWord } from './VerdictLine';

function Status(): React.ReactElement {
  const { session, state, derived, run } = usePanel();
  const { plan, anatomy, storedHeader, evaluation } = derived;
  const verdict = React.useMemo(
    () => plan && anatomy && evaluation && reachVerdict(plan, anatomy, evaluation),
    [plan, anatomy, evaluation]
  );
  if (!plan && state.work.plan)
    return <span className="sp-muted">The plan is kept until its structures are usable</span>;
  if (!plan)
    return (
      <span className="sp-muted">
        {state.study.structures || state.study.structuresProblem
          ? 'No plan yet'
          : 'Loading the structures…'}
      </span>
    );
  const warnings = warningsOf(session).length;
  const isWithdrawn = storedHeader?.supersededBy ?? storedHeader?.review?.status === 'REJECTED';
  const saved =
    storedHeader?.review || storedHeader?.supersededBy
      ? describeApproval(storedHeader)
      : storedHeader
        ? 'Saved'
        : 'Not saved';
  return (
    <>
      <strong>{describeCounts(plan)}</strong>
      {verdict && <VerdictWord verdict={verdict} />}
      {warnings > 0 && (
        <button
          className="sp-missed"
          aria-label={`Show ${countOf(warnings, 'warning')}`}
          onClick={() => run('setView', { tab: 'Plan' })}
        >
          ⚠ {warnings}
        </button>
      )}
      <span className={isWithdrawn ? 'sp-withdrawn' : 'sp-muted'}>{saved}</span>
      {verdict && <VerdictCaveats verdict={verdict} />}
    </>
  );
}

/** The two buttons that a first plan needs, and where the plan stands. */
export function Actions(): React.ReactElement {
  const { session, state, derived, run } = usePanel();
  const {
    search: { optimizing },
    review: { pendingSave },
  } = state;
  const isSaving = (pendingSave !== null && !pendingSave.failure) || state.contouring.isStoring;
  const hasOnlyContours = !derived.seeds.length && hasUnsavedContours(state);
  return (
    <header>
      <div className="sp-row sp-even">
        <button
          className="sp-primary"
          // The second click of a double click must not stop what the first began.
          onClick={({ detail }) =>
            (detail < 2 || !optimizing) && run(optimizing ? 'stop' : 'optimize')
          }
          disabled={!state.study.structures && !state.study.structuresProblem}
        >
          {optimizing ? 'Stop' : 'Optimize'}
        </button>
        <button
          className="sp-secondary"
          onClick={() => run(hasOnlyContours ? 'saveContours' : 'save')}
          disabled={!(derived.seeds.length || hasOnlyContours) || isSaving || optimizing !== null}
        >
          {isSaving
            ? 'Saving…'
            : hasPacs(session)
              ? 'Save to PACS'
              : hasOnlyContours
                ? 'Download contours'
                : 'Download plan'}
        </button>
      </div>
      {optimizing ? (
        <div>
          <progress aria-label="Progress" value={optimizing.fraction} />
          <Drawing
            markup={convergenceChart(
              optimizing.best?.run?.convergence ?? [],
              ON_DARK.parts.rectum,
              { width: 340, height: 126 }
            )}
          />
        </div>
      ) : (
        <p className="sp-status" role="status">
          <Status />
        </p>
      )}
    </header>
  );
}
