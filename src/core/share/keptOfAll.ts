import { PRODUCT_NAME } from '../base';
import { textOf } from '../dicom';
import { always, date, empty, required, time, uid, type Rule, type Rules } from './rules';

/** The maker settles which seed model is assumed, and whether a stored dose is a second opinion. */
const MAKERS = ['Nucletron', 'Elekta', 'Varian', 'MIM Software', 'Eckert & Ziegler'];

export const knownMaker: Rule = (from, keyword) => {
  const text = textOf(from, keyword);
  if (text === PRODUCT_NAME) return text;
  return MAKERS.find(maker => text.toLowerCase().includes(maker.toLowerCase()));
};

/** From CID 7050. */
const METHODS = [
  ['113100', 'Basic Application Confidentiality Profile'],
  ['113107', 'Retain Longitudinal Temporal Information Modified Dates Option'],
];

/** The patient, study, series, equipment and instance. */
export function keptOfAll(id: string): Rules {
  return {
    PatientName: always(id),
    PatientID: always(id),
    PatientBirthDate: empty,
    PatientSex: empty,
    PatientIdentityRemoved: always('YES'),
    DeidentificationMethod: always(`${PRODUCT_NAME}: listed attributes only; ROI names kept`),
    DeidentificationMethodCodeSequence: always(
      METHODS.map(([CodeValue, CodeMeaning]) => ({
        CodeValue,
        CodingSchemeDesignator: 'DCM',
        CodeMeaning,
      }))
    ),
    LongitudinalTemporalInformationModified: always('MODIFIED'),
    StudyInstanceUID: (from, keyword, disguise) => disguise.uid(textOf(from, keyword)),
    StudyDate: required(date),
    StudyTime: empty,
    StudyID: empty,
    AccessionNumber: empty,
    ReferringPhysicianName: empty,
    // Some systems give a series the UID of its only instance, which DICOM forbids.
    SeriesInstanceUID: (from, keyword, disguise) =>
      disguise.uid(`series ${textOf(from, keyword) || textOf(from, 'SOPInstanceUID')}`),
    SeriesNumber: empty,
    SeriesDate: date,
    SeriesTime: time,
    OperatorsName: empty,
    FrameOfReferenceUID: uid,
    PositionReferenceIndicator: empty,
    Manufacturer: required(knownMaker),
    // Our own version tells a later one why its figures differ.
    SoftwareVersions: (from, keyword) =>
      textOf(from, 'Manufacturer') === PRODUCT_NAME
        ? /^\d{1,3}\.\d{1,3}\.\d{1,3}/.exec(textOf(from, keyword))?.[0]
        : undefined,
    SOPInstanceUID: (from, keyword, disguise) => disguise.uid(textOf(from, keyword)),
    InstanceNumber: always(1),
    InstanceCreationDate: date,
    InstanceCreationTime: time,
  };
}
