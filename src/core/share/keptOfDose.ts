import { elementOf, numberOf, SOP_CLASS, tagOf, type Dataset } from '../dicom';
import { readRtDose } from '../rt';
import {
  allNumbers,
  always,
  date,
  items,
  numbers,
  oneOf,
  references,
  required,
  time,
  type Rules,
} from './rules';

const DVH: Rules = {
  DVHReferencedROISequence: items({
    ReferencedROINumber: numbers,
    DVHROIContributionType: oneOf('INCLUDED EXCLUDED'),
  }),
  DVHType: oneOf('CUMULATIVE DIFFERENTIAL NATURAL'),
  DoseUnits: oneOf('GY RELATIVE'),
  DoseType: oneOf('PHYSICAL EFFECTIVE ERROR'),
  DVHVolumeUnits: oneOf('CM3 PERCENT PER_U'),
  ...allNumbers('DVHDoseScaling', 'DVHNumberOfBins', 'DVHData'),
};

/** Throws InputError for a dose that is no grid in Gy. */
export function keptOfDose(dataset: Dataset, label: string): Rules {
  const { doseGy } = readRtDose(dataset).grid;
  const byteCount = (doseGy.length * (numberOf(dataset, 'BitsAllocated') ?? 0)) / 8;
  const pixels = elementOf(dataset, 'PixelData')?.bytes ?? new Uint8Array();
  return {
    SOPClassUID: always(SOP_CLASS.rtDose),
    Modality: always('RTDOSE'),
    SeriesDescription: always(label),
    ContentDate: date,
    ContentTime: time,
    ...allNumbers(
      'ImagePositionPatient',
      'ImageOrientationPatient',
      'PixelSpacing',
      'NumberOfFrames',
      'Rows',
      'Columns',
      'BitsAllocated',
      'BitsStored',
      'HighBit',
      'PixelRepresentation',
      'GridFrameOffsetVector',
      'DoseGridScaling'
    ),
    SliceThickness: required(numbers),
    SamplesPerPixel: always(1),
    PhotometricInterpretation: always('MONOCHROME2'),
    FrameIncrementPointer: always(parseInt(tagOf('GridFrameOffsetVector'), 16)),
    DoseUnits: always('GY'),
    DoseType: always('PHYSICAL'),
    DoseSummationType: required(oneOf('PLAN MULTI_PLAN FRACTION BRACHY BRACHY_SESSION'), 'PLAN'),
    TissueHeterogeneityCorrection: oneOf('WATER IMAGE ROI_OVERRIDE'),
    ReferencedRTPlanSequence: references(SOP_CLASS.rtPlan, {
      ReferencedFractionGroupSequence: items({
        ReferencedFractionGroupNumber: numbers,
        ReferencedBrachyApplicationSetupSequence: items({
          ReferencedBrachyApplicationSetupNumber: numbers,
        }),
      }),
    }),
    ReferencedStructureSetSequence: references(SOP_CLASS.rtStructureSet),
    DVHSequence: items(DVH),
    // Whatever follows the last voxel is no dose.
    PixelData: always({ vr: 'OW', value: pixels.subarray(0, byteCount) }),
  };
}
