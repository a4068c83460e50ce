import * as React from 'react';
import { fixed } from '@core/base';
import { formatIndex } from '@core/evaluate';
import { holeLabel, isUnderWay, retractionMm, sameHole, type Template } from '@core/implant';
import { describeOffset, RETRACTION_CONVENTION } from '@core/report';
import { mirrorsEdits } from '../../commands/edit';
import { usePanel } from '../context';
import { Checkbox } from '../controls/Checkbox';
import { UndoRedo } from '../controls/UndoRedo';
import { Table } from '../controls/Table';
import { ImplantSteps } from '../implant/ImplantSteps';
import { shortLabel } from '../plan/Indices';
import { HoleEditor } from './HoleEditor';
import { TemplateMap } from './TemplateMap';

const HEADLINE_GOALS = [
  'targetV100MinPercent',
  'targetD90MinPercent',
  'targetV150MaxPercent',
  'urethraD10MaxPercent',
];

function NeedleTable({ template }: { template: Template }): React.ReactElement {
  const {
    state: {
      work,
      view: { selected },
    },
    derived: { needles, violations },
    run,
  } = usePanel();
  const rows = needles.map(needle => [
    <button
      key="choose"
      className="sp-link"
      aria-pressed={selected !== null && sameHole(selected, needle)}
      onClick={() => run('selectHole', { hole: needle })}
    >
      {needle.number}: {holeLabel(template, needle)}
    </button>,
    `${fixed(retractionMm(template, needle), 1)} mm`,
    needle.planes.length,
    [
      violations.some(violation => violation.needle === needle) && '! breaks a rule',
      needle.implanted ? 'implanted' : needle.locked && 'locked',
      needle.strengthU !== work.settings.strengthU && `${needle.strengthU} U`,
      describeOffset(needle),
    ]
      .filter(Boolean)
      .join('; '),
  ]);
  return (
    <Table
      label="Needles"
      className="sp-needles"
      header={['Needle', 'Retraction', 'Seeds', '']}
      rows={rows}
    />
  );
}

export function NeedlesTab(): React.ReactElement {
  const {
    session,
    state: {
      view: { selected },
    },
    derived: { template, plan, evaluation, stage, needles },
    run,
  } = usePanel();
  const list = React.useRef<HTMLDivElement>(null);
  React.useEffect(() => {
    list.current?.querySelector('[aria-pressed="true"]')?.scrollIntoView({ block: 'nearest' });
  }, [selected]);
  if (!template)
    return (
      <p className="sp-muted">
        The template appears when the structures can be used. See the Plan tab.
      </p>
    );
  if (isUnderWay(plan))
    return (
      <ImplantSteps plan={plan}>
        <TemplateMap template={template} />
        <details>
          <summary>Change the chosen hole by hand</summary>
          {selected && <HoleEditor template={template} hole={selected} />}
        </details>
        <NeedleTable template={template} />
      </ImplantSteps>
    );
  return (
    <div className="sp-fill">
      <div className="sp-headline">
        {evaluation?.indices
          .filter(({ judgedBy }) =>
            HEADLINE_GOALS.includes(judgedBy?.keys.min ?? judgedBy?.keys.max ?? '')
          )
          .map(index => (
            <span key={index.label}>
              <small>{shortLabel(index)}</small>
              {formatIndex(index, index.value)}
              {index.met === false && (
                <b className="sp-missed" title="Goal missed">
                  {' '}
                  ✗
                </b>
              )}
            </span>
          ))}
      </div>
      <TemplateMap template={template} />
      {selected ? (
        <HoleEditor template={template} hole={selected} />
      ) : (
        <p className="sp-muted">
          Choose a hole to load, lock or block it. Edit Seeds in the toolbar does the same on the
          image.
        </p>
      )}
      <div className="sp-row">
        <UndoRedo />
        <Checkbox
          label="Mirror edits"
          title="Makes each edit on the other side of the template's midline too."
          checked={mirrorsEdits(session)}
          change={checked => run('setView', { mirror: checked })}
        />
        {stage === 'draft' && needles.length > 0 && (
          <button onClick={() => run('startImplant')}>Start implant</button>
        )}
      </div>
      <div className="sp-list" ref={list}>
        {plan && (
          <>
            <NeedleTable template={template} />
            <p className="sp-muted">
              {RETRACTION_CONVENTION} Optimize plans around a locked needle.
            </p>
          </>
        )}
      </div>
    </div>
  );
}
