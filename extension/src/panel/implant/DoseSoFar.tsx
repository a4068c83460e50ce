import * as React from 'react';
import type { Anatomy } from '@core/anatomy';
import { fixed } from '@core/base';
import { createEvaluator, type Displacement, type Spread } from '@core/evaluate';
import type { PlanUnderWay } from '@core/implant';
import { usePanel } from '../context';
import { Table } from '../controls/Table';

/** The indices that are followed during an implant, each with its expected figure where there is one. */
const FOLLOWED: Record<string, ((displacement: Displacement) => Spread | null) | undefined> = {
  target_v100Percent: ({ v100Percent }) => v100Percent,
  ptv_v100Percent: ({ ptvV100Percent }) => ptvV100Percent,
  target_d90Gy: ({ d90Gy }) => d90Gy,
  urethra_d10Gy: ({ urethraD10Gy }) => urethraD10Gy,
  rectum_v100Cc: undefined,
};

export function DoseSoFar({
  plan,
  anatomy,
}: {
  plan: PlanUnderWay;
  anatomy: Anatomy;
}): React.ReactElement {
  const { evaluation, displacement } = usePanel().derived;
  const evaluate = React.useMemo(() => createEvaluator(anatomy), [anatomy]);
  const soFar = React.useMemo(
    () => evaluate({ ...plan, needles: plan.needles.filter(needle => needle.implanted) }),
    [evaluate, plan]
  );
  const rows = (evaluation?.indices ?? []).flatMap((index, i) => {
    if (!(index.id in FOLLOWED)) return [];
    const spreadOf = FOLLOWED[index.id];
    const expected = displacement ? fixed(spreadOf?.(displacement)?.mean, index.decimals) : '…';
    const atEnd = (
      <span
        className={index.met === false ? 'sp-missed' : undefined}
        title={index.goal && `Goal: ${index.goal}`}
      >
        {index.met === false && '✗ '}
        {fixed(index.value, index.decimals)}
      </span>
    );
    const name = `${index.label} (${index.unit})`;
    return [
      [name, fixed(soFar.indices[i].value, index.decimals), atEnd, spreadOf ? expected : '–'],
    ];
  });
  return (
    <>
      <Table
        label="Dose so far and at the end"
        header={['', 'So far', 'Planned', 'Expected']}
        rows={rows}
      />
      <p className="sp-muted">
        Planned: the remaining needles go exactly as planned. Expected: they have the usual errors.
      </p>
    </>
  );
}
