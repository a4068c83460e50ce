import { InputError, LIMITS } from '../base';
import { elementOf, numberOf, numbersOf, textOf, type Dataset } from '../dicom';
import { cross, dot, magnitude, normalize, type Frame, type Vec2, type Vec3 } from '../geometry';

/** Where one CT image lies. Its pixels are read only if it is near the gland. */
export interface CtSlice {
  sopInstanceUid: string;
  seriesInstanceUid: string;
  seriesDescription: string;
  frameOfReferenceUid: string;
  /** The day of the scan, as a DICOM date; empty if the file gives none. */
  date: string;
  /** x runs along a row, y down a column, and z is their cross product. */
  frame: Frame;
  /** The centre of the first pixel, in patient coordinates. */
  positionMm: Vec3;
  /** Along x, then along y. */
  pixelMm: Vec2;
  columns: number;
  rows: number;
  thicknessMm: number | null;
  isLossy: boolean;
}

/** All that `readCtSlice` and `isCtSlice` look at. */
export const CT_SLICE_KEYWORDS = [
  'Modality',
  'ImageType',
  'NumberOfFrames',
  'SOPInstanceUID',
  'SeriesInstanceUID',
  'SeriesDescription',
  'FrameOfReferenceUID',
  'AcquisitionDate',
  'SeriesDate',
  'StudyDate',
  'ImageOrientationPatient',
  'ImagePositionPatient',
  'PixelSpacing',
  'Columns',
  'Rows',
  'SliceThickness',
  'LossyImageCompression',
];

/** By the end of the transfer syntax. */
const COMPRESSIONS: [RegExp, string][] = [
  [/\.1\.2\.5$/, 'RLE'],
  [/\.4\.5[01]$/, 'JPEG'],
  [/\.4\.(57|70)$/, 'lossless JPEG'],
  [/\.4\.8[01]$/, 'JPEG-LS'],
  [/\.4\.(9[0-3]|20[1-3])$/, 'JPEG 2000'],
];

function unusable(why: string): InputError {
  return new InputError(`The CT cannot be used: ${why}. Export it again, as the scanner made it.`);
}

function required(dataset: Dataset, keyword: string, count: number, least = -Infinity): number[] {
  const values = numbersOf(dataset, keyword);
  const isValid = (value: number): boolean =>
    value >= least && Math.abs(value) < LIMITS.coordinateMm;
  if (values.length !== count || !values.every(isValid))
    throw unusable(`an image's ${keyword} is missing or not valid`);
  return values;
}

/** A scout view and a dose report are filed as CT too. */
export function isCtSlice(dataset: Dataset): boolean {
  return (
    textOf(dataset, 'Modality') === 'CT' &&
    !/LOCALIZER|SCREEN|PROTOCOL/.test(textOf(dataset, 'ImageType'))
  );
}

export function readCtSlice(dataset: Dataset): CtSlice {
  if ((numberOf(dataset, 'NumberOfFrames') ?? 1) > 1)
    throw new InputError(
      'The CT is a multi-frame (Enhanced CT) object, which Seed Plan cannot search. Export it with one slice in each file.'
    );
  const cosines = required(dataset, 'ImageOrientationPatient', 6);
  const [x, y] = [cosines.slice(0, 3) as Vec3, cosines.slice(3) as Vec3];
  if (Math.max(Math.abs(magnitude(x) - 1), Math.abs(magnitude(y) - 1), Math.abs(dot(x, y))) > 1e-3)
    throw unusable('its ImageOrientationPatient is not two perpendicular unit vectors');
  const z = normalize(cross(x, y));
  const [betweenRows, betweenColumns] = required(dataset, 'PixelSpacing', 2, 0.05);
  return {
    sopInstanceUid: textOf(dataset, 'SOPInstanceUID'),
    seriesInstanceUid: textOf(dataset, 'SeriesInstanceUID'),
    seriesDescription: textOf(dataset, 'SeriesDescription'),
    frameOfReferenceUid: textOf(dataset, 'FrameOfReferenceUID'),
    date: ['AcquisitionDate', 'SeriesDate', 'StudyDate'].reduce(
      (date, keyword) => date || textOf(dataset, keyword),
      ''
    ),
    frame: { x: normalize(x), y: cross(z, normalize(x)), z },
    positionMm: required(dataset, 'ImagePositionPatient', 3) as Vec3,
    pixelMm: [betweenColumns, betweenRows],
    columns: required(dataset, 'Columns', 1, 2)[0],
    rows: required(dataset, 'Rows', 1, 2)[0],
    thicknessMm: numberOf(dataset, 'SliceThickness') || null,
    isLossy: textOf(dataset, 'LossyImageCompression') === '01',
  };
}

/** An image's pixels in Hounsfield units, row by row. */
export function hounsfieldOf(dataset: Dataset, transferSyntaxUid: string): Float32Array {
  const pixels = elementOf(dataset, 'PixelData');
  if (pixels?.fragments) {
    const name = COMPRESSIONS.find(([pattern]) => pattern.test(transferSyntaxUid))?.[1];
    throw new InputError(
      `The CT is compressed${name ? ` as ${name}` : ''} (${transferSyntaxUid}), which the command line cannot unpack. Export it uncompressed, or find the seeds in the viewer.`
    );
  }
  if (numberOf(dataset, 'BitsAllocated') !== 16 || (numberOf(dataset, 'SamplesPerPixel') ?? 1) > 1)
    throw unusable('its pixels are not 16-bit grey values');
  const count = required(dataset, 'Rows', 1)[0] * required(dataset, 'Columns', 1)[0];
  if (!pixels?.bytes || pixels.bytes.length < 2 * count)
    throw unusable('an image has fewer pixels than its size calls for');
  const slope = numberOf(dataset, 'RescaleSlope') ?? 1;
  const intercept = numberOf(dataset, 'RescaleIntercept') ?? 0;
  const isSigned = numberOf(dataset, 'PixelRepresentation') === 1;
  const spareBits = 32 - (numberOf(dataset, 'BitsStored') ?? 16);
  const view = new DataView(pixels.bytes.buffer, pixels.bytes.byteOffset, pixels.bytes.length);
  const hu = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const shifted = view.getUint16(2 * i, true) << spareBits;
    hu[i] = slope * (isSigned ? shifted >> spareBits : shifted >>> spareBits) + intercept;
  }
  return hu;
}
