import { InputError } from '../base';
import { cross, dot, magnitude, type Vec3 } from '../geometry';
import { MAX_VOXELS, type Grid } from './mask';

// What NIfTI, NRRD and MetaImage have in common.

/** A structure that the file itself names. */
export interface NamedLabel {
  name: string;
  label: number;
  channel: number;
}

/** The voxels of a file, placed in DICOM's patient coordinates. */
export interface Volume {
  size: Vec3;
  /** Or why it has no place, which matters only if it is a mask. */
  grid: Grid | InputError;
  /** How many volumes of this size the file holds. */
  channels: number;
  valueAt(voxel: number, channel: number): number;
  segments: NamedLabel[];
  warnings: string[];
}

/** Where a case's folder is read whole, such a file is passed over. */
export class NotAMaskError extends InputError {}

type Reader = (view: DataView, at: number, littleEndian: boolean) => number;

const NUMBER_TYPES = {
  uint8: [1, (view, at) => view.getUint8(at)],
  int8: [1, (view, at) => view.getInt8(at)],
  uint16: [2, (view, at, little) => view.getUint16(at, little)],
  int16: [2, (view, at, little) => view.getInt16(at, little)],
  uint32: [4, (view, at, little) => view.getUint32(at, little)],
  int32: [4, (view, at, little) => view.getInt32(at, little)],
  uint64: [8, (view, at, little) => Number(view.getBigUint64(at, little))],
  int64: [8, (view, at, little) => Number(view.getBigInt64(at, little))],
  float32: [4, (view, at, little) => view.getFloat32(at, little)],
  float64: [8, (view, at, little) => view.getFloat64(at, little)],
} satisfies Record<string, [bytes: number, read: Reader]>;

export type NumberType = keyof typeof NUMBER_TYPES;

const VOXEL_RANGE_MM = [0.01, 20];
export const SAVE_WITH_GEOMETRY = 'Save it with the geometry of its image.';

export function bytesPerValue(type: NumberType): number {
  return NUMBER_TYPES[type][0];
}

export function notNumbers(type: string | number): NotAMaskError {
  return new NotAMaskError(
    `The voxels are not plain numbers (data type ${type}). Save the mask as integers.`
  );
}

export function checkSize(counts: number[], channels: number): Vec3 {
  if (counts.length !== 3 || ![...counts, channels].every(n => Number.isInteger(n) && n >= 1))
    throw new NotAMaskError('The file holds no volume of three dimensions. Save the mask as one.');
  if (counts[0] * counts[1] * counts[2] > MAX_VOXELS)
    throw new InputError(
      `The mask has ${counts.join(' × ')} voxels, over the limit of ${MAX_VOXELS} (512 × 512 × 512). Crop it.`
    );
  return counts as Vec3;
}

/** Reads the `count` numbers that `bytes` starts with, by their index. */
export function numberReader(
  bytes: Uint8Array,
  type: NumberType,
  littleEndian: boolean,
  count: number
): (index: number) => number {
  const [width, read]: [number, Reader] = NUMBER_TYPES[type];
  if (width * count > bytes.length)
    throw new InputError('The file is cut short (truncated). Copy or save it again.');
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  return index => read(view, index * width, littleEndian) || 0;
}

/** The grid, or what is wrong with it. */
export function checkGrid(grid: Grid): Grid | InputError {
  const { steps, origin } = grid;
  const invalid = new InputError(`The mask's orientation is not valid. ${SAVE_WITH_GEOMETRY}`);
  if (steps.length !== 3 || [...steps, origin].some(vector => vector.length !== 3)) return invalid;
  const sides = steps.map(magnitude);
  const squareness =
    Math.abs(dot(steps[0], cross(steps[1], steps[2]))) / (sides[0] * sides[1] * sides[2]);
  if (!(squareness > 0.5 && magnitude(origin) < 1e4)) return invalid;
  return sides.every(mm => mm >= VOXEL_RANGE_MM[0] && mm <= VOXEL_RANGE_MM[1])
    ? grid
    : new InputError(
        `The mask's voxels measure ${sides.map(mm => Number(mm.toPrecision(3))).join(' × ')} mm, which is not plausible. Check the file's unit of length.`
      );
}
