import { InputError, LIMITS } from '../base';
import { frameCountOf, framesOf, numberOf, numbersOf, textOf, type Dataset } from '../dicom';
import { cross, dot, magnitude, normalize, type Frame, type Vec2, type Vec3 } from '../geometry';

/** Where one CT image lies. Its pixels are read only if it is near the gland. */
export interface CtSlice {
  sopInstanceUid: string;
  /** Counted from 0, in an Enhanced CT. */
  frameIndex: number;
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
  /** From stored values to Hounsfield units. */
  rescale: { slope: number; intercept: number };
  thicknessMm: number | null;
  isLossy: boolean;
}

/** All that `readCtSlices` and `isCtSlice` look at. */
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
  'AcquisitionDateTime',
  'RescaleSlope',
  'RescaleIntercept',
  'SharedFunctionalGroupsSequence',
  'PerFrameFunctionalGroupsSequence',
];

const MAX_PIXELS = 4096 ** 2;

export function unusable(why: string): InputError {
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

function readCtSlice(dataset: Dataset, frameIndex: number): CtSlice {
  const [columns, rows] = ['Columns', 'Rows'].map(side => required(dataset, side, 1, 2)[0]);
  if (columns * rows > MAX_PIXELS)
    throw unusable(`an image has ${columns} × ${rows} pixels, over the limit of 4096 × 4096`);
  const cosines = required(dataset, 'ImageOrientationPatient', 6);
  const [x, y] = [cosines.slice(0, 3) as Vec3, cosines.slice(3) as Vec3];
  if (Math.max(Math.abs(magnitude(x) - 1), Math.abs(magnitude(y) - 1), Math.abs(dot(x, y))) > 1e-3)
    throw unusable('its ImageOrientationPatient is not two perpendicular unit vectors');
  const z = normalize(cross(x, y));
  const [betweenRows, betweenColumns] = required(dataset, 'PixelSpacing', 2, 0.05);
  return {
    sopInstanceUid: textOf(dataset, 'SOPInstanceUID'),
    frameIndex,
    seriesInstanceUid: textOf(dataset, 'SeriesInstanceUID'),
    seriesDescription: textOf(dataset, 'SeriesDescription'),
    frameOfReferenceUid: textOf(dataset, 'FrameOfReferenceUID'),
    date: ['AcquisitionDate', 'AcquisitionDateTime', 'SeriesDate', 'StudyDate'].reduce(
      (date, keyword) => date || textOf(dataset, keyword).slice(0, 8),
      ''
    ),
    frame: { x: normalize(x), y: cross(z, normalize(x)), z },
    positionMm: required(dataset, 'ImagePositionPatient', 3) as Vec3,
    pixelMm: [betweenColumns, betweenRows],
    columns,
    rows,
    rescale: {
      slope: numberOf(dataset, 'RescaleSlope') ?? 1,
      intercept: numberOf(dataset, 'RescaleIntercept') ?? 0,
    },
    thicknessMm: numberOf(dataset, 'SliceThickness') || null,
    isLossy: textOf(dataset, 'LossyImageCompression') === '01',
  };
}

/** The one slice of a CT image, or every slice of an Enhanced CT. */
export function readCtSlices(dataset: Dataset): CtSlice[] {
  const count = frameCountOf(dataset);
  const frames = framesOf(dataset);
  if (frames.length !== count)
    throw unusable(`a multi-frame image does not give the place of each of its ${count} frames`);
  return frames.flatMap((frame, frameIndex) =>
    /LOCALIZER/.test(textOf(frame, 'FrameType')) ? [] : readCtSlice(frame, frameIndex)
  );
}
