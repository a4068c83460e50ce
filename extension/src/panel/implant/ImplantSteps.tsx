import * as React from 'react';
import type { PlanUnderWay } from '@core/implant';
import { describeProgress, describeTray } from '@core/report';
import { currentNeedleOf, proposalOf } from '../../service/underWay';
import { usePanel } from '../context';
import { Checkbox } from '../controls/Checkbox';
import { UndoRedo } from '../controls/UndoRedo';
import { DoseSoFar } from './DoseSoFar';
import styles from './implant.css';
import { NeedleStep } from './NeedleStep';
import { Proposal } from './Proposal';

/** The Needles tab during an implant. `children` stand below, unless a replan awaits a decision. */
export function ImplantSteps({
  plan,
  children,
}: React.PropsWithChildren<{ plan: PlanUnderWay }>): React.ReactElement | null {
  const { session, derived, run } = usePanel();
  const { anatomy } = derived;
  if (!anatomy) return null;
  const proposal = proposalOf(session);
  const needle = currentNeedleOf(session);
  const tray = describeTray(plan);
  return (
    <>
      <style>{styles}</style>
      {proposal ? (
        <Proposal proposal={proposal} />
      ) : (
        <>
          <div className="sp-row sp-spread">
            <strong>{describeProgress(plan)}</strong>
            <span className="sp-row">
              <UndoRedo />
            </span>
          </div>
          {needle ? (
            <NeedleStep plan={plan} needle={needle} />
          ) : (
            <p>
              Every needle is in. Press Replan to see whether a further needle would help, and then
              save the plan.
            </p>
          )}
          <DoseSoFar plan={plan} anatomy={anatomy} />
        </>
      )}
      <Checkbox
        label="Loaded needles only"
        title="Replan may move a loaded needle or leave it out, but asks for no new one."
        checked={plan.settings.rules.onlyLoadedNeedles}
        change={onlyLoadedNeedles => {
          run('changeSettings', { changes: { rules: { onlyLoadedNeedles } } });
          if (proposal) run('replan');
        }}
      />
      {!proposal && tray && <p className="sp-muted">{tray}</p>}
      {!proposal && children}
    </>
  );
}
