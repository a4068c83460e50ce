import { max, sort } from 'd3-array';
import { isPlacement, type Roi, type StructureSet } from '../anatomy';
import { InputError } from '../base';
import { itemsOf, numberOf, reference, studyOf, textOf, type Dataset } from '../dicom';
import { cross, normalize } from '../geometry';
import { contoursOfMask, readSegments, turnTransverse, type SegGeometry } from '../masks';
import { emptyRoi, roiOfMask, structureSetOf, type MaskRoi } from './fromMasks';
import { readCode } from './readStructureSet';
import type { ContouredImage, RoiMethod } from './writeRois';
import type { StructureSetOrigin } from './writeStructureSet';

const ALGORITHMS = ['MANUAL', 'SEMIAUTOMATIC', 'AUTOMATIC'] as const;
/** What editors call a segment that nobody has named. */
const UNNAMED = /^(segment(ation)?[\s_]*\d*)?$/i;
/** The type that editors give such a segment. */
const NO_TYPE = /^(tissue)?$/i;

function nameOf(segment: Dataset, file: Dataset): string {
  const label = textOf(segment, 'SegmentLabel');
  const type = textOf(itemsOf(segment, 'SegmentedPropertyTypeCodeSequence').at(0), 'CodeMeaning');
  if (!UNNAMED.test(label)) return label;
  if (!NO_TYPE.test(type)) return type;
  // Where each segment has a file of its own, the series may bear its name.
  const series = textOf(file, 'SeriesDescription');
  return itemsOf(file, 'SegmentSequence').length === 1 && !UNNAMED.test(series)
    ? series
    : label || `Segment ${numberOf(segment, 'SegmentNumber') ?? 0}`;
}

/** The images that the SEG names. Those that a frame was drawn on lie where that frame does. */
function imagesOf(dataset: Dataset, { frames, steps }: SegGeometry): ContouredImage[] {
  const normal = normalize(cross(...steps));
  return itemsOf(dataset, 'ReferencedSeriesSequence').flatMap(series =>
    itemsOf(series, 'ReferencedInstanceSequence').flatMap(instance => {
      const image = {
        sopClassUid: textOf(instance, 'ReferencedSOPClassUID'),
        sopInstanceUid: textOf(instance, 'ReferencedSOPInstanceUID'),
        seriesInstanceUid: textOf(series, 'SeriesInstanceUID'),
        frameOfReferenceUid: textOf(dataset, 'FrameOfReferenceUID'),
      };
      const drawnOn = frames.find(
        ({ source }) => textOf(source, 'ReferencedSOPInstanceUID') === image.sopInstanceUid
      );
      const isOneFrame = numberOf(drawnOn?.source, 'ReferencedFrameNumber') === null;
      if (!Object.values(image).every(Boolean)) return [];
      return drawnOn && isOneFrame
        ? { ...image, plane: { position: drawnOn.position, normal } }
        : image;
    })
  );
}

function namesIn(dataset: Dataset): string[] {
  return itemsOf(dataset, 'SegmentSequence')
    .filter(item => numberOf(item, 'SegmentNumber') !== 0)
    .map(item => nameOf(item, dataset).toLowerCase());
}

/**
 * The other SEGs that hold further segments of the same patient and place. One that repeats a name
 * is another reading and no addition, so it is left out, as are any that it repeats.
 */
export function companionSegs(chosen: Dataset, others: Dataset[]): Dataset[] {
  const alike = others.filter(other =>
    ['PatientID', 'FrameOfReferenceUID'].every(
      keyword => textOf(other, keyword) === textOf(chosen, keyword)
    )
  );
  const clash = (a: Dataset, b: Dataset): boolean =>
    a !== b && namesIn(a).some(name => namesIn(b).includes(name));
  const additions = alike.filter(other => other !== chosen && !clash(other, chosen));
  return additions.filter(one => !additions.some(other => clash(one, other)));
}

/** The ROIs of one SEG, numbered on from `lastNumber`. */
function traceSegments(
  dataset: Dataset,
  lastNumber: number
): { made: MaskRoi[]; images: ContouredImage[] } {
  const frameOfReferenceUid = textOf(dataset, 'FrameOfReferenceUID');
  if (!frameOfReferenceUid)
    throw new InputError(
      'The segmentation cannot be placed in the patient: it has no FrameOfReferenceUID. Export it from images that have one.'
    );
  const { segments, geometry } = readSegments(dataset);
  const itself = reference(textOf(dataset, 'SOPClassUID'), textOf(dataset, 'SOPInstanceUID'));
  const made = segments.map(({ item, number, shape, cautions }): MaskRoi => {
    const roi: Roi = {
      ...emptyRoi(lastNumber + number, nameOf(item, dataset), frameOfReferenceUid),
      code: readCode(item, 'SegmentedPropertyTypeCodeSequence'),
      caution: cautions.join(' It ') || undefined,
    };
    const method: RoiMethod = {
      algorithm: ALGORITHMS.find(known => known === textOf(item, 'SegmentAlgorithmType')) ?? '',
      description: 'Traced from a DICOM SEG',
      source: { ...itself, ReferencedSegmentNumber: number },
    };
    return 'mask' in shape
      ? roiOfMask(roi, turnTransverse(shape.mask), method)
      : { roi: { ...roi, contours: shape.slices.flatMap(contoursOfMask) }, method };
  });
  if (!made.length) throw new InputError('The segmentation has no segments. Export it again.');
  return { made, images: imagesOf(dataset, geometry) };
}

/** A DICOM SEG and its companions as contours under a new UID, with what is needed to write them as an RTSTRUCT. */
export function readSegmentation(
  dataset: Dataset,
  companions: Dataset[] = []
): { set: StructureSet; origin: StructureSetOrigin } {
  const made: MaskRoi[] = [];
  const images = new Map<string, ContouredImage>();
  // In an order of their own, so that each ROI has the same number whichever file was chosen.
  for (const file of sort([dataset, ...companions], each =>
    ['SeriesDate', 'SeriesTime', 'SOPInstanceUID'].map(keyword => textOf(each, keyword)).join()
  )) {
    const traced = traceSegments(file, max(made, ({ roi }) => roi.number) ?? 0);
    made.push(...traced.made);
    for (const image of traced.images)
      if (!images.get(image.sopInstanceUid)?.plane) images.set(image.sopInstanceUid, image);
  }
  const label = textOf(dataset, 'SeriesDescription') || textOf(dataset, 'ContentLabel');
  const placement = textOf(dataset, 'PositionReferenceIndicator');
  return {
    set: {
      ...structureSetOf(label || 'Segmentation', made),
      ...(isPlacement(placement) && { placement }),
    },
    origin: {
      study: studyOf(dataset),
      images: [...images.values()],
      methodOf: roi =>
        made.find(other => other.roi.contours === roi.contours)?.method ?? { algorithm: 'MANUAL' },
    },
  };
}
