import { pairs, range, sort } from 'd3-array';
import { isPlacement, VOLUME_PLACEMENT } from '../anatomy';
import { InputError } from '../base';
import { frameCountOf, itemsOf, numberOf, numbersOf, textOf, type Dataset } from '../dicom';

/** A still, or one frame of a loop. */
export interface ScannerImage {
  dataset: Dataset;
  /** Counted from 0 within its file. */
  frame: number;
  /** Its place in the order that the images were taken in, counted from 1. */
  number: number;
}

/** Every attribute that making a stack reads, besides the patient's, the study's and the pixels. */
export const SCANNER_KEYWORDS = [
  'SOPClassUID',
  'SOPInstanceUID',
  'SeriesInstanceUID',
  'SeriesNumber',
  'Modality',
  'InstanceNumber',
  'AcquisitionDateTime',
  'AcquisitionDate',
  'AcquisitionTime',
  'ContentDate',
  'ContentTime',
  'NumberOfFrames',
  'Rows',
  'Columns',
  'BitsStored',
  'PhotometricInterpretation',
  'PixelSpacing',
  'SequenceOfUltrasoundRegions',
  'ViewCodeSequence',
  'PatientOrientation',
  'ImagePositionPatient',
  'ImageOrientationPatient',
  'SpacingBetweenSlices',
  'FrameOfReferenceUID',
  'PositionReferenceIndicator',
  'SharedFunctionalGroupsSequence',
  'PerFrameFunctionalGroupsSequence',
  'BurnedInAnnotation',
  'LossyImageCompression',
];

const MAX_IMAGES = 2000;
const SECONDARY_CAPTURE = /^1\.2\.840\.10008\.5\.1\.4\.1\.1\.7(\.|$)/;

/** From the frame's functional group, else from the shared one, else from the image itself. */
export function frameNumbersOf(
  { dataset, frame }: Omit<ScannerImage, 'number'>,
  sequence: string,
  keyword: string
): number[] {
  const groups = [
    itemsOf(dataset, 'PerFrameFunctionalGroupsSequence').at(frame),
    itemsOf(dataset, 'SharedFunctionalGroupsSequence').at(0),
  ];
  const holders = [...groups.map(group => itemsOf(group, sequence).at(0)), dataset];
  return (
    holders
      .map(holder => numbersOf(holder, keyword))
      .find(values => values.length && values.every(Number.isFinite)) ?? []
  );
}

/** An ultrasound image, or a frame grabber's picture of one. */
export function mayBeUltrasound(dataset: Dataset): boolean {
  return (
    !!numberOf(dataset, 'Rows') &&
    (textOf(dataset, 'Modality') === 'US' || SECONDARY_CAPTURE.test(textOf(dataset, 'SOPClassUID')))
  );
}

/** Whether a series has its place in the patient. Some scanners give every image one and the same position. */
export function hasPositions(series: Dataset[]): boolean {
  const positions = series.flatMap(dataset =>
    range(Math.min(2, frameCountOf(dataset))).map(frame =>
      frameNumbersOf({ dataset, frame }, 'PlanePositionSequence', 'ImagePositionPatient').join()
    )
  );
  const isStepped = series.length === 1 && !!numberOf(series[0], 'SpacingBetweenSlices');
  return (
    series.every(dataset => textOf(dataset, 'FrameOfReferenceUID')) &&
    positions.every(Boolean) &&
    (new Set(positions).size > 1 || isStepped)
  );
}

/** What a structure set that is drawn on this image must record of how it got its place, if anything. */
export function placementOfImage(dataset: Dataset): string | undefined {
  const stated = textOf(dataset, 'PositionReferenceIndicator');
  if (isPlacement(stated)) return stated;
  const inVolume = frameNumbersOf(
    { dataset, frame: 0 },
    'PlanePositionVolumeSequence',
    'ImagePositionVolume'
  );
  return inVolume.length && !hasPositions([dataset]) ? VOLUME_PLACEMENT : undefined;
}

function momentOf(dataset: Dataset, date: string, time: string): string {
  return textOf(dataset, time) && textOf(dataset, date) + textOf(dataset, time).replaceAll(':', '');
}

const CLOCKS = [
  (dataset: Dataset) => textOf(dataset, 'AcquisitionDateTime'),
  (dataset: Dataset) => momentOf(dataset, 'AcquisitionDate', 'AcquisitionTime'),
  (dataset: Dataset) => momentOf(dataset, 'ContentDate', 'ContentTime'),
];

/** Null unless the key tells every file from every other. */
function orderBy(
  files: Dataset[],
  keyOf: (dataset: Dataset) => string | number | null
): Dataset[] | null {
  const keys = new Set(files.map(keyOf).filter(key => key !== null && key !== ''));
  return keys.size === files.length ? sort(files, keyOf) : null;
}

/** The images of a series in the order that they were taken in, which only the headers can tell. */
export function listImages(series: Dataset[]): { images: ScannerImage[]; warnings: string[] } {
  const files = [...new Map(series.map(file => [textOf(file, 'SOPInstanceUID'), file])).values()];
  const instanceNumberOf = (dataset: Dataset): number | null => numberOf(dataset, 'InstanceNumber');
  const byNumber = orderBy(files, instanceNumberOf);
  const byTime = CLOCKS.map(clock => orderBy(files, clock)).find(Boolean);
  const ordered = files.length === 1 ? files : (byNumber ?? byTime);
  if (!ordered)
    throw new InputError(
      'The order of the images is not known: neither their instance numbers (InstanceNumber) nor their times tell them all apart. Export them from the scanner again.'
    );
  if (files.reduce((count, file) => count + frameCountOf(file), 0) > MAX_IMAGES)
    throw new InputError(
      `The series has more than ${MAX_IMAGES} images. Export only those of the steps.`
    );
  const skips = pairs((byNumber ?? []).map(file => instanceNumberOf(file) ?? 0)).filter(
    ([a, b]) => b - a > 1
  );
  const warnings = [
    skips.length > 0 &&
      `The instance numbers skip ${skips.map(([a, b]) => `from ${a} to ${b}`).join(', ')}. If the image of a step is missing, the stack is too short.`,
    !!byTime?.some((file, i) => file !== ordered[i]) &&
      'The instance numbers and the times of the images give different orders. The numbers were followed: check the order.',
  ].filter(warning => warning !== false);
  const images = ordered
    .flatMap(dataset => range(frameCountOf(dataset)).map(frame => ({ dataset, frame })))
    .map((image, i) => ({ ...image, number: i + 1 }));
  return { images, warnings };
}
