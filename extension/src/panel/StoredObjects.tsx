import * as React from 'react';
import { describeApproval, findSuccessor } from '@core/case';
import { displayDateTime } from '@core/dicom';
import type { Entry } from '../service/state/study';
import { usePanel } from './context';

/** The study's plans, each with its dose, and then any dose whose plan is not there. */
export function StoredObjects(): React.ReactElement | null {
  const {
    state: {
      study: { entries },
      review: { stored, storedDose },
    },
    derived,
    run,
  } = usePanel();
  const plans = entries
    .filter(entry => entry.kind === 'RTPLAN')
    .map(plan => ({ ...plan, supersededBy: findSuccessor(derived.patientCase, plan.uid) }));
  const doses = entries.filter(entry => entry.kind === 'RTDOSE');
  if (!plans.length && !doses.length) return null;
  const doseButton = ({ uid }: Entry): React.ReactElement => {
    const isShown = storedDose?.sopInstanceUid === uid;
    return (
      <button
        key={uid}
        aria-pressed={isShown}
        title="Show or hide its stored RT Dose"
        onClick={() => (isShown ? run('closeDose') : run('openDose', { uid }))}
      >
        Dose
      </button>
    );
  };
  return (
    <>
      <h3>Stored in this study</h3>
      <ul className="sp-stored" aria-label="Stored plans">
        {plans.map(plan => (
          <li key={plan.uid}>
            <button
              className={plan.supersededBy ? 'sp-entry sp-superseded' : 'sp-entry'}
              aria-current={stored?.header.sopInstanceUid === plan.uid}
              onClick={() => run('openPlan', { uid: plan.uid })}
            >
              {plan.label}
              <small>
                {[displayDateTime(plan.date, plan.time), describeApproval(plan)]
                  .filter(Boolean)
                  .join(' · ')}
              </small>
            </button>
            {doses.filter(dose => dose.planUid === plan.uid).map(doseButton)}
          </li>
        ))}
        {doses
          .filter(dose => !plans.some(plan => plan.uid === dose.planUid))
          .map(dose => (
            <li key={dose.uid}>
              <span className="sp-entry">
                {dose.label}
                <small>Its plan is not in this study</small>
              </span>
              {doseButton(dose)}
            </li>
          ))}
      </ul>
    </>
  );
}
