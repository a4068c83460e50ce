import * as React from 'react';
import { InputError, LIMITS } from '@core/base';
import { describeSeeds } from '@core/workflow';
import { implantedCountOf } from '../../commands/findSeeds';
import { foundPlanOf, hasCt } from '../../service/implant';
import { usePanel } from '../context';
import { NumberField } from '../controls/NumberField';
import { ConfirmAssumed } from '../plan/ConfirmAssumed';
import { SettingField } from '../settings/SettingField';
import { PrePlanChoice } from './Comparisons';

export function FindSeeds(): React.ReactElement {
  const { session, state, derived, run } = usePanel();
  const { finding } = state.postImplant;
  const plan = foundPlanOf(session);
  const setCount = (count: number): void => {
    if (!Number.isInteger(count)) throw new InputError('Seeds implanted must be a whole number.');
    run('setImplantedCount', { count });
  };
  return (
    <>
      <h3>What was implanted</h3>
      {!plan && <PrePlanChoice />}
      <p>
        {describeSeeds(state.work.settings)}.{' '}
        <button className="sp-link" onClick={() => run('setView', { tab: 'Plan' })}>
          Change
        </button>
      </p>
      <ConfirmAssumed />
      <NumberField
        label="Seeds implanted"
        title="Optional. It is compared with the number found, and does not change which seeds are found."
        range={[1, LIMITS.seeds]}
        value={implantedCountOf(session)}
        commit={setCount}
        clear={() => run('setImplantedCount', { count: null })}
      />
      <SettingField path="order.implantDate" />
      {hasCt(session) && (
        <div className="sp-row sp-finding">
          <button
            className={plan ? undefined : 'sp-primary'}
            disabled={!derived.anatomy}
            onClick={({ detail }) =>
              finding === null ? run('findSeeds') : detail < 2 && run('stopFinding')
            }
          >
            {finding !== null
              ? 'Stop'
              : plan?.detection?.isOurs
                ? 'Find seeds again'
                : 'Find seeds'}
          </button>
          {finding !== null && <progress aria-label="Finding seeds" value={finding} />}
        </div>
      )}
    </>
  );
}
