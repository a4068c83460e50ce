import * as React from 'react';
import { isUrethraInGland } from '@core/anatomy';
import { fixed } from '@core/base';
import { formatShare, boundScale, formatIndex, type IndexResult } from '@core/evaluate';
import { changeBound, type Bound, type Goal } from '@core/goals';
import { afterImplant } from '@core/implant';
import { glandIndicesWithinPtv, verdictOf } from '@core/report';
import { BOUND_WORDS, fieldAt } from '@core/settings';
import { usePanel } from '../context';
import { NumberField } from '../controls/NumberField';
import { Table } from '../controls/Table';
import { useChangeSettings } from '../settings/useSettings';
import { OwnGoals } from './OwnGoals';

/** "Target + margin" and "Urethra in gland" are too long for the panel. */
export function shortLabel({ structure, name, label }: IndexResult): string {
  if (isUrethraInGland(structure)) return `Urethra* ${name}`;
  return structure.label.endsWith(' + margin')
    ? `${structure.label.replace(' + margin', '+m')} ${name}`
    : label;
}

/** Dose goals are kept as a share of the prescription, and shown in Gy beside the index. */
function BoundField({
  index,
  goal,
  bound,
}: {
  index: IndexResult;
  goal: Goal;
  bound: Bound;
}): React.ReactElement | null {
  const { settings } = usePanel().state.work;
  const change = useChangeSettings();
  const value = goal[bound];
  if (value === null) return null;
  const scale = boundScale(goal, settings.prescriptionGy);
  const { min = 0, max = Infinity } = fieldAt(`${goal.group}.${goal.keys[bound]}`) ?? {};
  return (
    <NumberField
      bare
      label={`${index.label} ${BOUND_WORDS[bound]} (${index.unit})`}
      decimals={index.decimals}
      range={[min * scale, max * scale]}
      value={value * scale}
      commit={typed => change(changeBound(settings, goal, bound, typed / scale))}
    />
  );
}

function Bounds({ index, goal }: { index: IndexResult; goal: Goal }): React.ReactElement {
  return (
    <span className="sp-goal">
      {goal.min === null ? '≤' : goal.max === null && '≥'}
      <BoundField index={index} goal={goal} bound="min" />
      {goal.min !== null && goal.max !== null && '–'}
      <BoundField index={index} goal={goal} bound="max" />
    </span>
  );
}

/** The target's own coverage where the goals are on a PTV, and what is left of it when needles miss their mark. */
function Coverage(): React.ReactElement | null {
  const { anatomy, plan, evaluation, displacement } = usePanel().derived;
  if (!anatomy || !plan || !evaluation) return null;
  const { ptv, target } = evaluation.metrics;
  return (
    <p className="sp-coverage">
      {ptv && (
        <span>
          {anatomy.target.label} V100: {fixed(target.v100Percent, 1)} %
          {glandIndicesWithinPtv(anatomy, evaluation).map(
            index =>
              `, ${index.structure.id === anatomy.target.id ? index.name : index.label}: ${formatIndex(index, index.value)}`
          )}
        </span>
      )}
      {!afterImplant(plan) && (
        <span title="The mean over simulated implants whose needles miss their mark">
          {anatomy.target.label} V100, displaced:{' '}
          {displacement ? `${fixed(displacement.v100Percent.mean, 1)} %` : '…'}
        </span>
      )}
    </p>
  );
}

export function Indices({ indices }: { indices: IndexResult[] }): React.ReactElement {
  const { prescriptionGy } = usePanel().state.work.settings;
  const rows = indices
    .filter(index => index.goal)
    .map(index => [
      <span key="name" title={index.label}>
        {shortLabel(index)}
      </span>,
      formatIndex(index, index.value),
      <small key="share">{formatShare(index, index.value, prescriptionGy)}</small>,
      index.judgedBy && <Bounds key="goal" index={index} goal={index.judgedBy} />,
      <span key="verdict" className={index.met ? 'sp-met' : 'sp-missed'}>
        {verdictOf(index)}
      </span>,
    ]);
  return (
    <>
      <Table
        label="Indices"
        className="sp-indices"
        header={['Index', 'Value', 'of Rx', 'Goal', '']}
        rows={rows}
      />
      {indices.some(index => isUrethraInGland(index.structure)) && (
        <p className="sp-muted">* The part within the gland.</p>
      )}
      <div className="sp-below">
        <Coverage />
        <OwnGoals />
      </div>
    </>
  );
}
