import { needleAt, type Needle } from '@core/implant';
import type { ReplanProposal } from '../worker/worker';
import type { Session } from './Session';

/** The last replan's result, for as long as the plan and the structures are those that it was made for. */
export function proposalOf({ state, derived }: Session): ReplanProposal | null {
  const { replan } = state.search;
  return replan?.plan === derived.plan && replan.anatomy === derived.anatomy
    ? replan.proposal
    : null;
}

/** The needle in the chosen hole, or else the first that is still to go in. */
export function currentNeedleOf({ state, derived: { needles } }: Session): Needle | undefined {
  const { selected } = state.view;
  return (selected && needleAt(needles, selected)) ?? needles.find(needle => !needle.implanted);
}
