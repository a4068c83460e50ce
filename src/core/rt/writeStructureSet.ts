import { group } from 'd3-array';
import type { Roi, StructureSet } from '../anatomy';
import { InputError } from '../base';
import {
  commonModules,
  dicomDateTime,
  encodeDicom,
  fitText,
  itemsOf,
  newUid,
  reference,
  SOP_CLASS,
  textOf,
  TRANSFER_SYNTAX,
  type Attributes,
  type Dataset,
  type Study,
} from '../dicom';
import type { EncodedObject } from './planObjects';
import {
  copyImageReferences,
  imageReference,
  roiItems,
  type ContouredImage,
  type RoiMethod,
} from './writeRois';

export interface StructureSetOrigin {
  study: Study;
  /** The images that the contours belong to, as far as they are known. */
  images: ContouredImage[];
  /** The RTSTRUCT that this one was made from. What has not changed is copied from it. */
  predecessor?: Dataset | null;
  /** How the ROIs that are new or changed came about. */
  methodOf(roi: Roi): RoiMethod;
}

/** A longer list of coordinates may pass the 64 KB that explicit VR allows a number. */
const MAX_EXPLICIT_VALUES = 3800;

/** The images that are known or, failing those, the ones that the predecessor named. */
function seriesItems(frameUid: string, { images, predecessor }: StructureSetOrigin): Attributes[] {
  const known = group(
    images.filter(image => image.frameOfReferenceUid === frameUid),
    image => image.seriesInstanceUid
  );
  if (known.size)
    return [...known].map(([SeriesInstanceUID, members]) => ({
      SeriesInstanceUID,
      ContourImageSequence: members.map(imageReference),
    }));
  return itemsOf(predecessor ?? undefined, 'ReferencedFrameOfReferenceSequence')
    .filter(frame => textOf(frame, 'FrameOfReferenceUID') === frameUid)
    .flatMap(frame => itemsOf(frame, 'RTReferencedStudySequence'))
    .flatMap(study => itemsOf(study, 'RTReferencedSeriesSequence'))
    .map(series => ({
      SeriesInstanceUID: textOf(series, 'SeriesInstanceUID'),
      ContourImageSequence: copyImageReferences(series),
    }))
    .filter(series => series.SeriesInstanceUID && series.ContourImageSequence);
}

function frameItem(uid: string, origin: StructureSetOrigin): Attributes {
  const series = seriesItems(uid, origin);
  const study = reference(SOP_CLASS.detachedStudy, origin.study.StudyInstanceUID);
  return {
    FrameOfReferenceUID: uid,
    RTReferencedStudySequence: series.length
      ? [{ ...study, RTReferencedSeriesSequence: series }]
      : undefined,
  };
}

/** A new RTSTRUCT under the set's own UID, in a series of its own. */
export function encodeStructureSet(set: StructureSet, origin: StructureSetOrigin): EncodedObject {
  const { study, predecessor } = origin;
  if (!set.rois.length) throw new InputError('There are no structures to write. Draw one first.');
  const frames = [...new Set(set.rois.map(roi => roi.frameOfReferenceUid))];
  const uids = { sopInstanceUid: set.sopInstanceUid, seriesInstanceUid: newUid() };
  const created = new Date();
  const { date, time } = dicomDateTime(created);
  const items = roiItems(set.rois, origin);
  const isLong = set.rois.some(roi => roi.contours.some(c => c.length > MAX_EXPLICIT_VALUES));
  const bytes = encodeDicom(
    {
      ...commonModules({ ...uids, study, frameOfReferenceUid: frames[0], created }),
      SOPClassUID: SOP_CLASS.rtStructureSet,
      PositionReferenceIndicator: set.placement ?? null,
      Modality: 'RTSTRUCT',
      SeriesNumber: null,
      SeriesDescription: fitText(set.label, 64),
      StructureSetLabel: fitText(set.label, 16),
      StructureSetDate: date,
      StructureSetTime: time,
      PredecessorStructureSetSequence: predecessor
        ? [reference(SOP_CLASS.rtStructureSet, textOf(predecessor, 'SOPInstanceUID'))]
        : undefined,
      ReferencedFrameOfReferenceSequence: frames.map(uid => frameItem(uid, origin)),
      StructureSetROISequence: items.map(item => item.definition),
      ROIContourSequence: items.map(item => item.contours),
      RTROIObservationsSequence: items
        .flatMap(item => item.observations)
        .map((item, i) => ({ ...item, ObservationNumber: i + 1 })),
      ApprovalStatus: 'UNAPPROVED',
    },
    isLong ? TRANSFER_SYNTAX.implicitLittle : TRANSFER_SYNTAX.explicitLittle
  );
  return { ...uids, bytes };
}
