import * as React from 'react';
import { formatIndex, type Evaluation } from '@core/evaluate';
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

export const DVH_SIZE = { width: 340, height: 165 };

export function Results({
  plan,
  evaluation,
}: {
  plan: Plan;
  evaluation: Evaluation;
}): React.ReactElement {
  const {
    session,
    state,
    derived: { displacement, doseComparison, storedDoseDvhs },
  } = usePanel();
  const band = state.view.showDisplacement && !storedDoseDvhs ? displacement : null;
  const aboveBase = describeSeedsAboveBase(plan, session.requireAnatomy());
  const others = evaluation.indices
    .filter(index => !index.goal)
    .map(index => [index.label, formatIndex(index, index.value)]);
  return (
    <>
      <Indices indices={evaluation.indices} />
      {hasMixedStrengths(plan) && <p>The strengths are mixed: {describeStrengths(plan)}.</p>}
      {aboveBase && <p>{aboveBase}</p>}
      {session.requireAnatomy().notes.map(note => (
        <p key={note} className="sp-muted">
          {note}
        </p>
      ))}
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
