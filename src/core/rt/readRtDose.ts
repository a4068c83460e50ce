import { range } from 'd3-array';
import { InputError, PRODUCT_NAME } from '../base';
import type { DoseGrid } from '../dose';
import { cross, dot, magnitude, normalize, toLocal, type Frame, type Vec3 } from '../geometry';
import {
  elementOf,
  itemsOf,
  numberOf,
  numbersOf,
  referencedUid,
  textOf,
  type Dataset,
} from '../dicom';
import { isCoordinate } from './readStructureSet';

export interface StoredDose {
  sopInstanceUid: string;
  /** Empty for a sum of several plans. */
  planUid: string;
  frameOfReferenceUid: string;
  /** Whether Seed Plan itself computed it. */
  isOurs: boolean;
  grid: DoseGrid;
}

function unreadable(why: string): InputError {
  return new InputError(
    `The RT Dose cannot be used: ${why}. Export it again as an uncompressed 3D grid in Gy.`
  );
}

function required(
  dataset: Dataset,
  keyword: string,
  count: number,
  isValid: (value: number) => boolean
): number[] {
  const values = numbersOf(dataset, keyword);
  if (values.length !== count || !values.every(isValid))
    throw unreadable(`its ${keyword} is missing or not valid`);
  return values;
}

function frameOf(dataset: Dataset): Frame {
  const cosines = required(dataset, 'ImageOrientationPatient', 6, isCoordinate);
  const [x, y] = [cosines.slice(0, 3) as Vec3, cosines.slice(3) as Vec3];
  if (Math.max(Math.abs(magnitude(x) - 1), Math.abs(magnitude(y) - 1), Math.abs(dot(x, y))) > 1e-3)
    throw unreadable('its ImageOrientationPatient is not two perpendicular unit vectors');
  // Cosines that were rounded would shift a grid that lies far from the origin.
  const z = normalize(cross(x, y));
  return { x: normalize(x), y: cross(z, normalize(x)), z };
}

/** Offsets start at 0 or, in the older form, are the z of each frame (PS3.3 C.8.8.3.2). */
function planesOf(dataset: Dataset, frames: number, firstZ: number): number[] {
  const offsets = required(dataset, 'GridFrameOffsetVector', frames, isCoordinate);
  if (offsets[0] !== 0 && Math.abs(offsets[0] - firstZ) > 0.01)
    throw unreadable('its GridFrameOffsetVector starts neither at 0 nor at the first frame');
  const direction = Math.sign(offsets[1] - offsets[0]);
  if (offsets.some((offset, k) => k > 0 && (offset - offsets[k - 1]) * direction < 1e-3))
    throw unreadable('its frames are not in order');
  return offsets.map(offset => firstZ + offset - offsets[0]);
}

export function readRtDose(dataset: Dataset): StoredDose {
  if (textOf(dataset, 'DoseUnits') !== 'GY')
    throw unreadable(`its units are "${textOf(dataset, 'DoseUnits')}"`);
  const type = textOf(dataset, 'DoseType');
  if (type && type !== 'PHYSICAL') throw unreadable(`its DoseType is ${type}, not PHYSICAL`);
  const pixels = elementOf(dataset, 'PixelData');
  if (!pixels?.bytes)
    throw unreadable(pixels ? 'its pixels are compressed' : 'it has no dose grid');
  const [rows, columns, frames] = ['Rows', 'Columns', 'NumberOfFrames'].map(
    keyword => required(dataset, keyword, 1, size => Number.isInteger(size) && size > 1)[0]
  );
  const [bits] = required(dataset, 'BitsAllocated', 1, value => value === 16 || value === 32);
  const [scaling] = required(dataset, 'DoseGridScaling', 1, value => value > 0 && value < 1e6);
  const [rowStepMm, columnStepMm] = required(
    dataset,
    'PixelSpacing',
    2,
    value => value > 0.01 && value < 100
  );
  const perFrame = rows * columns;
  if (pixels.bytes.length < (perFrame * frames * bits) / 8)
    throw unreadable('it has fewer pixels than its size calls for');

  const frame = frameOf(dataset);
  const [x, y, z] = toLocal(
    frame,
    required(dataset, 'ImagePositionPatient', 3, isCoordinate) as Vec3
  );
  const planes = planesOf(dataset, frames, z);
  const ascending = range(frames).sort((a, b) => planes[a] - planes[b]);
  const view = new DataView(pixels.bytes.buffer, pixels.bytes.byteOffset, pixels.bytes.length);
  const signed = numberOf(dataset, 'PixelRepresentation') === 1;
  const doseGy = new Float32Array(perFrame * frames);
  ascending.forEach((source, k) => {
    for (let i = 0; i < perFrame; i++) {
      const at = source * perFrame + i;
      const stored = bits === 16 ? view.getUint16(2 * at, true) : view.getUint32(4 * at, true);
      doseGy[k * perFrame + i] = signed && stored >= 2 ** (bits - 1) ? 0 : stored * scaling;
    }
  });
  return {
    sopInstanceUid: textOf(dataset, 'SOPInstanceUID'),
    planUid:
      itemsOf(dataset, 'ReferencedRTPlanSequence').length > 1
        ? ''
        : referencedUid(dataset, 'ReferencedRTPlanSequence'),
    frameOfReferenceUid: textOf(dataset, 'FrameOfReferenceUID'),
    isOurs: textOf(dataset, 'Manufacturer') === PRODUCT_NAME,
    grid: {
      frame,
      first: [x, y],
      stepMm: [columnStepMm, rowStepMm],
      columns,
      rows,
      planesZ: ascending.map(k => planes[k]),
      doseGy,
    },
  };
}
