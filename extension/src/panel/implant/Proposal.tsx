import * as React from 'react';
import { REPLAN_HEADER, REPLAN_NOTE } from '@core/report';
import type { ReplanProposal } from '../../worker/worker';
import { usePanel } from '../context';
import { Table } from '../controls/Table';

/** Carrying on beside the new plan. The advised one has the focus, so that Enter takes it. */
export function Proposal({ proposal }: { proposal: ReplanProposal }): React.ReactElement {
  const { state, run } = usePanel();
  const { advice, reason, rows, changes } = proposal;
  const advised = React.useRef<HTMLButtonElement>(null);
  const isBusy = state.search.optimizing !== null;
  React.useEffect(() => advised.current?.focus(), [proposal, isBusy]);
  const choice = (
    isAdvised: boolean,
    label: string,
    command: 'carryOn' | 'acceptReplan'
  ): React.ReactElement => (
    <button
      ref={isAdvised ? advised : undefined}
      className={isAdvised ? 'sp-secondary' : undefined}
      // The key that pressed Replan may still be down.
      onKeyDown={event => event.key === 'Enter' && event.repeat && event.preventDefault()}
      onClick={() => run(command)}
    >
      {label}
    </button>
  );
  return (
    <section className="sp-proposal" aria-label="Replan">
      <p role="status">
        <strong>{reason}</strong>
      </p>
      <div className="sp-row sp-even">
        {choice(advice === 'carry-on', 'Carry on', 'carryOn')}
        {changes.length > 0 && choice(advice === 'replan', 'Take the new plan', 'acceptReplan')}
      </div>
      <Table label="Carrying on and the new plan" header={REPLAN_HEADER} rows={rows} />
      {changes.length > 0 && (
        <Table
          label="Changes"
          className="sp-changes"
          header={['Needle', 'Change in the new plan']}
          rows={changes.map(({ needle, instruction }) => [String(needle), instruction])}
        />
      )}
      <p className="sp-muted">{REPLAN_NOTE}</p>
    </section>
  );
}
