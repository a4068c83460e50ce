import { shapeOf, type Roi } from '../anatomy';
import { round } from '../base';
import {
  copyAttributes,
  fitText,
  itemsOf,
  numberOf,
  numbersOf,
  reference,
  tagOf,
  textOf,
  type Attributes,
  type Dataset,
} from '../dicom';
import { dot, pointAt, subtract, toPatient, type Points, type Vec3 } from '../geometry';
import { readStructureSet } from './readStructureSet';

export interface ContouredImage {
  sopClassUid: string;
  sopInstanceUid: string;
  seriesInstanceUid: string;
  frameOfReferenceUid: string;
  /** Counted from 1, in an image of many frames. */
  frame?: number;
  /** Where the image lies, if that is known. */
  plane?: { position: Vec3; normal: Vec3 };
}

export interface RoiMethod {
  algorithm: 'MANUAL' | 'SEMIAUTOMATIC' | 'AUTOMATIC' | '';
  description?: string;
  /** The segment that it was traced from. */
  source?: Attributes;
  /** Further attributes of the ROI's item in the ROI Contour Sequence. */
  contourAttributes?: Attributes;
}

interface RoiItems {
  definition: Attributes;
  contours: Attributes;
  observations: Attributes[];
}

interface Context {
  images: ContouredImage[];
  predecessor?: Dataset | null;
  methodOf(roi: Roi): RoiMethod;
}

const ONE_FRAME_CLASSES = /^1\.2\.840\.10008\.5\.1\.4\.1\.1\.(2|4|6\.1)$/;
const ON_IMAGE_MM = 0.1;
/** A transferred ROI is traced on pixels of this size. */
export const TRANSFER_PIXEL_MM = 0.5;
/** For other viewers: ours colours by role. */
const COLOURS = [
  [255, 64, 64],
  [64, 255, 64],
  [64, 160, 255],
  [255, 224, 64],
  [255, 96, 255],
  [64, 255, 255],
];

export function imageReference({ sopClassUid, sopInstanceUid, frame }: ContouredImage): Attributes {
  return { ...reference(sopClassUid, sopInstanceUid), ReferencedFrameNumber: frame };
}

/** Some systems number the frame of a CT, MR or ultrasound image that has only one, which DICOM forbids. */
export function copyImageReferences(holder: Dataset): Attributes[] | undefined {
  const copies = itemsOf(holder, 'ContourImageSequence').map(item => ({
    ...copyAttributes(item),
    ...(ONE_FRAME_CLASSES.test(textOf(item, 'ReferencedSOPClassUID')) && {
      [tagOf('ReferencedFrameNumber')]: undefined,
    }),
  }));
  return copies.length ? copies : undefined;
}

function copyContour(item: Dataset): Attributes {
  return { ...copyAttributes(item), [tagOf('ContourImageSequence')]: copyImageReferences(item) };
}

function contourItem(points: Points, roi: Roi, images: ContouredImage[]): Attributes {
  const count = points.length / 3;
  const image = images.find(
    ({ plane, frameOfReferenceUid }) =>
      plane &&
      frameOfReferenceUid === roi.frameOfReferenceUid &&
      [0, Math.floor(count / 3), Math.floor((2 * count) / 3)].every(
        i => Math.abs(dot(subtract(pointAt(points, i), plane.position), plane.normal)) < ON_IMAGE_MM
      )
  );
  return {
    ContourImageSequence: image && [imageReference(image)],
    ContourGeometricType: roi.xor ? 'CLOSEDPLANAR_XOR' : 'CLOSED_PLANAR',
    NumberOfContourPoints: count,
    ContourData: Array.from(points, value => round(value, 6)),
  };
}

function codeAttributes({ code }: Roi): Attributes {
  return {
    RTROIIdentificationCodeSequence: code && [
      {
        CodeValue: code.value,
        CodingSchemeDesignator: code.scheme,
        CodeMeaning: fitText(code.meaning, 64),
      },
    ],
  };
}

function haveSameContours(a: Roi, b: Roi): boolean {
  return (
    a.contours.length === b.contours.length &&
    a.contours.every(
      (points, i) =>
        points.length === b.contours[i].length &&
        points.every((value, j) => value === b.contours[i][j])
    )
  );
}

