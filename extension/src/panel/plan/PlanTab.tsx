import { structureIn } from '@core/anatomy';
import * as React from 'react';
import { describeGuess } from '@core/implant';
import { dvhChart, ON_DARK } from '@core/report';
import { usePanel } from '../context';
import { Checkbox } from '../controls/Checkbox';
import { SurrogateUrethra } from './SurrogateUrethra';
import { Drawing } from '../controls/Drawing';
import { SeedsLink } from '../seeds/SeedsLink';
import { SettingField } from '../settings/SettingField';
import { StoredObjects } from '../StoredObjects';
import { ConfirmAssumed } from './ConfirmAssumed';
import { Facts } from './Facts';
import { LooseOrStranded } from './LooseOrStranded';
import { OwnGoals } from './OwnGoals';
import styles from './plan.css';
import { Remembered } from './Remembered';
import { DVH_SIZE, FurtherResults, Results } from './Results';
import { Source } from './Source';
import { Structures } from './Structures';

export function PlanTab(): React.ReactElement {
  const { state, derived, run } = usePanel();
  const { anatomy, plan, evaluation, template, storedDoseDvhs } = derived;
  const { settings } = state.work;
  const guess = template && describeGuess(settings);
  const guessNote = guess && (
    <p className="sp-muted">
      {guess}{' '}
      <button className="sp-link" onClick={() => run('setView', { tab: 'Settings' })}>
        Register it
      </button>
    </p>
  );
  return (
    <>
      <style>{styles}</style>
      <ConfirmAssumed />
      {plan && evaluation && (
        <>
          <Results plan={plan} evaluation={evaluation} />
          <Facts />
          <h3>Structures and seeds</h3>
        </>
      )}
      <LooseOrStranded />
      <Structures />
      <SurrogateUrethra />
      {anatomy && !structureIn(anatomy, 'urethra') && (
        <Checkbox
          label="Plan without a urethra"
          checked={settings.structures.allowNoUrethra}
          change={allowNoUrethra =>
            run('changeSettings', { changes: { structures: { allowNoUrethra } } })
          }
        />
      )}
      <Source />
      <Remembered />
      <SeedsLink />
      {guessNote}
      {(settings.rules.onlyLoadedNeedles || derived.needles.some(needle => needle.locked)) && (
        <SettingField path="rules.onlyLoadedNeedles" />
      )}
      {plan && evaluation ? (
        <FurtherResults plan={plan} evaluation={evaluation} />
      ) : (
        <>
          <Facts />
          <OwnGoals />
          {anatomy && storedDoseDvhs && (
            <>
              <h3>Stored RT Dose</h3>
              <Drawing
                markup={dvhChart({
                  anatomy,
                  dvhs: storedDoseDvhs,
                  prescriptionGy: settings.prescriptionGy,
                  palette: ON_DARK,
                  size: DVH_SIZE,
                })}
              />
              <p className="sp-muted">
                Isodose levels are shares of the prescription above. What lies outside the dose grid
                counts as getting no dose.
              </p>
            </>
          )}
          <StoredObjects />
        </>
      )}
    </>
  );
}
