import { createRandom } from '../base';
import { SOP_CLASS, type Attributes } from '../dicom';
import { checkedOptions, type PhantomOptions } from './options';
import { phantomSlices, SLICE_STEP_MM, type PhantomSlice } from './shape';
import { studyFiles, studyObjects, type PhantomObjects } from './study';
import { IMAGE, renderUltrasound } from './ultrasound';

function imageModules(slice: PhantomSlice, pixels: Uint8Array): Attributes {
  const pixelCm = IMAGE.pixelMm / 10;
  return {
    Modality: 'US',
    SeriesNumber: 1,
    SeriesDescription: 'Stepped TRUS (synthetic)',
    ImageType: ['DERIVED', 'PRIMARY'],
    BodyPartExamined: 'PROSTATE',
    PatientOrientation: ['L', 'P'],
    ImagePositionPatient: [...IMAGE.first, slice.z],
    ImageOrientationPatient: [1, 0, 0, 0, 1, 0],
    PixelSpacing: [IMAGE.pixelMm, IMAGE.pixelMm],
    SliceThickness: SLICE_STEP_MM,
    SequenceOfUltrasoundRegions: [
      {
        RegionSpatialFormat: 1,
        RegionDataType: 1,
        RegionFlags: 0,
        RegionLocationMinX0: 0,
        RegionLocationMinY0: 0,
        RegionLocationMaxX1: IMAGE.columns - 1,
        RegionLocationMaxY1: IMAGE.rows - 1,
        PhysicalUnitsXDirection: 3,
        PhysicalUnitsYDirection: 3,
        PhysicalDeltaX: pixelCm,
        PhysicalDeltaY: pixelCm,
      },
    ],
    SamplesPerPixel: 1,
    PhotometricInterpretation: 'MONOCHROME2',
    Rows: IMAGE.rows,
    Columns: IMAGE.columns,
    BitsAllocated: 8,
    BitsStored: 8,
    HighBit: 7,
    PixelRepresentation: 0,
    WindowCenter: 128,
    WindowWidth: 256,
    PixelData: { vr: 'OB', value: pixels },
  };
}

/** The same options give the same study, UIDs included. */
export function phantomObjects(options: PhantomOptions = {}): PhantomObjects {
  const { volumeCc, randomSeed } = checkedOptions(options);
  const slices = phantomSlices(volumeCc, createRandom(randomSeed));
  return studyObjects({
    volumeCc,
    randomSeed,
    identity: [volumeCc, randomSeed],
    date: '20260101',
    description: 'Synthetic prostate volume study',
    imageClass: SOP_CLASS.ultrasoundImage,
    slices,
    render: () =>
      slices.map((slice, i) =>
        imageModules(slice, renderUltrasound(slice, createRandom(randomSeed + i)))
      ),
  });
}

/** A synthetic ultrasound study with its RTSTRUCT, as DICOM files by name. */
export function createPhantom(options: PhantomOptions = {}): Record<string, Uint8Array> {
  return studyFiles(phantomObjects(options), 'us');
}