/** A transferred ROI states its planes, so that a small one that lies on one alone keeps its volume. */
function transferMethod(roi: Roi): RoiMethod {
  const method = {
    algorithm: 'SEMIAUTOMATIC',
    description: 'Transferred from other images',
  } as const;
  const { solid } = shapeOf(roi);
  if (!solid || !roi.planeStepMm) return method;
  const { frame, box, slabs } = solid;
  const [width, height, length] = subtract(box.max, box.min);
  const planes = {
    PixelSpacing: [TRANSFER_PIXEL_MM, TRANSFER_PIXEL_MM],
    SpacingBetweenSlices: roi.planeStepMm,
    ImageOrientationPatient: [...frame.x, ...frame.y],
    ImagePositionPatient: toPatient(frame, [box.min[0], box.min[1], slabs[0].z]),
    NumberOfFrames: Math.round(length / roi.planeStepMm),
    Rows: Math.ceil(height / TRANSFER_PIXEL_MM) + 1,
    Columns: Math.ceil(width / TRANSFER_PIXEL_MM) + 1,
  };
  return { ...method, contourAttributes: { SourcePixelPlanesCharacteristicsSequence: [planes] } };
}

/** Each ROI's three parts. One that has its predecessor's number and contours is copied whole. */
export function roiItems(rois: Roi[], { images, predecessor, methodOf }: Context): RoiItems[] {
  const earlierRois = predecessor ? readStructureSet(predecessor).rois : [];
  return rois.map((roi, index) => {
    const earlier = (sequence: string, key = 'ReferencedROINumber'): Dataset[] =>
      itemsOf(predecessor ?? undefined, sequence).filter(
        item => numberOf(item, key) === roi.number
      );
    const before = earlierRois.find(other => other.number === roi.number);
    const definition = earlier('StructureSetROISequence', 'ROINumber').at(0);
    const contourItems = earlier('ROIContourSequence');
    const contours = contourItems
      .flatMap(item => itemsOf(item, 'ContourSequence'))
      .filter(item => numbersOf(item, 'ContourData').length);
    const identity = {
      ROINumber: roi.number,
      ROIName: fitText(roi.name, 64),
      ReferencedFrameOfReferenceUID: roi.frameOfReferenceUid,
    };
    const withContours = (item: Attributes, sequence: Attributes[]): Attributes => ({
      ...item,
      ReferencedROINumber: roi.number,
      [tagOf('ContourSequence')]: sequence.length ? sequence : undefined,
    });
    const observed = earlier('RTROIObservationsSequence');
    const observations = (observed.length ? observed : [undefined]).map(item => ({
      ...(item ? copyAttributes(item) : codeAttributes(roi)),
      ReferencedROINumber: roi.number,
      RTROIInterpretedType: textOf(item, 'RTROIInterpretedType') || roi.type,
      ROIInterpreter: textOf(item, 'ROIInterpreter'),
    }));

    if (before && haveSameContours(before, roi))
      return {
        definition: {
          ...copyAttributes(definition),
          ...identity,
          ROIGenerationAlgorithm: textOf(definition, 'ROIGenerationAlgorithm'),
        },
        contours: withContours(copyAttributes(contourItems.at(0)), contours.map(copyContour)),
        observations,
      };

    const { algorithm, description, source, contourAttributes } =
      roi.transfer && !before ? transferMethod(roi) : methodOf(roi);
    const earlierColour = numbersOf(contourItems.at(0), 'ROIDisplayColor');
    const pointsAndLines = contours.filter(
      item => !/^CLOSED/i.test(textOf(item, 'ContourGeometricType'))
    );
    return {
      definition: {
        ...identity,
        ROIDescription:
          roi.transfer ??
          (roi.caution
            ? `This ROI ${roi.caution}`
            : textOf(definition, 'ROIDescription') || undefined),
        ROIGenerationAlgorithm: algorithm,
        ROIGenerationDescription: description && fitText(description, 64),
        DefinitionSourceSequence: source && [source],
      },
      contours: withContours(
        {
          ROIDisplayColor:
            earlierColour.length === 3 && earlierColour.every(Number.isInteger)
              ? earlierColour
              : COLOURS[index % COLOURS.length],
          ...contourAttributes,
        },
        [
          ...roi.contours.map(points => contourItem(points, roi, images)),
          ...(roi.otherContourCount ? pointsAndLines.map(copyContour) : []),
        ]
      ),
      observations,
    };
  });
}
