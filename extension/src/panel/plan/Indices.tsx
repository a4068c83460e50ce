import * as React from 'react';
import { formatIndex, type GoalName, type IndexResult } from '@core/evaluate';
import { verdictOf } from '@core/report';
import { fieldAt } from '@core/settings';
import { usePanel } from '../context';
import { NumberField } from '../controls/NumberField';
import { Table } from '../controls/Table';
import { useChangeSettings } from '../settings/useSettings';

/** "Target + margin" is too long for the panel. */
export function shortLabel({ part, name, label }: IndexResult): string {
  return part === 'grownTarget' ? `Target+m ${name}` : label;
}

/** Dose goals are kept as a share of the prescription, and shown in Gy beside the index. */
function Goal({
  index,
  name,
  bound,
}: {
  index: IndexResult;
  name: GoalName;
  bound: string;
}): React.ReactElement {
  const { goals, prescriptionGy } = usePanel().state.work.settings;
  const change = useChangeSettings();
  const scale = index.unit === 'Gy' ? prescriptionGy / 100 : 1;
  const { min = 0, max = 0 } = fieldAt(`goals.${name}`) ?? {};
  return (
    <NumberField
      bare
      label={`${index.label} ${bound} (${index.unit})`}
      decimals={index.decimals}
      range={[min * scale, max * scale]}
      value={goals[name] * scale}
      commit={value => change({ goals: { [name]: value / scale } })}
    />
  );
}

export function Indices({ indices }: { indices: IndexResult[] }): React.ReactElement {
  const rows = indices
    .filter(index => index.goal)
    .map(index => [
      shortLabel(index),
      formatIndex(index, index.value),
      <span key="goal" className="sp-goal">
        {index.minGoal && index.maxGoal ? '' : index.minGoal ? '≥' : '≤'}
        {index.minGoal && <Goal index={index} name={index.minGoal} bound="at least" />}
        {index.minGoal && index.maxGoal && '–'}
        {index.maxGoal && <Goal index={index} name={index.maxGoal} bound="at most" />}
      </span>,
      <span key="verdict" className={index.met ? 'sp-met' : 'sp-missed'}>
        {verdictOf(index)}
      </span>,
    ]);
  return (
    <Table
      label="Indices"
      className="sp-indices"
      header={['Index', 'Value', 'Goal', '']}
      rows={rows}
    />
  );
}
