import { RT_KINDS, SEG_CLASSES } from '@core/dicom';
import { RT_HANDLER_ID } from './id';
import type { DisplaySet, Instance } from './ohif';

/** A description cannot know that its plan was superseded. The panel says how each plan stands. */
function withoutReview(description: unknown): string {
  return typeof description === 'string'
    ? description.replace(/(?<= seeds), (approved|rejected)$/, '')
    : '';
}

function toDisplaySet(instance: Instance): DisplaySet {
  const { SOPClassUID, SOPInstanceUID, SeriesInstanceUID, StudyInstanceUID, SeriesNumber } =
    instance;
  const Modality = RT_KINDS[SOPClassUID] ?? 'SEG';
  return {
    displaySetInstanceUID: `seed-plan-${SOPInstanceUID}`,
    SOPClassHandlerId: RT_HANDLER_ID,
    Modality,
    SOPClassUID,
    SOPInstanceUID,
    SeriesInstanceUID,
    StudyInstanceUID,
    SeriesNumber,
    SeriesDescription:
      withoutReview(instance.SeriesDescription) ||
      instance.RTPlanLabel ||
      instance.StructureSetLabel ||
      Modality,
    SeriesDate: instance.RTPlanDate || instance.StructureSetDate || instance.SeriesDate,
    SeriesTime: instance.RTPlanTime || instance.StructureSetTime || instance.SeriesTime,
    instance,
    instances: [instance],
    isDerivedDisplaySet: true,
    isReconstructable: false,
    // Null lists it without a picture.
    thumbnailSrc: null,
  };
}

/** Each RT object or DICOM SEG becomes an entry of the series list, and never an image stack. */
export function getSopClassHandlerModule(): object[] {
  return [
    {
      name: 'rtObjects',
      sopClassUids: [...Object.keys(RT_KINDS), ...SEG_CLASSES],
      getDisplaySetsFromSeries: (instances: Instance[]) => instances.map(toDisplaySet),
    },
  ];
}
