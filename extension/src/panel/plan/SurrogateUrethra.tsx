import * as React from 'react';
import { structureIn } from '@core/anatomy';
import { usePanel } from '../context';

/** Offered only where no urethra is contoured. */
export function SurrogateUrethra(): React.ReactElement | null {
  const { state, derived, run } = usePanel();
  const { anatomy } = derived;
  const isOn = state.work.settings.structures.surrogateUrethra;
  if (!anatomy || (structureIn(anatomy, 'urethra') && !isOn)) return null;
  return (
    <div className="sp-row">
      <button
        aria-pressed={isOn}
        onClick={() =>
          run('changeSettings', { changes: { structures: { surrogateUrethra: !isOn } } })
        }
      >
        Surrogate urethra
      </button>
      <span className="sp-muted">a modelled tube through the gland</span>
    </div>
  );
}
