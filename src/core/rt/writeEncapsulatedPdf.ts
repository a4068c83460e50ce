import {
  commonModules,
  dicomDateTime,
  encodeDicom,
  fitText,
  newUid,
  reference,
  SOP_CLASS,
  textOf,
  studyOf,
  type Dataset,
} from '../dicom';
import { readPlanHeader } from './planHeader';
import type { EncodedObject } from './planObjects';

/** A plan's report as a new Encapsulated PDF, in the plan's study and in a series of its own. */
export function encodeReportPdf(pdf: Uint8Array, rtPlan: Dataset): EncodedObject {
  const { sopInstanceUid: planUid, name, label } = readPlanHeader(rtPlan);
  const uids = { sopInstanceUid: newUid(), seriesInstanceUid: newUid() };
  const created = new Date();
  const { date, time } = dicomDateTime(created);
  const status = textOf(rtPlan, 'ApprovalStatus').toLowerCase() || 'unapproved';
  const bytes = encodeDicom({
    ...commonModules({ ...uids, study: studyOf(rtPlan), frameOfReferenceUid: '', created }),
    // A document has neither a frame of reference nor an operator.
    FrameOfReferenceUID: undefined,
    PositionReferenceIndicator: undefined,
    OperatorsName: undefined,
    SOPClassUID: SOP_CLASS.encapsulatedPdf,
    Modality: 'DOC',
    SeriesNumber: 902,
    SeriesDescription: `Report of ${fitText(name || label, 42)}, ${status}`,
    ConversionType: 'WSD',
    ContentDate: date,
    ContentTime: time,
    AcquisitionDateTime: date + time,
    BurnedInAnnotation: 'YES',
    SourceInstanceSequence: [reference(SOP_CLASS.rtPlan, planUid)],
    DocumentTitle: `Report of the RT Plan "${name || label}"`,
    ConceptNameCodeSequence: null,
    MIMETypeOfEncapsulatedDocument: 'application/pdf',
    EncapsulatedDocumentLength: pdf.length,
    EncapsulatedDocument: { vr: 'OB', value: pdf },
  });
  return { ...uids, bytes };
}
