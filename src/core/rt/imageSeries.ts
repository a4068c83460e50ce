import { itemsOf, textOf, type Dataset } from '../dicom';

/** The series of images that a structure set was drawn on, or an empty string. */
export function imageSeriesOf(structureSet: Dataset): string {
  const studies = itemsOf(structureSet, 'ReferencedFrameOfReferenceSequence').flatMap(frame =>
    itemsOf(frame, 'RTReferencedStudySequence')
  );
  return textOf(
    studies.flatMap(study => itemsOf(study, 'RTReferencedSeriesSequence')).at(0),
    'SeriesInstanceUID'
  );
}
