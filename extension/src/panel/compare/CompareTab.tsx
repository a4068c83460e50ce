import * as React from 'react';
import { formatIndex, indexValue, type Evaluation } from '@core/evaluate';
import { needleCountOf, seedsOf, type Plan } from '@core/implant';
import { dvhChart, ON_DARK, describeStrengths } from '@core/report';
import { seedModelOf } from '@core/settings';
import { describeEntry } from '../../commands/open';
import { usePanel } from '../context';
import { Drawing } from '../controls/Drawing';
import { FileButton } from '../controls/FileButton';
import { Select } from '../controls/Select';
import { Table } from '../controls/Table';
import { WarningList } from '../Messages';
import { DVH_SIZE } from '../plan/Results';
import { TradeOff } from './TradeOff';

type Side = [Plan, Evaluation];

function SideBySide({ sides }: { sides: [Side, Side] }): React.ReactElement {
  const anatomy = usePanel().session.requireAnatomy();
  const [[plan, evaluation], [other, otherEvaluation]] = sides;
  const fact = (name: string, value: (of: Plan) => string | number): React.ReactNode[] => [
    name,
    value(plan),
    value(other),
  ];
  const rows = [
    fact('Seeds', of => seedsOf(of).length),
    fact('Needles', of => needleCountOf(of) ?? 'not stated'),
    fact('Source', of => `${seedModelOf(of.settings).isotope}, ${describeStrengths(of)}`),
    fact('Prescription', ({ settings }) => `${settings.prescriptionGy} Gy`),
    ...evaluation.indices.map(index => [
      index.label,
      ...sides.map(([{ settings }, { dvhs }]) =>
        formatIndex(index, indexValue(index, dvhs, settings.prescriptionGy))
      ),
    ]),
  ];
  return (
    <>
      <Drawing
        markup={dvhChart({
          anatomy,
          dvhs: evaluation.dvhs,
          other: otherEvaluation.dvhs,
          prescriptionGy: plan.settings.prescriptionGy,
          palette: ON_DARK,
          size: DVH_SIZE,
        })}
      />
      <Table label="Comparison" header={['', 'Current (solid)', 'Other (dashed)']} rows={rows} />
      <p className="sp-muted">
        Both are computed on the structures shown, each against its own prescription.
      </p>
    </>
  );
}

export function OtherPlanChoice(): React.ReactElement {
  const { state, derived, run } = usePanel();
  const ownUid = derived.reviewedHeader?.sopInstanceUid;
  const { entries } = state.study;
  const { kept, compared } = state.comparison;
  const options: [string, string][] = [
    ['', 'None'],
    ...kept.map(({ label }, index): [string, string] => [`kept-${index}`, label]),
    ...entries
      .filter(
        entry => entry.kind === 'RTPLAN' && (entry.uid !== ownUid || entry.uid === compared?.key)
      )
      .map((entry): [string, string] => [entry.uid, describeEntry(entry)]),
  ];
  return (
    <Select
      label="Other plan"
      value={compared?.key ?? ''}
      options={options}
      choose={key => run('compareWith', { key })}
    />
  );
}

export function CompareTab(): React.ReactElement {
  const {
    state: {
      comparison: { compared },
    },
    derived: { plan, evaluation, comparedEvaluation },
    run,
  } = usePanel();
  return (
    <>
      <TradeOff />
      <h3>Two plans</h3>
      <OtherPlanChoice />
      <div className="sp-row">
        <button disabled={!plan} onClick={() => run('keepPlan')}>
          Keep this plan to compare with
        </button>
        <FileButton
          label="Compare with a seed list"
          kind="csv"
          take={file => run('compareWithSeedList', { file })}
        />
      </div>
      <WarningList warnings={compared?.warnings ?? []} />
      {compared && !plan && <p className="sp-muted">Make or open a plan to compare it with.</p>}
      {plan && evaluation && compared && comparedEvaluation && (
        <SideBySide
          sides={[
            [plan, evaluation],
            [compared.plan, comparedEvaluation],
          ]}
        />
      )}
    </>
  );
}
