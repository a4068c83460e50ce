import { range } from 'd3-array';
import { createRandom, round } from '../base';
import { SOP_CLASS, type Attributes } from '../dicom';
import { Region, type Vec2, type Vec3 } from '../geometry';
import { chain, DEGREE, invert, movePoint, shiftBy, toRows, turnAbout } from '../registration';
import { checkedOptions, type PhantomOptions } from './options';
import { phantomObjects } from './phantom';
import { phantomSlices, SLICE_STEP_MM } from './shape';
import { uidsFrom } from './study';

export interface MriPhantom {
  /** The gland and a lesion, "DIL", in an earlier study and another frame of reference. It has no images. */
  structureSet: Attributes;
  /** A rigid REG from that frame to the ultrasound's, in the ultrasound's study. */
  registration: Attributes;
  /** Where the lesion truly is on the ultrasound. */
  lesionCentreMm: Vec3;
}

/** The probe presses the gland wider and flatter than it is on MRI. */
const STRETCH: Vec2 = [0.96, 1.05];
const TO_MRI = chain(
  turnAbout([0, 0, 0], [8 * DEGREE, -2 * DEGREE, 3 * DEGREE]),
  shiftBy([6, 45, -30])
);
const MRI_DATE = '20251201';

interface Contour {
  z: number;
  points: Vec2[];
}

/** A ball in the posterior part of the gland's left side. */
function placeLesion(gland: Contour[]): { centre: Vec3; contours: Contour[] } {
  const { z, points } = gland[gland.length >> 1];
  const { min, max, centroid } = new Region([Float64Array.from(points.flat())]);
  const radiusMm = 0.13 * (max[0] - min[0]);
  const [x, y] = [
    centroid[0] + 0.45 * (max[0] - centroid[0]),
    centroid[1] + 0.4 * (max[1] - centroid[1]),
  ];
  const contours = range(-5, 6).flatMap(k => {
    const radius = Math.sqrt(radiusMm ** 2 - (k * SLICE_STEP_MM) ** 2);
    const ring = range(24).map((i): Vec2 => [
      x + radius * Math.cos(15 * i * DEGREE),
      y + radius * Math.sin(15 * i * DEGREE),
    ]);
    return radius > 1 ? { z: z + k * SLICE_STEP_MM, points: ring } : [];
  });
  return { centre: [x, y, z], contours };
}

function registrationItem(frameUid: string, rows: number[]): Attributes {
  const matrix = {
    FrameOfReferenceTransformationMatrixType: 'RIGID',
    FrameOfReferenceTransformationMatrix: rows.map(value => round(value, 8)),
  };
  return {
    FrameOfReferenceUID: frameUid,
    MatrixRegistrationSequence: [{ MatrixSequence: [matrix], RegistrationTypeCodeSequence: [] }],
  };
}

/** The phantom's patient as he was outlined on an MRI, a month before his ultrasound. */
export function mriPhantom(options: PhantomOptions = {}): MriPhantom {
  const { volumeCc, randomSeed } = checkedOptions(options);
  const gland = phantomSlices(volumeCc, createRandom(randomSeed)).flatMap(({ z, prostate }) =>
    prostate ? { z, points: prostate } : []
  );
  const lesion = placeLesion(gland);
  const middle = new Region([Float64Array.from(gland[gland.length >> 1].points.flat())]).centroid;
  const toMri = (point: Vec2, z: number): number[] => {
    const [x, y] = point.map((mm, axis) => middle[axis] + STRETCH[axis] * (mm - middle[axis]));
    return movePoint(TO_MRI, [x, y, z]).map(mm => round(mm, 3));
  };
  const uid = uidsFrom(['mri', volumeCc, randomSeed]);
  const frameUid = uid();
  const rois = Object.entries({ Prostate: gland, DIL: lesion.contours });
  const ultrasound = phantomObjects(options).structureSet;
  const header = Object.fromEntries(
    Object.entries(ultrasound).filter(([keyword]) => !/Sequence$|^StructureSet/.test(keyword))
  );
  const structureSet = {
    ...header,
    SOPInstanceUID: uid(),
    SeriesInstanceUID: uid(),
    StudyInstanceUID: uid(),
    StudyDate: MRI_DATE,
    StudyDescription: 'Synthetic MRI contours',
    SeriesDescription: 'MRI contours',
    FrameOfReferenceUID: frameUid,
    StructureSetLabel: 'MRI',
    StructureSetDate: MRI_DATE,
    StructureSetTime: null,
    ReferencedFrameOfReferenceSequence: [{ FrameOfReferenceUID: frameUid }],
    StructureSetROISequence: rois.map(([ROIName], i) => ({
      ROINumber: i + 1,
      ReferencedFrameOfReferenceUID: frameUid,
      ROIName,
      ROIGenerationAlgorithm: 'AUTOMATIC',
    })),
    ROIContourSequence: rois.map(([, contours], i) => ({
      ReferencedROINumber: i + 1,
      ContourSequence: contours.map(({ z, points }) => ({
        ContourGeometricType: 'CLOSED_PLANAR',
        NumberOfContourPoints: points.length,
        ContourData: points.flatMap(point => toMri(point, z)),
      })),
    })),
    RTROIObservationsSequence: ['ORGAN', 'GTV'].map((RTROIInterpretedType, i) => ({
      ObservationNumber: i + 1,
      ReferencedROINumber: i + 1,
      RTROIInterpretedType,
      ROIInterpreter: null,
    })),
  };
  const registration = {
    ...header,
    SOPClassUID: SOP_CLASS.spatialRegistration,
    SOPInstanceUID: uid(),
    SeriesInstanceUID: uid(),
    Modality: 'REG',
    SeriesNumber: 3,
    SeriesDescription: 'MRI to ultrasound',
    ContentDate: ultrasound.StudyDate,
    ContentTime: ultrasound.StudyTime,
    ContentLabel: 'MRI_TO_US',
    ContentDescription: null,
    ContentCreatorName: null,
    RegistrationSequence: [
      registrationItem(ultrasound.FrameOfReferenceUID as string, toRows(chain())),
      registrationItem(frameUid, toRows(invert(TO_MRI))),
    ],
  };
  return { structureSet, registration, lesionCentreMm: lesion.centre };
}
