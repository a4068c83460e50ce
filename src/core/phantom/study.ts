import { createRandom, fingerprint, randomIndex, round } from '../base';
import {
  commonModules,
  encodeDicom,
  newUid,
  reference,
  SOP_CLASS,
  type Attributes,
  type Study,
} from '../dicom';
import type { PhantomSlice } from './shape';

export interface PhantomObjects {
  structureSet: Attributes;
  /** Rendered only when asked for, since planning needs the contours alone. */
  images(): Attributes[];
}

interface StudyContent {
  /** These two name the patient. */
  volumeCc: number;
  randomSeed: number;
  /** What the UIDs are made from. */
  identity: unknown;
  date: string;
  description: string;
  imageClass: string;
  slices: PhantomSlice[];
  render(): Attributes[];
}

const ORGANS = [
  { key: 'prostate', name: 'Prostate', colour: [255, 0, 0] },
  { key: 'urethra', name: 'Urethra', colour: [0, 255, 0] },
  { key: 'rectum', name: 'Rectum', colour: [0, 128, 255] },
] as const;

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

/** Gives one UID after another, always the same ones for the same identity. */
export function uidsFrom(identity: unknown): () => string {
  const random = createRandom(parseInt(fingerprint(identity), 16));
  return () => newUid(Uint8Array.from({ length: 16 }, () => randomIndex(random, 256)));
}

/** A series of images, and the RTSTRUCT that is drawn on them. */
export function studyObjects(content: StudyContent): PhantomObjects {
  const { volumeCc, randomSeed, date, imageClass, slices } = content;
  const uid = uidsFrom(content.identity);
  const [studyUid, frameOfReferenceUid, imageSeriesUid] = [uid(), uid(), uid()];
  const imageUids = slices.map(uid);
  const study: Study = {
    PatientName: `Phantom^${volumeCc} cc`,
    PatientID: `PHANTOM-${volumeCc}-${randomSeed}`,
    IssuerOfPatientID: '',
    PatientBirthDate: '',
    PatientSex: 'M',
    StudyInstanceUID: studyUid,
    StudyDate: date,
    StudyTime: '120000',
    StudyID: '1',
    StudyDescription: content.description,
    AccessionNumber: '',
    ReferringPhysicianName: '',
  };
  const created = new Date(date.replace(/(....)(..)(..)/, '$1-$2-$3T12:00'));
  const common = (sopInstanceUid: string, seriesInstanceUid: string): Attributes =>
    commonModules({ study, frameOfReferenceUid, sopInstanceUid, seriesInstanceUid, created });
  const imageReferences = imageUids.map(imageUid => reference(imageClass, imageUid));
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
      content.render().map((image, i) => ({
        ...common(imageUids[i], imageSeriesUid),
        SOPClassUID: imageClass,
        InstanceNumber: i + 1,
        ...image,
      })),
  };
}

/** As DICOM files by name, the structure set last. */
export function studyFiles(
  { structureSet, images }: PhantomObjects,
  prefix: string
): Record<string, Uint8Array> {
  const files = images().map((image, i): [string, Uint8Array] => [
    `${prefix}-${String(i + 1).padStart(3, '0')}.dcm`,
    encodeDicom(image),
  ]);
  return { ...Object.fromEntries(files), 'rtstruct.dcm': encodeDicom(structureSet) };
}
