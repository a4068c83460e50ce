import { isPlacement, isTransferRecord, type Roi, type StructureSet } from '../anatomy';
import { InputError, LIMITS } from '../base';
import { elementOf, itemsOf, numberOf, numbersOf, textOf, type Dataset } from '../dicom';

const CLOSED_TYPES = ['CLOSED_PLANAR', 'CLOSEDPLANAR_XOR'];
const MAX_VOXEL_MM = 20;
const OTHER_TYPES = ['POINT', 'OPEN_PLANAR', 'OPEN_NONPLANAR'];

export function isCoordinate(value: number): boolean {
  return Math.abs(value) <= LIMITS.coordinateMm;
}

/** The first code of a sequence, if it is whole. */
export function readCode(holder: Dataset, keyword: string): Roi['code'] {
  const item = itemsOf(holder, keyword).at(0);
  const [value, scheme, meaning] = ['CodeValue', 'CodingSchemeDesignator', 'CodeMeaning'].map(
    part => textOf(item, part)
  );
  return value && scheme && meaning ? { value, scheme, meaning } : undefined;
}

function addContour(roi: Roi, contour: Dataset): void {
  const type = textOf(contour, 'ContourGeometricType').toUpperCase();
  const coordinates = numbersOf(contour, 'ContourData');
  const stated = numberOf(contour, 'NumberOfContourPoints');
  if (!coordinates.length && !stated) return;
  if (OTHER_TYPES.includes(type)) {
    roi.otherContourCount++;
    if (coordinates.length % 3 === 0 && coordinates.every(isCoordinate))
      (roi.openContours ??= []).push(Float64Array.from(coordinates));
  } else if (!CLOSED_TYPES.includes(type)) roi.defect = `a contour has the unknown type "${type}"`;
  else if (coordinates.length < 9 && (stated ?? 0) < 3) roi.otherContourCount++;
  else if (coordinates.length % 3 || coordinates.length < 3 * (stated ?? 0) - 3)
    roi.defect = `a contour of ${stated} points has ${coordinates.length} coordinates`;
  else if (!coordinates.every(isCoordinate))
    roi.defect = 'a coordinate is not a number, or is out of all range';
  else {
    roi.contours.push(Float64Array.from(coordinates));
    roi.xor ||= type === 'CLOSEDPLANAR_XOR';
  }
}

function checkPointCount(roiContours: Dataset[]): void {
  const contours = roiContours.flatMap(item => itemsOf(item, 'ContourSequence'));
  const points = contours.reduce(
    (sum, contour) => sum + (elementOf(contour, 'ContourData')?.values?.length ?? 0) / 3,
    0
  );
  if (points > LIMITS.contourPoints)
    throw new InputError(
      `The structure set has ${Math.round(points)} contour points, over the limit of ${LIMITS.contourPoints}. Export fewer structures.`
    );
}

export function readStructureSet(dataset: Dataset): StructureSet {
  const roiContours = itemsOf(dataset, 'ROIContourSequence');
  checkPointCount(roiContours);
  const defaultFrame =
    textOf(itemsOf(dataset, 'ReferencedFrameOfReferenceSequence').at(0), 'FrameOfReferenceUID') ||
    textOf(dataset, 'FrameOfReferenceUID');
  const rois = new Map<number | null, Roi>();
  for (const item of itemsOf(dataset, 'StructureSetROISequence')) {
    const number = numberOf(item, 'ROINumber');
    if (number === null || rois.has(number))
      throw new InputError(
        'The structure set has an ROI without a number of its own, so contours cannot be matched to names. Export it again.'
      );
    const description = textOf(item, 'ROIDescription');
    rois.set(number, {
      number,
      name: textOf(item, 'ROIName') || `ROI ${number}`,
      type: '',
      frameOfReferenceUid: textOf(item, 'ReferencedFrameOfReferenceUID') || defaultFrame,
      contours: [],
      xor: false,
      otherContourCount: 0,
      defect: null,
      ...(isTransferRecord(description) && { transfer: description }),
      ...(description &&
        textOf(item, 'ROIGenerationDescription').startsWith('Traced from') && {
          caution: description.replace(/^This ROI /, ''),
        }),
    });
  }
  for (const item of itemsOf(dataset, 'RTROIObservationsSequence')) {
    const roi = rois.get(numberOf(item, 'ReferencedROINumber'));
    if (!roi) continue;
    roi.type ||= textOf(item, 'RTROIInterpretedType');
    const code = readCode(item, 'RTROIIdentificationCodeSequence');
    if (code) roi.code ??= code;
  }
  for (const item of roiContours) {
    const roi = rois.get(numberOf(item, 'ReferencedROINumber'));
    if (!roi) continue;
    for (const contour of itemsOf(item, 'ContourSequence')) addContour(roi, contour);
    const voxels = itemsOf(item, 'SourcePixelPlanesCharacteristicsSequence').at(0);
    const stepMm = numberOf(voxels, 'SpacingBetweenSlices') ?? 0;
    if (stepMm > 0 && stepMm <= MAX_VOXEL_MM) roi.planeStepMm = stepMm;
  }
  const placement = textOf(dataset, 'PositionReferenceIndicator');
  return {
    sopInstanceUid: textOf(dataset, 'SOPInstanceUID'),
    label:
      textOf(dataset, 'StructureSetLabel') ||
      textOf(dataset, 'SeriesDescription') ||
      'Structure set',
    rois: [...rois.values()],
    ...(isPlacement(placement) && { placement }),
  };
}
