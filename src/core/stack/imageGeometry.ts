import { greatest } from 'd3-array';
import { InputError, significant } from '../base';
import { itemsOf, numberOf, textOf, type Dataset } from '../dicom';
import type { Vec2 } from '../geometry';
import { frameNumbersOf, type ScannerImage } from './scannerImages';

/** The scale of an image, and the part of it that shows tissue. */
export interface ImageGeometry {
  columns: number;
  rows: number;
  /** Between rows, and between columns. */
  spacingMm: Vec2;
  /** The first and last pixels: left, top, right and bottom. */
  region: number[];
  /** Where the scanner marks the probe within the region. Only ever compared. */
  referencePixel: string;
}

// PS3.3 C.8.5.5.1
const FORMAT_2D = 1;
const UNIT_CM = 3;
const MOVING_FORMATS: Record<number, string | undefined> = {
  2: 'an M-mode trace',
  3: 'a Doppler spectrum',
};
const CORNERS = ['MinX0', 'MinY0', 'MaxX1', 'MaxY1'];
const SAME_SPACING = 0.002;
const PLAUSIBLE_SPACING_MM = [0.02, 2];
const MAX_SIDE_PIXELS = 4096;
const OTHER_VIEWS = /sagittal|longitudinal|long axis|coronal/i;
const MIN_COSINE = 0.7;

function refuse({ number }: ScannerImage, fault: string, remedy = 'Leave it out'): InputError {
  return new InputError(`Image ${number} ${fault}. ${remedy}.`);
}

function isSameSpacing(a: number[], b: number[]): boolean {
  return a.every((mm, i) => Math.abs(mm / b[i] - 1) < SAME_SPACING);
}

function describeSpacing(spacingMm: number[]): string {
  return `${[...new Set(spacingMm.map(mm => significant(mm, 4)))].join(' × ')} mm`;
}

/** Where the header says which way the image faces, it must be as a transverse one is usually shown. */
function checkTransverse(image: ScannerImage): void {
  const view = textOf(itemsOf(image.dataset, 'ViewCodeSequence').at(0), 'CodeMeaning');
  const letters = textOf(image.dataset, 'PatientOrientation');
  const cosines = frameNumbersOf(image, 'PlaneOrientationSequence', 'ImageOrientationPatient');
  const [across, down] =
    cosines.length === 6
      ? [cosines.slice(0, 3), cosines.slice(3)]
      : [
          [1, 0, 0],
          [0, 1, 0],
        ];
  if (OTHER_VIEWS.test(view)) throw refuse(image, `is not transverse: its view is "${view}"`);
  if (/(^|\\)[HF]/.test(letters) || Math.hypot(across[2], down[2]) > MIN_COSINE)
    throw refuse(image, 'is not transverse: by its orientation it is sagittal or coronal');
  if (/^[RAP]|\\[ALR]/.test(letters) || across[0] < MIN_COSINE || down[1] < MIN_COSINE)
    throw refuse(
      image,
      'is mirrored or turned, by its orientation',
      "Export the images with the probe at the bottom and the patient's left on the right"
    );
}

function cornersOf(region: Dataset): number[] {
  return CORNERS.map(corner => numberOf(region, `RegionLocation${corner}`) ?? NaN);
}

function regionSpacingOf(region: Dataset): number[] {
  return ['Y', 'X'].map(axis =>
    numberOf(region, `PhysicalUnits${axis}Direction`) === UNIT_CM
      ? 10 * (numberOf(region, `PhysicalDelta${axis}`) ?? NaN)
      : NaN
  );
}

