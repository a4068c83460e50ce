import { encodeDicom } from '../../src/core/dicom/encode';
import { parseDicom } from '../../src/core/dicom/parse';
import { studyOf } from '../../src/core/dicom/study';
import { phantomObjects } from '../../src/core/phantom/phantom';
import { readStructureSet } from '../../src/core/rt/readStructureSet';

/** The phantom with a marker, after its gland was moved and an ROI added. */
export function editedSet() {
  const { structureSet: original, images } = phantomObjects({ volumeCc: 15 });
  original.StructureSetROISequence.push({
    ROINumber: 9,
    ROIName: 'Marqueur doré',
    ROIDescription: 'Gold',
    ReferencedFrameOfReferenceUID: original.FrameOfReferenceUID,
    ROIGenerationAlgorithm: null,
  });
  original.ROIContourSequence.push({
    ReferencedROINumber: 9,
    ContourSequence: [
      { ContourGeometricType: 'POINT', NumberOfContourPoints: 1, ContourData: [1, 2, 3] },
    ],
  });
  const predecessor = parseDicom(encodeDicom(original));
  const [gland, ...others] = readStructureSet(predecessor).rois;
  const contours = gland.contours.map(points =>
    points.map((value, i) => (i % 3 ? value : Math.round(value * 100 + 150) / 100))
  );
  return {
    set: {
      sopInstanceUid: '2.25.5',
      label: 'Edited',
      rois: [
        { ...gland, contours },
        ...others,
        { ...gland, number: 10, name: 'Bläschen', type: '' },
      ],
    },
    origin: {
      study: studyOf(predecessor),
      predecessor,
      methodOf: () => ({ algorithm: 'MANUAL' }),
      images: images().map(image => ({
        sopClassUid: image.SOPClassUID,
        sopInstanceUid: image.SOPInstanceUID,
        seriesInstanceUid: image.SeriesInstanceUID,
        frameOfReferenceUid: image.FrameOfReferenceUID,
        plane: { position: image.ImagePositionPatient, normal: [0, 0, 1] },
      })),
    },
  };
}
