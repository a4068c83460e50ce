import * as React from 'react';
import { DOSE_SETTINGS } from '@core/implant';
import { usePanel } from '../context';

export function ConfirmAssumed(): React.ReactElement | null {
  const { state, run } = usePanel();
  const { plan, settings } = state.work;
  const assumed = DOSE_SETTINGS.filter(key => plan?.assumptions?.[key]);
  const changes = Object.fromEntries(assumed.map(key => [key, settings[key]]));
  return assumed.length ? (
    <div className="sp-row">
      <button onClick={() => run('changeSettings', { changes })}>Confirm what is assumed</button>
    </div>
  ) : null;
}
