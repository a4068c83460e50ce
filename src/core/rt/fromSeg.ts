import type { StructureSet } from '../anatomy';
import { InputError } from '../base';
import { itemsOf, numberOf, reference, studyOf, textOf, type Dataset } from '../dicom';
import { cross, normalize } from '../geometry';
import { contoursOfMask, readSegments, turnTransverse, type SegGeometry } from '../masks';
import { emptyRoi, roiOfMask, structureSetOf, type MaskRoi } from './fromMasks';
import type { ContouredImage, RoiMethod } from './writeRois';
import type { StructureSetOrigin } from './writeStructureSet';

const ALGORITHMS = ['MANUAL', 'SEMIAUTOMATIC', 'AUTOMATIC'] as const;
/** What editors call a segment that nobody has named. */
const UNNAMED = /^(segment(ation)?[\s_]*\d*)?$/i;
/** The type that editors give such a segment. */
const NO_TYPE = /^(tissue)?$/i;

function nameOf(segment: Dataset, number: number): string {
  const label = textOf(segment, 'SegmentLabel');
  const type = textOf(itemsOf(segment, 'SegmentedPropertyTypeCodeSequence').at(0), 'CodeMeaning');
  return UNNAMED.test(label) && !NO_TYPE.test(type) ? type : label || `Segment ${number}`;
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

/** A DICOM SEG as contours under a new UID, with what is needed to write them as an RTSTRUCT. */
export function readSegmentation(dataset: Dataset): {
  set: StructureSet;
  origin: StructureSetOrigin;
} {
  const frameOfReferenceUid = textOf(dataset, 'FrameOfReferenceUID');
  if (!frameOfReferenceUid)
    throw new InputError(
      'The segmentation cannot be placed in the patient: it has no FrameOfReferenceUID. Export it from images that have one.'
    );
  const { segments, geometry } = readSegments(dataset);
  const itself = reference(textOf(dataset, 'SOPClassUID'), textOf(dataset, 'SOPInstanceUID'));
  const made = segments.map(({ item, number, shape }): MaskRoi => {
    const roi = emptyRoi(number, nameOf(item, number), frameOfReferenceUid);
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
  const label = textOf(dataset, 'SeriesDescription') || textOf(dataset, 'ContentLabel');
  return {
    set: structureSetOf(label || 'Segmentation', made),
    origin: {
      study: studyOf(dataset),
      images: imagesOf(dataset, geometry),
      methodOf: roi =>
        made.find(other => other.roi.contours === roi.contours)?.method ?? { algorithm: 'MANUAL' },
    },
  };
}
