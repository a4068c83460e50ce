import { InputError } from '../base';
import { itemsOf, numbersOf, SOP_CLASS, textOf, type Dataset } from '../dicom';
import { AXIAL_FRAME, dot, magnitude } from '../geometry';
import {
  chain,
  fromRows,
  IDENTITY,
  invert,
  moveDirection,
  volumeFactorOf,
  type Transform,
} from './transform';

/** Two frames of reference. */
export type Frames = Record<'from' | 'to', string>;

const ROUNDING = 0.01;
/** No scaling between two scans of one man is beyond this. */
const MAX_SCALE = 1.5;

export function isDeformable(dataset: Dataset): boolean {
  return textOf(dataset, 'SOPClassUID') === SOP_CLASS.deformableRegistration;
}

export function isRegistration(dataset: Dataset): boolean {
  return textOf(dataset, 'SOPClassUID') === SOP_CLASS.spatialRegistration || isDeformable(dataset);
}

export function registrationLabelOf(dataset: Dataset): string {
  return textOf(dataset, 'ContentLabel') || textOf(dataset, 'SeriesDescription') || 'REG';
}

/** A deformable registration that names no second frame cannot be ruled out, and so counts. */
export function joinsFrames(dataset: Dataset, { from, to }: Frames): boolean {
  const frames = new Set([
    ...[dataset, ...itemsOf(dataset, 'RegistrationSequence')].map(item =>
      textOf(item, 'FrameOfReferenceUID')
    ),
    ...itemsOf(dataset, 'DeformableRegistrationSequence').map(item =>
      textOf(item, 'SourceFrameOfReferenceUID')
    ),
  ]);
  frames.delete('');
  return (frames.has(from) && frames.has(to)) || (isDeformable(dataset) && frames.size < 2);
}

/** What is wrong with a matrix, if anything. */
function findFault(values: number[], type: string): string | null {
  const isAffine =
    values.length === 16 &&
    values.every(Number.isFinite) &&
    [0, 0, 0, 1].every((value, i) => Math.abs(values[12 + i] - value) < 1e-6);
  if (!isAffine) return 'is not 16 numbers that end in 0, 0, 0, 1';
  const transform = fromRows(values);
  const axes = Object.values(AXIAL_FRAME).map(axis => moveDirection(transform, axis));
  const scales = axes.map(magnitude);
  const isRigid = axes.every(
    (axis, i) =>
      Math.abs(scales[i] - 1) < ROUNDING && Math.abs(dot(axis, axes[(i + 1) % 3])) < ROUNDING
  );
  const factor = volumeFactorOf(transform);
  if (factor < 0) return 'mirrors the patient';
  if (type === 'RIGID' && !isRigid) return 'is called rigid, but stretches or shears';
  return [...scales, Math.cbrt(factor)].some(scale => scale > MAX_SCALE || scale < 1 / MAX_SCALE)
    ? 'changes sizes beyond belief'
    : null;
}

/** PS3.3 C.20.2.1.1: an item's matrices, first to last, carry its frame into the registration's own. */
function readTransformOf(dataset: Dataset, frameUid: string): Transform {
  const refuse = (fault: string): InputError =>
    new InputError(
      `The registration "${registrationLabelOf(dataset)}" cannot be used: ${fault}. Export it again, or fit the glands instead.`
    );
  const items = itemsOf(dataset, 'RegistrationSequence').filter(
    item => textOf(item, 'FrameOfReferenceUID') === frameUid
  );
  if (!items.length) return IDENTITY;
  if (items.length > 1) throw refuse('it registers parts of one series separately');
  const matrices = itemsOf(items[0], 'MatrixRegistrationSequence').flatMap(item =>
    itemsOf(item, 'MatrixSequence')
  );
  if (!matrices.length) throw refuse('it has no matrix');
  return chain(
    ...matrices.map(matrix => {
      const values = numbersOf(matrix, 'FrameOfReferenceTransformationMatrix');
      const fault = findFault(values, textOf(matrix, 'FrameOfReferenceTransformationMatrixType'));
      if (fault) throw refuse(`its matrix ${fault}`);
      return fromRows(values);
    })
  );
}

/** The transform between two frames that a registration joins, whichever way it was written. */
export function readRegistration(dataset: Dataset, { from, to }: Frames): Transform {
  if (isDeformable(dataset))
    throw new InputError(
      `"${registrationLabelOf(dataset)}" is a deformable registration, which Seed Plan cannot apply. Export a rigid one, or fit the glands instead.`
    );
  return chain(readTransformOf(dataset, from), invert(readTransformOf(dataset, to)));
}
