import * as React from 'react';
import { patientOf } from '../service/patient';
import { usePanel } from './context';

export function Patient(): React.ReactElement {
  const patient = patientOf(usePanel().session);
  return (
    <p className="sp-patient" role="group" aria-label="Patient">
      <strong>{patient?.name}</strong> <span>{patient && `ID ${patient.id}`}</span>
    </p>
  );
}