/** The one picture of tissue. A colour box may lie within it. */
function findTissueRegion(image: ScannerImage): Dataset | undefined {
  const regions = itemsOf(image.dataset, 'SequenceOfUltrasoundRegions');
  const formatOf = (region: Dataset): number => numberOf(region, 'RegionSpatialFormat') ?? 0;
  const moving = regions.map(region => MOVING_FORMATS[formatOf(region)]).find(Boolean);
  const flat = regions.filter(region => formatOf(region) === FORMAT_2D);
  if (moving || (regions.length && !flat.length))
    throw refuse(
      image,
      `is not a transverse 2D image: its ultrasound region is ${moving ?? 'not 2D (RegionSpatialFormat)'}`
    );
  const largest = greatest(flat, region => {
    const [left, top, right, bottom] = cornersOf(region);
    return (right - left) * (bottom - top) || 0;
  });
  if (!largest) return undefined;
  if (!regionSpacingOf(largest).every(mm => mm > 0))
    throw refuse(
      image,
      'has no pixel spacing: its ultrasound region gives no positive size in cm',
      'Export it from the scanner with its calibration'
    );
  const outer = cornersOf(largest);
  const isApart = (region: Dataset): boolean =>
    cornersOf(region).some((edge, i) => (i < 2 ? edge < outer[i] : edge > outer[i])) ||
    !isSameSpacing(regionSpacingOf(region), regionSpacingOf(largest));
  if (flat.some(isApart))
    throw refuse(
      image,
      `is not one transverse 2D image: it has ${flat.length} ultrasound regions, as a split screen does`,
      'Leave it out, or export the transverse view alone'
    );
  return largest;
}

export function readGeometry(image: ScannerImage): ImageGeometry {
  const [columns, rows] = ['Columns', 'Rows'].map(keyword => numberOf(image.dataset, keyword) ?? 0);
  if (Math.max(columns, rows) > MAX_SIDE_PIXELS)
    throw refuse(
      image,
      `is ${columns} × ${rows} pixels, over the limit of ${MAX_SIDE_PIXELS} to a side`
    );
  checkTransverse(image);
  const region = findTissueRegion(image);
  const stated = frameNumbersOf(image, 'PixelMeasuresSequence', 'PixelSpacing');
  const spacingMm = region ? regionSpacingOf(region) : stated;
  if (spacingMm.length !== 2)
    throw refuse(
      image,
      'has no pixel spacing: it has neither an ultrasound region nor PixelSpacing',
      'Export it from the scanner as DICOM ultrasound, and not as a screen capture'
    );
  if (stated.length === 2 && !isSameSpacing(stated, spacingMm))
    throw refuse(
      image,
      `has two pixel spacings: ${describeSpacing(spacingMm)} in its ultrasound region, and ${describeSpacing(stated)} in PixelSpacing`,
      'Export it from the scanner again'
    );
  if (!spacingMm.every(mm => mm >= PLAUSIBLE_SPACING_MM[0] && mm <= PLAUSIBLE_SPACING_MM[1]))
    throw refuse(
      image,
      `has an implausible pixel spacing of ${describeSpacing(spacingMm)}`,
      "Check the scanner's calibration"
    );
  const whole = [0, 0, columns - 1, rows - 1];
  const corners = region ? cornersOf(region) : whole;
  return {
    columns,
    rows,
    spacingMm: spacingMm.map(mm => significant(mm, 10)) as Vec2,
    region: corners.map((edge, i) => (edge >= 0 ? Math.min(edge, whole[2 + (i % 2)]) : whole[i])),
    referencePixel: ['X0', 'Y0'].map(axis => textOf(region, `ReferencePixel${axis}`)).join(),
  };
}

/** The geometry that all the images share. */
export function readSharedGeometry(images: ScannerImage[]): ImageGeometry {
  const all = images.map(readGeometry);
  const isAlike = (a: ImageGeometry, b: ImageGeometry): boolean =>
    isSameSpacing(a.spacingMm, b.spacingMm) &&
    String([a.columns, a.rows, a.region, a.referencePixel]) ===
      String([b.columns, b.rows, b.region, b.referencePixel]);
  const usual = greatest(all, one => all.filter(other => isAlike(one, other)).length) ?? all[0];
  const odd = all.findIndex(other => !isAlike(usual, other));
  if (odd < 0) return usual;
  const remedy = 'Leave it out if it is no step, or scan again without changing the depth or zoom';
  const other = `image ${images[all.indexOf(usual)].number}`;
  if (isSameSpacing(all[odd].spacingMm, usual.spacingMm))
    throw refuse(
      images[odd],
      `does not line up with ${other}: its size or its ultrasound region differs`,
      remedy
    );
  throw new InputError(
    `The pixel spacing changes between images: image ${images[odd].number} has ${describeSpacing(all[odd].spacingMm)}, and ${other} has ${describeSpacing(usual.spacingMm)}. ${remedy}.`
  );
}
