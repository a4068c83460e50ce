import * as React from 'react';
import { seedModelOf } from '@core/settings';
import { habitsInUse } from '../../commands/clinic';
import { usePanel } from '../context';

/** Says which values came from an earlier study, so that none passes for this patient's own. */
export function Remembered(): React.ReactElement | null {
  const { session, state, run } = usePanel();
  const { seeds, probeToFirstRowMm } = habitsInUse(session);
  const values = [
    seeds &&
      `${seedModelOf(state.work.settings).name}, ${seeds.strengthU} U, ${seeds.prescriptionGy} Gy`,
    probeToFirstRowMm !== undefined && `probe to first row ${probeToFirstRowMm} mm`,
  ].filter(Boolean);
  return values.length ? (
    <p className="sp-muted" role="note">
      Remembered by this browser: {values.join('; ')}.{' '}
      <button className="sp-link" onClick={() => run('forgetHabits')}>
        Forget
      </button>
    </p>
  ) : null;
}
