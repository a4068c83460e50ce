import { range } from 'd3-array';
import { InputError } from '../base';
import { itemsOf, numberOf, numbersOf, type Dataset } from '../dicom';
import { addScaled, cross, distance, magnitude, type Vec3 } from '../geometry';

/** One frame of a DICOM SEG. */
export interface SegFrame {
  position: Vec3;
  /** Null in a labelmap, whose pixels name their segments. */
  segment: number | null;
  /** The image that it was drawn on, if the file says. */
  source: Dataset | undefined;
}

export interface SegGeometry {
  columns: number;
  rows: number;
  /** From one column to the next, and from one row to the next. */
  steps: [Vec3, Vec3];
  /** What the file states, which may be nothing or wrong. */
  statedSpacingMm: number | null;
  thicknessMm: number | null;
  frames: SegFrame[];
}

const MAX_PIXELS = 2 ** 32;

export function readSegGeometry(dataset: Dataset): SegGeometry {
  const shared = itemsOf(dataset, 'SharedFunctionalGroupsSequence').at(0);
  const perFrame = itemsOf(dataset, 'PerFrameFunctionalGroupsSequence');
  const macro = (frame: number, sequence: string): Dataset | undefined =>
    itemsOf(perFrame.at(frame), sequence).at(0) ?? itemsOf(shared, sequence).at(0);
  const required = (frame: number, sequence: string, keyword: string, count: number): number[] => {
    const values = numbersOf(macro(frame, sequence), keyword);
    if (values.length === count && values.every(value => Math.abs(value) < 1e4)) return values;
    throw new InputError(
      `The segmentation cannot be placed in the patient: frame ${frame + 1} has no valid ${keyword}. Export it from images that have positions.`
    );
  };
  const stepsOf = (frame: number): [Vec3, Vec3] => {
    const cosines = required(frame, 'PlaneOrientationSequence', 'ImageOrientationPatient', 6);
    const [rowMm, columnMm] = required(frame, 'PixelMeasuresSequence', 'PixelSpacing', 2);
    return [
      addScaled([0, 0, 0], cosines.slice(0, 3) as Vec3, columnMm),
      addScaled([0, 0, 0], cosines.slice(3) as Vec3, rowMm),
    ];
  };

  const [columns, rows] = ['Columns', 'Rows'].map(keyword => numberOf(dataset, keyword) ?? 0);
  const count = numberOf(dataset, 'NumberOfFrames') ?? 1;
  if (count * columns * rows > MAX_PIXELS || columns * rows > 2 ** 24)
    throw new InputError(
      `The segmentation has ${count} frames of ${columns} × ${rows} pixels, over the limit of ${MAX_PIXELS} pixels, or 4096 × 4096 in a frame. Export fewer segments.`
    );
  if (count > 1 && perFrame.length !== count)
    throw new InputError(
      `The segmentation has ${count} frames, but gives the place of ${perFrame.length}. Export it again.`
    );
  const steps = stepsOf(0);
  const frames = range(count).map((frame): SegFrame => {
    if (stepsOf(frame).some((step, i) => distance(step, steps[i]) > 1e-3 * magnitude(step)))
      throw new InputError(
        "The segmentation's frames differ in orientation or pixel size. Export it from one series of parallel slices."
      );
    return {
      position: required(frame, 'PlanePositionSequence', 'ImagePositionPatient', 3) as Vec3,
      segment: numberOf(macro(frame, 'SegmentIdentificationSequence'), 'ReferencedSegmentNumber'),
      source: itemsOf(macro(frame, 'DerivationImageSequence'), 'SourceImageSequence').at(0),
    };
  });
  if (!(magnitude(cross(...steps)) > 0))
    throw new InputError(
      'The segmentation has no valid orientation or pixel size. Export it again.'
    );
  const measure = (keyword: string): number | null =>
    Math.abs(numberOf(macro(0, 'PixelMeasuresSequence'), keyword) ?? 0) || null;
  return {
    columns,
    rows,
    steps,
    statedSpacingMm: measure('SpacingBetweenSlices'),
    thicknessMm: measure('SliceThickness'),
    frames,
  };
}
