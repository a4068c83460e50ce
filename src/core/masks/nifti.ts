import { isNIFTI1, isNIFTI2, NIFTI1, NIFTI2 } from 'nifti-reader-js';
import { InputError } from '../base';
import { cornersOf, distance, type Vec3 } from '../geometry';
import { positionIn, type Grid } from './mask';
import {
  checkGrid,
  checkSize,
  notNumbers,
  numberReader,
  SAVE_WITH_GEOMETRY,
  type NumberType,
  type Volume,
} from './volume';

type Header = NIFTI1 | NIFTI2;

const HEADER_BYTES = { nifti1: 348, nifti2: 540 };
/** By the code of the spatial unit: none, metres, millimetres, micrometres. */
const MM_PER_UNIT = [1, 1000, 1, 0.001];

const DATA_TYPES: Record<number, NumberType | undefined> = {
  [NIFTI1.TYPE_UINT8]: 'uint8',
  [NIFTI1.TYPE_INT8]: 'int8',
  [NIFTI1.TYPE_UINT16]: 'uint16',
  [NIFTI1.TYPE_INT16]: 'int16',
  [NIFTI1.TYPE_UINT32]: 'uint32',
  [NIFTI1.TYPE_INT32]: 'int32',
  [NIFTI1.TYPE_UINT64]: 'uint64',
  [NIFTI1.TYPE_INT64]: 'int64',
  [NIFTI1.TYPE_FLOAT32]: 'float32',
  [NIFTI1.TYPE_FLOAT64]: 'float64',
};

function readHeader(bytes: Uint8Array): Header {
  const start = Uint8Array.from(bytes.subarray(0, HEADER_BYTES.nifti2)).buffer;
  try {
    // Extensions are not needed, and a damaged one would stop the library. It is shown none.
    const padded = (length: number): ArrayBuffer =>
      Uint8Array.of(...new Uint8Array(start, 0, length), 0, 0, 0, 0).buffer;
    const header = isNIFTI1(start) ? new NIFTI1() : isNIFTI2(start) ? new NIFTI2() : null;
    if (header instanceof NIFTI1) {
      const first = padded(HEADER_BYTES.nifti1);
      header.readHeader(first);
      // The library drops the sform where the qform's code is higher.
      const view = new DataView(first);
      header.affine = [0, 1, 2].map(row =>
        [0, 1, 2, 3].map(column =>
          view.getFloat32(280 + 16 * row + 4 * column, header.littleEndian)
        )
      );
    } else header?.readHeader(padded(HEADER_BYTES.nifti2));
    if (header) return header;
  } catch {
    // Reported below.
  }
  throw new InputError('The file is not NIfTI, NRRD or MetaImage. Save the mask as one of those.');
}

function gridOf(header: Header, size: Vec3, warnings: string[]): Grid | InputError {
  const unit = header.xyzt_units & NIFTI1.SPATIAL_UNITS_MASK;
  if (!unit) warnings.push('The file states no unit of length. Millimetres were assumed.');
  const toGrid = (matrix: number[][]): Grid => {
    // NIfTI's x and y run to the right and the front; DICOM's to the left and the back.
    const [a, b, c, origin] = [0, 1, 2, 3].map(
      column =>
        [-1, -1, 1].map((sign, row) => sign * matrix[row][column] * MM_PER_UNIT[unit]) as Vec3
    );
    return { size, origin, steps: [a, b, c] };
  };
  const qform = header.qform_code > 0 ? toGrid(header.getQformMat()) : null;
  const grid = header.sform_code > 0 ? toGrid(header.affine) : qform;
  if (!grid)
    return new InputError(
      `The mask has no orientation (its sform and qform codes are 0), so left, posterior and superior are unknown. ${SAVE_WITH_GEOMETRY}`
    );
  const differs = (index: Vec3): boolean =>
    !!qform && distance(positionIn(qform, index), positionIn(grid, index)) > 0.5;
  if (cornersOf({ min: [0, 0, 0], max: size }).some(differs))
    warnings.push("The file's sform and qform place it differently. The sform was used.");
  return checkGrid(grid);
}

/** Reads NIfTI-1 or NIfTI-2, already unpacked. */
export function readNifti(bytes: Uint8Array): Volume {
  const header = readHeader(bytes);
  const counts = header.dims.slice(1, header.dims[0] + 1);
  const channels = counts.slice(3).reduce((product, count) => product * count, 1);
  const size = checkSize(counts.slice(0, 3), channels);
  const type = DATA_TYPES[header.datatypeCode];
  if (!type) throw notNumbers(header.datatypeCode);
  // Some writers leave the offset at zero.
  const start = Math.max(header.vox_offset || 0, header instanceof NIFTI1 ? 352 : 544);
  const voxels = size[0] * size[1] * size[2];
  const read = numberReader(bytes.subarray(start), type, header.littleEndian, voxels * channels);
  const [slope, intercept] = header.scl_slope ? [header.scl_slope, header.scl_inter || 0] : [1, 0];
  const warnings: string[] = [];
  return {
    size,
    grid: gridOf(header, size, warnings),
    channels,
    valueAt: (voxel, channel) => read(voxel + channel * voxels) * slope + intercept,
    segments: [],
    warnings,
  };
}
