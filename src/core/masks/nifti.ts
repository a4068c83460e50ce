import { isNIFTI1, isNIFTI2, NIFTI1, NIFTI2 } from 'nifti-reader-js';
import { InputError } from '../base';
import { cornersOf, cross, distance, dot, magnitude, type Vec3 } from '../geometry';
import { MAX_VOXELS, positionIn, type Grid } from './mask';

/** A NIfTI volume, placed in DICOM's patient coordinates. */
export interface Volume extends Grid {
  valueAt(voxel: number): number;
  warnings: string[];
}

type Header = NIFTI1 | NIFTI2;
type Reader = (view: DataView, at: number, littleEndian: boolean) => number;

const HEADER_BYTES = { nifti1: 348, nifti2: 540 };
const VOXEL_RANGE_MM = [0.01, 20];
/** By the code of the spatial unit: none, metres, millimetres, micrometres. */
const MM_PER_UNIT = [1, 1000, 1, 0.001];

const DATA_TYPES: Record<number, [bytes: number, read: Reader] | undefined> = {
  [NIFTI1.TYPE_UINT8]: [1, (view, at) => view.getUint8(at)],
  [NIFTI1.TYPE_INT8]: [1, (view, at) => view.getInt8(at)],
  [NIFTI1.TYPE_UINT16]: [2, (view, at, little) => view.getUint16(at, little)],
  [NIFTI1.TYPE_INT16]: [2, (view, at, little) => view.getInt16(at, little)],
  [NIFTI1.TYPE_UINT32]: [4, (view, at, little) => view.getUint32(at, little)],
  [NIFTI1.TYPE_INT32]: [4, (view, at, little) => view.getInt32(at, little)],
  [NIFTI1.TYPE_UINT64]: [8, (view, at, little) => Number(view.getBigUint64(at, little))],
  [NIFTI1.TYPE_INT64]: [8, (view, at, little) => Number(view.getBigInt64(at, little))],
  [NIFTI1.TYPE_FLOAT32]: [4, (view, at, little) => view.getFloat32(at, little)],
  [NIFTI1.TYPE_FLOAT64]: [8, (view, at, little) => view.getFloat64(at, little)],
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
  throw new InputError('The file is not NIfTI. Save the mask as one .nii or .nii.gz file.');
}

function sizeOf({ dims }: Header): Vec3 {
  const counts = dims.slice(1, dims[0] + 1);
  if (counts.length < 3 || !counts.every(count => count >= 1))
    throw new InputError('The file holds no volume of three dimensions. Save the mask as one.');
  if (counts.slice(3).some(count => count > 1))
    throw new InputError(
      `The file holds several volumes (${counts.join(' × ')}). Save each mask as a file of its own.`
    );
  if (counts[0] * counts[1] * counts[2] > MAX_VOXELS)
    throw new InputError(
      `The mask has ${counts.slice(0, 3).join(' × ')} voxels, over the limit of ${MAX_VOXELS} (512 × 512 × 512). Crop it.`
    );
  return counts.slice(0, 3) as Vec3;
}

function gridOf(header: Header, size: Vec3, warnings: string[]): Grid {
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
    throw new InputError(
      'The mask has no orientation (its sform and qform codes are 0), so left, back and head are unknown. Save it with the geometry of its image.'
    );
  const sides = grid.steps.map(magnitude);
  const squareness =
    Math.abs(dot(grid.steps[0], cross(grid.steps[1], grid.steps[2]))) /
    (sides[0] * sides[1] * sides[2]);
  if (!(squareness > 0.5 && magnitude(grid.origin) < 1e4))
    throw new InputError(
      "The mask's orientation is not valid. Save it with the geometry of its image."
    );
  if (!sides.every(mm => mm >= VOXEL_RANGE_MM[0] && mm <= VOXEL_RANGE_MM[1]))
    throw new InputError(
      `The mask's voxels measure ${sides.map(mm => Number(mm.toPrecision(3))).join(' × ')} mm, which is not plausible. Check the file's unit of length.`
    );
  const differs = (index: Vec3): boolean =>
    !!qform && distance(positionIn(qform, index), positionIn(grid, index)) > 0.5;
  if (cornersOf({ min: [0, 0, 0], max: size }).some(differs))
    warnings.push("The file's sform and qform place it differently. The sform was used.");
  return grid;
}

/** Reads NIfTI-1 or NIfTI-2, already unpacked. */
export function readNifti(bytes: Uint8Array): Volume {
  const header = readHeader(bytes);
  const size = sizeOf(header);
  const warnings: string[] = [];
  const grid = gridOf(header, size, warnings);
  const type = DATA_TYPES[header.datatypeCode];
  if (!type)
    throw new InputError(
      `The voxels are not plain numbers (data type ${header.datatypeCode}). Save the mask as integers.`
    );
  const [voxelBytes, read] = type;
  // Some writers leave the offset at zero.
  const start = Math.max(header.vox_offset, header instanceof NIFTI1 ? 352 : 544);
  if (!(start + voxelBytes * size[0] * size[1] * size[2] <= bytes.length))
    throw new InputError('The file is cut short (truncated). Copy or save it again.');
  const view = new DataView(bytes.buffer, bytes.byteOffset + start);
  const [slope, intercept] = header.scl_slope ? [header.scl_slope, header.scl_inter || 0] : [1, 0];
  const { littleEndian } = header;
  return {
    ...grid,
    warnings,
    valueAt: voxel => read(view, voxel * voxelBytes, littleEndian) * slope + intercept || 0,
  };
}
