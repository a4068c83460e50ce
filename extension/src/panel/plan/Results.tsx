import * as React from 'react';
import { formatIndex, type Displacement, type Evaluation } from '@core/evaluate';
import { afterImplant, type Plan } from '@core/implant';
import {
  convergenceChart,
  describeDifferences,
  describeDisplacement,
  displacementRows,
  describeSeedsAboveBase,
  describeStrengths,
  dvhChart,
  hasMixedStrengths,
  ON_DARK,
} from '@core/report';
import { usePanel } from '../context';
import { Drawing } from '../controls/Drawing';
import { Table } from '../controls/Table';
import { Indices } from './Indices';

export const DVH_SIZE = { width: 368, height: 150 };

interface Evaluated {
  plan: Plan;
  evaluation: Evaluation;
}

/** The displacement that is shaded on the DVH, if any is. */
function useBand(): Displacement | null {
  const { state, derived } = usePanel();
  return state.view.showDisplacement && !derived.storedDoseDvhs ? derived.displacement : null;
}

/** The indices and the DVH. */
export function Results({ plan, evaluation }: Evaluated): React.ReactElement {
  const {
    session,
    derived: { doseComparison, storedDoseDvhs },
  } = usePanel();
  const band = useBand();
  const aboveBase = describeSeedsAboveBase(plan, session.requireAnatomy());
  return (
    <>
      <Indices indices={evaluation.indices} />
      <Drawing
        markup={dvhChart({
          anatomy: session.requireAnatomy(),
          dvhs: evaluation.dvhs,
          prescriptionGy: plan.settings.prescriptionGy,
          other: storedDoseDvhs,
          displacement: band,
          palette: ON_DARK,
          size: DVH_SIZE,
        })}
      />
      {storedDoseDvhs && (
        <p className="sp-muted">
          Dashed: the stored RT Dose.{' '}
          {doseComparison
            ? describeDifferences(doseComparison)
            : 'It is not the dose of the current plan.'}
        </p>
      )}
      {hasMixedStrengths(plan) && <p>The strengths are mixed: {describeStrengths(plan)}.</p>}
      {aboveBase && <p>{aboveBase}</p>}
      {session.requireAnatomy().notes.map(note => (
        <p key={note} className="sp-muted">
          {note}
        </p>
      ))}
    </>
  );
}

/** What few need to see each time. */
export function FurtherResults({ plan, evaluation }: Evaluated): React.ReactElement {
  const { displacement } = usePanel().derived;
  const band = useBand();
  const others = evaluation.indices
    .filter(index => !index.goal)
    .map(index => [index.label, formatIndex(index, index.value)]);
  return (
    <>
      {!afterImplant(plan) && (
        <>
          <h3>If needles are displaced</h3>
          {displacement ? (
            <>
              <Table
                label="Displacement"
                header={['Index', 'Mean', '5th–95th percentile']}
                rows={displacementRows(displacement)}
              />
              <p className="sp-muted">
                {describeDisplacement(displacement, plan)}{' '}
                {band && 'The same percentiles are shaded on the DVH.'}
              </p>
            </>
          ) : (
            <p className="sp-muted sp-waiting">Simulating…</p>
          )}
        </>
      )}
      <details>
        <summary>More indices</summary>
        <Table label="More indices" header={['Index', 'Value']} rows={others} />
      </details>
      {plan.kind === 'template' && plan.run && (
        <details>
          <summary>Convergence</summary>
          <Drawing
            markup={convergenceChart(plan.run.convergence, ON_DARK.parts.rectum, {
              width: 340,
              height: 126,
            })}
          />
        </details>
      )}
    </>
  );
}
