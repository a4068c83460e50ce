import type { Session } from '../service/Session';

const TYPES: Record<string, string | undefined> = {
  dcm: 'application/dicom',
  csv: 'text/csv',
  json: 'application/json',
  html: 'text/html',
  pdf: 'application/pdf',
  zip: 'application/zip',
};
const KEEP_URL_MS = 60_000;

export function download(name: string, content: Uint8Array | string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(
    new Blob([typeof content === 'string' ? content : content.slice()], {
      type: TYPES[name.split('.')[1]],
    })
  );
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}

export function toFileName(id: string): string {
  return id.replace(/[^\p{L}\p{N}]+/gu, '_');
}

/** Named with the patient's ID, since every patient's files land in the same folder. */
export function downloadForPatient(
  { state }: Session,
  name: string,
  content: Uint8Array | string
): void {
  const id = toFileName(state.study.structures?.study.PatientID ?? '');
  download(id ? `${id}-${name}` : name, content);
}
