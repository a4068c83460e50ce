import { createRandom, fingerprint, InputError, randomIndex, round } from '../base';
import {
  commonModules,
  encodeDicom,
  newUid,
  reference,
  SOP_CLASS,
  type Attributes,
  type Study,
} from '../dicom';
import { phantomSlices, SLICE_STEP_MM, type PhantomSlice } from './shape';
import { IMAGE, renderUltrasound } from './ultrasound';

export interface PhantomOptions {
  /** 35 unless given. */
  volumeCc?: number;
  randomSeed?: number;
}

export interface PhantomObjects {
  structureSet: Attributes;
  /** Rendered only when asked for, since planning needs the contours alone. */
  images(): Attributes[];
}

const VOLUME_RANGE_CC = [10, 120];
const CREATED = new Date(2026, 0, 1, 12);
const ORGANS = [
  { key: 'prostate', name: 'Prostate', colour: [255, 0, 0] },
  { key: 'urethra', name: 'Urethra', colour: [0, 255, 0] },
  { key: 'rectum', name: 'Rectum', colour: [0, 128, 255] },
] as const;

function imageModules(slice: PhantomSlice, pixels: Uint8Array): Attributes {
  const pixelCm = IMAGE.pixelMm / 10;
  return {
    SOPClassUID: SOP_CLASS.ultrasoundImage,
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

function roiModules(
  slices: PhantomSlice[],
  imageReferences: Attributes[],
  frameOfReferenceUid: string
): Attributes {
  const contoursOf = (key: (typeof ORGANS)[number]['key']): Attributes[] =>
    slices.flatMap(({ z, [key]: points }, i) =>
      points
        ? [
            {
              ContourImageSequence: [imageReferences[i]],
              ContourGeometricType: 'CLOSED_PLANAR',
              NumberOfContourPoints: points.length,
              ContourData: points.flatMap(([x, y]) => [round(x, 2), round(y, 2), z]),
            },
          ]
        : []
    );
  return {
    StructureSetROISequence: ORGANS.map(({ name }, i) => ({
      ROINumber: i + 1,
      ReferencedFrameOfReferenceUID: frameOfReferenceUid,
      ROIName: name,
      ROIGenerationAlgorithm: 'AUTOMATIC',
    })),
    ROIContourSequence: ORGANS.map(({ key, colour }, i) => ({
      ReferencedROINumber: i + 1,
      ROIDisplayColor: [...colour],
      ContourSequence: contoursOf(key),
    })),
    RTROIObservationsSequence: ORGANS.map((_, i) => ({
      ObservationNumber: i + 1,
      ReferencedROINumber: i + 1,
      RTROIInterpretedType: 'ORGAN',
      ROIInterpreter: null,
    })),
  };
}

/** The same options give the same study, UIDs included. */
export function phantomObjects({
  volumeCc = 35,
  randomSeed = 1,
}: PhantomOptions = {}): PhantomObjects {
  if (!(volumeCc >= VOLUME_RANGE_CC[0] && volumeCc <= VOLUME_RANGE_CC[1]))
    throw new InputError(
      `The phantom's volume must be from ${VOLUME_RANGE_CC.join(' to ')} cc, not ${volumeCc}.`
    );
  const slices = phantomSlices(volumeCc, createRandom(randomSeed));
  const random = createRandom(parseInt(fingerprint([volumeCc, randomSeed]), 16));
  const uid = (): string => newUid(Uint8Array.from({ length: 16 }, () => randomIndex(random, 256)));
  const [studyUid, frameOfReferenceUid, imageSeriesUid] = [uid(), uid(), uid()];
  const imageUids = slices.map(uid);
  const study: Study = {
    PatientName: `Phantom^${volumeCc} cc`,
    PatientID: `PHANTOM-${volumeCc}-${randomSeed}`,
    IssuerOfPatientID: '',
    PatientBirthDate: '',
    PatientSex: 'M',
    StudyInstanceUID: studyUid,
    StudyDate: '20260101',
    StudyTime: '120000',
    StudyID: '1',
    StudyDescription: 'Synthetic prostate volume study',
    AccessionNumber: '',
    ReferringPhysicianName: '',
  };
  const common = (sopInstanceUid: string, seriesInstanceUid: string): Attributes =>
    commonModules({
      study,
      frameOfReferenceUid,
      sopInstanceUid,
      seriesInstanceUid,
      created: CREATED,
    });
  const imageReferences = imageUids.map(imageUid => reference(SOP_CLASS.ultrasoundImage, imageUid));
  return {
    structureSet: {
      ...common(uid(), uid()),
      SOPClassUID: SOP_CLASS.rtStructureSet,
      Modality: 'RTSTRUCT',
      SeriesNumber: 2,
      SeriesDescription: 'Phantom contours',
      StructureSetLabel: 'Phantom',
      StructureSetDate: study.StudyDate,
      StructureSetTime: study.StudyTime,
      ReferencedFrameOfReferenceSequence: [
        {
          FrameOfReferenceUID: frameOfReferenceUid,
          RTReferencedStudySequence: [
            {
              ...reference(SOP_CLASS.detachedStudy, studyUid),
              RTReferencedSeriesSequence: [
                { SeriesInstanceUID: imageSeriesUid, ContourImageSequence: imageReferences },
              ],
            },
          ],
        },
      ],
      ...roiModules(slices, imageReferences, frameOfReferenceUid),
    },
    images: () =>
      slices.map((slice, i) => ({
        ...common(imageUids[i], imageSeriesUid),
        InstanceNumber: i + 1,
        ...imageModules(slice, renderUltrasound(slice, createRandom(randomSeed + i))),
      })),
  };
}

/** A synthetic ultrasound study with its RTSTRUCT, as DICOM files by name. */
export function createPhantom(options: PhantomOptions = {}): Record<string, Uint8Array> {
  const { structureSet, images } = phantomObjects(options);
  const files = images().map((image, i): [string, Uint8Array] => [
    `us-${String(i + 1).padStart(3, '0')}.dcm`,
    encodeDicom(image),
  ]);
  return { ...Object.fromEntries(files), 'rtstruct.dcm': encodeDicom(structureSet) };
}
