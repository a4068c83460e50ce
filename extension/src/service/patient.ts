import { displayName } from '@core/dicom';
import { personName } from './entries';
import type { Session } from './Session';

/** As the structure set names the patient, since that is whom a plan is stored for; without one, as the images do. */
export function patientOf({
  state,
  services,
  studyUid,
}: Session): { name: string; id: string } | null {
  const source =
    state.study.structures?.study ??
    services.displaySetService
      .getActiveDisplaySets()
      .find(displaySet => displaySet.StudyInstanceUID === studyUid)?.instances[0];
  if (!source) return null;
  const { PatientName, PatientID } = source;
  return {
    name: displayName(personName(PatientName)) || 'No name',
    id: typeof PatientID === 'string' && PatientID ? PatientID : 'none',
  };
}

export function describePatient(session: Session): string {
  const patient = patientOf(session);
  return patient ? `${patient.name} (ID ${patient.id})` : 'this patient';
}
