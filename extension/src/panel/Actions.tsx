import * as React from 'react';
import { convergenceChart, describeCounts, ON_DARK } from '@core/report';
import { hasUnsavedContours } from '../contouring/stored';
import { hasPacs } from '../pacs/request';
import { countOf } from '@core/base';
import { describeApproval, findApprovalStatus } from '@core/case';
import { whyNoDose, STAGES } from '@core/implant';
import { assessmentOf, warningsOf } from '../service/assessment';
import { usePanel } from './context';
import { Drawing } from './controls/Drawing';
import { VerdictCaveats, VerdictWord } from './VerdictLine';

function NoPlan(): React.ReactElement {
  const { state, derived, run } = usePanel();
  const { structures, structuresProblem } = state.study;
  if (whyNoDose(derived.plan))
    return (
      <button className="sp-link" onClick={() => run('setView', { tab: 'Seeds' })}>
        No dose until the {derived.seeds.length} seeds are reviewed
      </button>
    );
  if (state.work.plan)
    return <span className="sp-muted">The plan is kept until its structures are usable</span>;
  if (!structures && !structuresProblem)
    return <span className="sp-muted">Loading the structures…</span>;
  return (
    <span className="sp-muted">
      {derived.patientCase.plans.length ? 'No plan is open' : 'No plan yet'}
    </span>
  );
}

function Status(): React.ReactElement {
  const { session, derived, run } = usePanel();
  const result = assessmentOf(session);
  if (!result) return <NoPlan />;
  const { plan, verdict, header } = result;
  const warnings = warningsOf(session).length;
  const approval = findApprovalStatus(header);
  const isWithdrawn = approval === 'rejected' || approval === 'superseded';
  const saved =
    approval !== 'unapproved'
      ? describeApproval(header)
      : derived.storedHeader
        ? 'Saved'
        : 'Not saved';
  return (
    <>
      <strong>{describeCounts(plan)}</strong>
      <VerdictWord verdict={verdict} />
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
      <VerdictCaveats verdict={verdict} />
    </>
  );
}

const MAIN_LABELS = { optimize: 'Optimize', startImplant: 'Start implant', replan: 'Replan' };

/** The main action of the plan's stage. */
function MainButton(): React.ReactElement {
  const { state, derived, run } = usePanel();
  const { optimizing } = state.search;
  const { mainAction } = STAGES[derived.stage];
  if (mainAction === 'reviewSeeds')
    return (
      <button className="sp-primary" onClick={() => run('stepUncertainSpot', { by: 1 })}>
        Review seeds
      </button>
    );
  const command =
    mainAction === 'startImplant' || mainAction === 'replan' ? mainAction : 'optimize';
  return (
    <>
      <button
        className="sp-primary"
        // The second click of a double click must not stop what the first began.
        onClick={({ detail }) => (detail < 2 || !optimizing) && run(optimizing ? 'stop' : command)}
        disabled={!state.study.structures && !state.study.structuresProblem}
      >
        {optimizing ? 'Stop' : MAIN_LABELS[command]}
      </button>
      {command === 'startImplant' && !optimizing && (
        <button
          className="sp-secondary"
          title="Makes a new draft. The approved plan does not change."
          onClick={() => run('optimize')}
        >
          Optimize
        </button>
      )}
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
        <MainButton />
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
