import * as React from 'react';
import { hasCt } from '../../service/implant';
import { usePanel } from '../context';

/** The way from a CT to the Seeds tab, which is otherwise there only for found seeds. */
export function SeedsLink(): React.ReactElement | null {
  const { session, state, run } = usePanel();
  if (state.work.plan?.kind === 'found' || !hasCt(session)) return null;
  return (
    <p>
      Is this a CT after the implant?{' '}
      <button className="sp-link" onClick={() => run('setView', { tab: 'Seeds' })}>
        Find its seeds
      </button>
    </p>
  );
}
