import { PRODUCT_NAME, VERSION } from '../base';
import { textOf, type Dataset } from './dataset';
import type { Attributes } from './encode';

const REQUIRED = [
  'PatientName',
  'PatientID',
  'PatientBirthDate',
  'PatientSex',
  'StudyInstanceUID',
  'StudyDate',
  'StudyTime',
  'ReferringPhysicianName',
  'StudyID',
  'AccessionNumber',
] as const;
const OPTIONAL = ['IssuerOfPatientID', 'StudyDescription'] as const;

/** The patient and study attributes that every object of a study shares. */
export type Study = Record<(typeof REQUIRED | typeof OPTIONAL)[number], string>;

export function studyOf(dataset: Dataset): Study {
  return Object.fromEntries(
    [...REQUIRED, ...OPTIONAL].map(keyword => [keyword, textOf(dataset, keyword)])
  ) as Study;
}

/** A person's name for reading: "Family, Given", with any other scripts after it. */
export function displayName(personName: string): string {
  return personName
    .split('=')
    .map(group => group.split('^').filter(Boolean).join(', '))
    .filter(Boolean)
    .join(' / ');
}

/** Local date and time, as DA and TM. */
export function dicomDateTime(moment: Date): { date: string; time: string } {
  const digits = (...parts: number[]): string =>
    parts.map(part => String(part).padStart(2, '0')).join('');
  return {
    date: digits(moment.getFullYear(), moment.getMonth() + 1, moment.getDate()),
    time: digits(moment.getHours(), moment.getMinutes(), moment.getSeconds()),
  };
}

/** DA and TM for reading, such as 2026-03-01 14:05. */
export function displayDateTime(date: string, time = ''): string {
  return `${date.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')} ${time.replace(/^(\d\d)(\d\d).*/, '$1:$2')}`.trim();
}

export interface NewObject {
  study: Study;
  frameOfReferenceUid: string;
  sopInstanceUid: string;
  seriesInstanceUid: string;
  created: Date;
}

/** The Patient, General Study, Frame of Reference, Equipment and SOP Common modules, and the series' identity. */
export function commonModules({
  study,
  frameOfReferenceUid,
  sopInstanceUid,
  seriesInstanceUid,
  created,
}: NewObject): Attributes {
  const { date, time } = dicomDateTime(created);
  return {
    ...study,
    ...Object.fromEntries(OPTIONAL.map(keyword => [keyword, study[keyword] || undefined])),
    SOPInstanceUID: sopInstanceUid,
    InstanceCreationDate: date,
    InstanceCreationTime: time,
    InstanceNumber: 1,
    SeriesInstanceUID: seriesInstanceUid,
    SeriesDate: date,
    SeriesTime: time,
    OperatorsName: null,
    FrameOfReferenceUID: frameOfReferenceUid,
    PositionReferenceIndicator: null,
    Manufacturer: PRODUCT_NAME,
    ManufacturerModelName: PRODUCT_NAME,
    SoftwareVersions: VERSION,
  };
}

export function reference(sopClassUid: string, sopInstanceUid: string): Attributes {
  return { ReferencedSOPClassUID: sopClassUid, ReferencedSOPInstanceUID: sopInstanceUid };
}
