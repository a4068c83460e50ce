import {
  commonModules,
  dicomDateTime,
  encodeDicom,
  fitText,
  newUid,
  reference,
  SOP_CLASS,
  type Study,
} from '../dicom';
import type { PlanHeader } from './planHeader';
import type { EncodedObject } from './planObjects';

/** A report as a new Encapsulated PDF, in a series of its own. It names the RT Plan of `header`, if there is one. */
export function encodeReportPdf(
  pdf: Uint8Array,
  study: Study,
  header: PlanHeader | null
): EncodedObject {
  const uids = { sopInstanceUid: newUid(), seriesInstanceUid: newUid() };
  const created = new Date();
  const { date, time } = dicomDateTime(created);
  const name = header ? header.name || header.label : 'a plan that is not stored';
  const review =
    header?.review && !header.supersededBy && `, ${header.review.status.toLowerCase()}`;
  const bytes = encodeDicom({
    ...commonModules({ ...uids, study, frameOfReferenceUid: '', created }),
    // A document has neither a frame of reference nor an operator.
    FrameOfReferenceUID: undefined,
    PositionReferenceIndicator: undefined,
    OperatorsName: undefined,
    SOPClassUID: SOP_CLASS.encapsulatedPdf,
    Modality: 'DOC',
    SeriesNumber: 902,
    SeriesDescription: `Report of ${fitText(name, 42)}${review || ''}`,
    ConversionType: 'WSD',
    ContentDate: date,
    ContentTime: time,
    AcquisitionDateTime: date + time,
    BurnedInAnnotation: 'YES',
    SourceInstanceSequence: header
      ? [reference(SOP_CLASS.rtPlan, header.sopInstanceUid)]
      : undefined,
    DocumentTitle: `Report of ${fitText(name, 64)}`,
    ConceptNameCodeSequence: null,
    MIMETypeOfEncapsulatedDocument: 'application/pdf',
    EncapsulatedDocumentLength: pdf.length,
    EncapsulatedDocument: { vr: 'OB', value: pdf },
  });
  return { ...uids, bytes };
}
