import { pairs } from 'd3-array';
import { typedPlacement } from '../anatomy';
import {
  commonModules,
  encodeDicom,
  frameCountOf,
  newUid,
  numberOf,
  reference,
  SOP_CLASS,
  studyOf,
  textOf,
  type Attributes,
} from '../dicom';
import type { EncodedObject } from '../rt';
import type { ImageGeometry } from './imageGeometry';
import type { StackLayout } from './layOutStack';
import type { ScannerImage } from './scannerImages';

/** So that a stack is listed after the scanner's own series. */
const SERIES_NUMBER_OFFSET = 1000;
const SOURCE_IMAGE = {
  CodeValue: '121322',
  CodingSchemeDesignator: 'DCM',
  CodeMeaning: 'Source image for image processing operation',
};

/** A grey ultrasound image, with its scale given both ways that viewers look for it. */
export function ultrasoundModules(
  { columns, rows, spacingMm, region }: Omit<ImageGeometry, 'referencePixel'>,
  pixels: Uint8Array
): Attributes {
  return {
    Modality: 'US',
    BodyPartExamined: 'PROSTATE',
    PatientOrientation: ['L', 'P'],
    ImageOrientationPatient: [1, 0, 0, 0, 1, 0],
    PixelSpacing: spacingMm,
    SequenceOfUltrasoundRegions: [
      {
        RegionSpatialFormat: 1,
        RegionDataType: 1,
        RegionFlags: 0,
        RegionLocationMinX0: region[0],
        RegionLocationMinY0: region[1],
        RegionLocationMaxX1: region[2],
        RegionLocationMaxY1: region[3],
        PhysicalUnitsXDirection: 3,
        PhysicalUnitsYDirection: 3,
        PhysicalDeltaX: spacingMm[1] / 10,
        PhysicalDeltaY: spacingMm[0] / 10,
      },
    ],
    SamplesPerPixel: 1,
    PhotometricInterpretation: 'MONOCHROME2',
    Rows: rows,
    Columns: columns,
    BitsAllocated: 8,
    BitsStored: 8,
    HighBit: 7,
    PixelRepresentation: 0,
    WindowCenter: 128,
    WindowWidth: 256,
    PixelData: { vr: 'OB', value: pixels },
  };
}

function sourceModules({ dataset, frame }: ScannerImage): Attributes {
  const source = {
    ...reference(textOf(dataset, 'SOPClassUID'), textOf(dataset, 'SOPInstanceUID')),
    ReferencedFrameNumber: frameCountOf(dataset) > 1 ? frame + 1 : undefined,
    PurposeOfReferenceCodeSequence: [SOURCE_IMAGE],
    SpatialLocationsPreserved: 'YES',
  };
  return {
    SourceImageSequence: [source],
    BurnedInAnnotation: textOf(dataset, 'BurnedInAnnotation') || undefined,
    LossyImageCompression: textOf(dataset, 'LossyImageCompression') || undefined,
  };
}

/** A new series in the same study, in a frame of reference of its own. `greys` has each slice's pixels. */
export function encodeStack(
  { stepping, geometry, slices }: StackLayout,
  greys: Uint8Array[]
): EncodedObject[] {
  const { stepMm, first, leftOut } = stepping;
  const { dataset } = slices[0].image;
  const series = {
    study: studyOf(dataset),
    frameOfReferenceUid: newUid(),
    seriesInstanceUid: newUid(),
    created: new Date(),
  };
  const placement = typedPlacement(stepMm, first);
  return slices.map(({ image, position }, i) => {
    const sopInstanceUid = newUid();
    const bytes = encodeDicom({
      ...commonModules({ ...series, sopInstanceUid }),
      ...ultrasoundModules(geometry, greys[i]),
      ...sourceModules(image),
      SOPClassUID: SOP_CLASS.ultrasoundImage,
      ImageType: ['DERIVED', 'SECONDARY'],
      SeriesNumber:
        SERIES_NUMBER_OFFSET + ((numberOf(dataset, 'SeriesNumber') ?? 0) % SERIES_NUMBER_OFFSET),
      SeriesDescription: `Stack, ${stepMm} mm steps from the ${first}`,
      InstanceNumber: i + 1,
      ImagesInAcquisition: slices.length,
      PositionReferenceIndicator: placement,
      DerivationDescription: `Scanner image ${image.number}, in grey, placed in a stack of ${slices.length} with ${leftOut.length} left out. ${placement}.`,
      ImagePositionPatient: position,
      SliceLocation: position[2],
      SliceThickness: stepMm,
      SpacingBetweenSlices: stepMm,
    });
    return { bytes, sopInstanceUid, seriesInstanceUid: series.seriesInstanceUid };
  });
}

export function nameStackFiles(objects: EncodedObject[]): Record<string, Uint8Array> {
  return Object.fromEntries(
    objects.map(({ bytes }, i) => [`stack-${String(i + 1).padStart(3, '0')}.dcm`, bytes])
  );
}

/** A picture that was stored twice would lengthen the gland by a step. */
export function findRepeats({ slices }: StackLayout, greys: Uint8Array[]): string[] {
  const repeats = pairs(slices, (a, b) => `${a.image.number} and ${b.image.number}`).filter(
    (_, i) => greys[i].every((value, pixel) => value === greys[i + 1][pixel])
  );
  return repeats.length
    ? [
        `Images ${repeats.join(', ')} are the same picture, but were placed a step apart. If one is a repeat, make the stack again without it.`,
      ]
    : [];
}
