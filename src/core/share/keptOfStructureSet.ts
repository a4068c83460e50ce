import { recognizeCode, withoutSource } from '../anatomy';
import { itemsOf, numberOf, numbersOf, SOP_CLASS, textOf, type Dataset } from '../dicom';
import { readStructureSet } from '../rt';
import {
  allNumbers,
  always,
  approvalRules,
  date,
  empty,
  items,
  numbers,
  oneOf,
  references,
  required,
  time,
  type Rules,
} from './rules';

const ROI_TYPES = `EXTERNAL PTV CTV GTV TREATED_VOLUME IRRAD_VOLUME BOLUS AVOIDANCE ORGAN OAR MARKER
  REGISTRATION ISOCENTER CONTRAST_AGENT CAVITY BRACHY_CHANNEL BRACHY_ACCESSORY BRACHY_SRC_APP
  BRACHY_CHNL_SHLD SUPPORT FIXATION DOSE_REGION CONTROL DOSE_MEASUREMENT DEVICE`;

const CONTOUR: Rules = {
  ContourGeometricType: required(
    oneOf('CLOSED_PLANAR CLOSEDPLANAR_XOR POINT OPEN_PLANAR OPEN_NONPLANAR'),
    'UNKNOWN'
  ),
  ...allNumbers('NumberOfContourPoints', 'ContourData'),
};

const VOXELS = allNumbers(
  'PixelSpacing',
  'SpacingBetweenSlices',
  'ImageOrientationPatient',
  'ImagePositionPatient',
  'NumberOfFrames',
  'Rows',
  'Columns'
);

/** References to images go with the images. */
export function keptOfStructureSet(dataset: Dataset, label: string): Rules {
  const { rois, placement } = readStructureSet(dataset);
  const frames = [...new Set(rois.map(roi => roi.frameOfReferenceUid))];
  let observationCount = 0;
  return {
    SOPClassUID: always(SOP_CLASS.rtStructureSet),
    Modality: always('RTSTRUCT'),
    SeriesDescription: always(label),
    FrameOfReferenceUID: (_from, _keyword, disguise) => disguise.uid(frames.at(0) ?? ''),
    PositionReferenceIndicator: always(placement ?? null),
    StructureSetLabel: always(label),
    StructureSetDate: required(date),
    StructureSetTime: required(time),
    PredecessorStructureSetSequence: references(SOP_CLASS.rtStructureSet),
    ReferencedFrameOfReferenceSequence: (_from, _keyword, disguise) =>
      frames.map(frame => ({ FrameOfReferenceUID: disguise.uid(frame) })),
    StructureSetROISequence: items(item => {
      const roi = rois[itemsOf(dataset, 'StructureSetROISequence').indexOf(item)];
      return {
        ROINumber: numbers,
        ReferencedFrameOfReferenceUID: (_from, _keyword, disguise) =>
          disguise.uid(roi.frameOfReferenceUid),
        ROIName: (from, keyword, disguise) => disguise.keep('ROI names', textOf(from, keyword)),
        ROIDescription: always(roi.transfer && withoutSource(roi.transfer)),
        ROIGenerationAlgorithm: required(oneOf('MANUAL SEMIAUTOMATIC AUTOMATIC')),
      };
    }),
    ROIContourSequence: items({
      ...allNumbers('ReferencedROINumber', 'ROIDisplayColor'),
      SourcePixelPlanesCharacteristicsSequence: items(VOXELS),
      ContourSequence: items(contour =>
        numbersOf(contour, 'ContourData').length || numberOf(contour, 'NumberOfContourPoints')
          ? CONTOUR
          : null
      ),
    }),
    RTROIObservationsSequence: items({
      ObservationNumber: () => ++observationCount,
      ReferencedROINumber: numbers,
      // A code's own wording is free text, but an ROI may get its role by it.
      RTROIIdentificationCodeSequence: from => {
        const roi = rois.find(({ number }) => number === numberOf(from, 'ReferencedROINumber'));
        const meaning = roi && recognizeCode(roi);
        return meaning
          ? [{ CodeValue: meaning, CodingSchemeDesignator: '99SEEDPLAN', CodeMeaning: meaning }]
          : undefined;
      },
      RTROIInterpretedType: required(oneOf(ROI_TYPES)),
      ROIInterpreter: empty,
    }),
    ...approvalRules(dataset),
  };
}
