import { deflateSync, gzipSync } from 'node:zlib';
import { range } from 'd3-array';
import { shapeOf } from '../../src/core/anatomy/roiShape';
import { encodeDicom } from '../../src/core/dicom/encode';
import { toPatient } from '../../src/core/geometry/frame';
import { slabVolumeCc } from '../../src/core/geometry/solid';

// Masks of shapes whose volume and centre are known, written here byte by byte.

export const ellipsoid = (centre: number[], radii: number[]) => (point: number[]) =>
  point.reduce((sum, value, axis) => sum + ((value - centre[axis]) / radii[axis]) ** 2, 0) <= 1;

/** Voxels of these sizes along these directions, around a point of the patient. */
export function gridAround(centre: number[], steps: number[][], size: number[]) {
  const origin = centre.map((value, axis) =>
    steps.reduce((sum, step, i) => sum - (step[axis] * (size[i] - 1)) / 2, value)
  );
  return { origin, steps, size };
}

export function voxelCentres({ origin, steps: [a, b, c], size }) {
  return range(size[2]).flatMap(k =>
    range(size[1]).flatMap(j =>
      range(size[0]).map(i => origin.map((value, n) => value + i * a[n] + j * b[n] + k * c[n]))
    )
  );
}

/** The volume and centre of the voxels that a shape covers. */
export function voxelTruth(grid, isInside) {
  const inside = voxelCentres(grid).filter(isInside);
  const [a, b, c] = grid.steps;
  const voxelMm3 = range(3).reduce(
    (sum, n) => sum + a[n] * (b[(n + 1) % 3] * c[(n + 2) % 3] - b[(n + 2) % 3] * c[(n + 1) % 3]),
    0
  );
  return {
    volumeCc: (inside.length * Math.abs(voxelMm3)) / 1000,
    centre: range(3).map(axis => inside.reduce((sum, p) => sum + p[axis], 0) / inside.length),
  };
}

export function measure(roi) {
  const { solid, reason } = shapeOf(roi);
  if (!solid) throw new Error(`${roi.name} ${reason}`);
  const moment = axis =>
    solid.slabs.reduce((sum, s) => sum + slabVolumeCc(s) * [...s.region.centroid, s.z][axis], 0);
  return {
    volumeCc: solid.volumeCc,
    centre: toPatient(
      solid.frame,
      range(3).map(axis => moment(axis) / solid.volumeCc)
    ),
    normal: solid.frame.z,
  };
}

/** NIfTI-1 of 32-bit floats with an sform. `patch` may change the header. */
export function nifti(grid, valueAt, patch: (header: DataView) => void = () => {}) {
  const values = Float32Array.from(voxelCentres(grid), point => Number(valueAt(point)));
  const bytes = new Uint8Array(352 + values.byteLength);
  const header = new DataView(bytes.buffer);
  header.setInt32(0, 348, true);
  [3, ...grid.size, 1, 1, 1, 1].forEach((count, i) => header.setInt16(40 + 2 * i, count, true));
  header.setInt16(70, 16, true);
  header.setInt16(72, 32, true);
  header.setFloat32(108, 352, true);
  header.setUint8(123, 2);
  header.setInt16(254, 1, true);
  [...grid.steps, grid.origin].forEach((vector, column) =>
    [-1, -1, 1].forEach((sign, row) =>
      header.setFloat32(280 + 16 * row + 4 * column, sign * vector[row], true)
    )
  );
  bytes.set(new TextEncoder().encode('n+1'), 344);
  bytes.set(new Uint8Array(values.buffer), 352);
  patch(header);
  return bytes;
}

/** NIfTI-1 with a volume for each shape. */
export function niftiOfMany(grid, shapes) {
  const [first, ...others] = shapes.map(shape =>
    nifti(grid, shape, header => {
      header.setInt16(40, 4, true);
      header.setInt16(48, shapes.length, true);
    })
  );
  return Buffer.concat([first, ...others.map(other => other.subarray(352))]);
}

const withHeader = (lines: string[], data: Uint8Array) =>
  Buffer.concat([Buffer.from(`${lines.join('\n')}\n`), data]);

/** NRRD of big-endian shorts, gzipped. Several layers lie along its first axis, as 3D Slicer writes them. */
export function nrrd(grid, layers, { space = 'left-posterior-superior', lines = [] } = {}) {
  const signs = space.startsWith('right') ? [-1, -1, 1] : [1, 1, 1];
  const vector = values => `(${values.map((value, axis) => value * signs[axis])})`;
  const values = voxelCentres(grid).flatMap(point => layers.map(valueAt => Number(valueAt(point))));
  const isLayered = layers.length > 1;
  return withHeader(
    [
      ...['NRRD0004', '# A comment', 'type: short', `dimension: ${isLayered ? 4 : 3}`],
      `space: ${space}`,
      `sizes: ${isLayered ? layers.length : ''} ${grid.size.join(' ')}`,
      `space directions: ${isLayered ? 'none ' : ''}${grid.steps.map(vector).join(' ')}`,
      ...['endian: big', 'encoding: gzip', `space origin: ${vector(grid.origin)}`, ...lines, ''],
    ],
    gzipSync(Buffer.from(Int16Array.from(values).buffer).swap16())
  );
}

/** A compressed .mha or, given the name of a data file, an .mhd header and that file. */
export function metaImage(grid, valueAt, dataFile = '') {
  const data = Uint8Array.from(voxelCentres(grid), point => Number(valueAt(point)));
  const lengths = grid.steps.map(step => Math.hypot(...step));
  const lines = [
    ...['ObjectType = Image', 'NDims = 3', 'BinaryData = True'],
    `CompressedData = ${dataFile ? 'False' : 'True'}`,
    `TransformMatrix = ${grid.steps.flatMap((step, i) => step.map(mm => mm / lengths[i])).join(' ')}`,
    `Offset = ${grid.origin.join(' ')}`,
    `ElementSpacing = ${lengths.join(' ')}`,
    `DimSize = ${grid.size.join(' ')}`,
    'ElementType = MET_UCHAR',
    `ElementDataFile = ${dataFile || 'LOCAL'}`,
  ];
  return { file: withHeader(lines, dataFile ? new Uint8Array() : deflateSync(data)), data };
}

function packBits(pixels: number[]) {
  const bytes = new Uint8Array(2 * Math.ceil(pixels.length / 16));
  pixels.forEach((value, i) => (bytes[i >> 3] |= value << (i & 7)));
  return bytes;
}

/** A DICOM SEG of named shapes, with empty frames left out. `planes` counts in steps from the grid's first. */
export function seg(
  grid,
  shapes,
  {
    type = 'BINARY',
    planes = range(grid.size[2]),
    padEach = '',
    codes = {},
    measures = {},
    levels = [80, 120],
    ...rest
  } = {}
) {
  const { origin, steps, size } = grid;
  const tests = Object.values(shapes);
  const frames = (type === 'LABELMAP' ? [0] : tests.map((_, i) => i + 1))
    .flatMap(segment =>
      planes.map(k => {
        const position = origin.map((value, n) => value + k * steps[2][n]);
        const pixels = voxelCentres({ origin: position, steps, size: [size[0], size[1], 1] }).map(
          point => {
            if (!segment) return tests.findLastIndex(isInside => isInside(point)) + 1;
            const isInside = tests[segment - 1](point);
            return type === 'BINARY' ? Number(isInside) : levels[Number(isInside)];
          }
        );
        return { segment, position, pixels };
      })
    )
    .filter(({ pixels }) => pixels.some(Boolean));
  const pixels = frames.reduce((all, frame, i) => {
    const isPadded =
      padEach === 'frame' || (padEach === 'segment' && frames[i + 1]?.segment !== frame.segment);
    const end = all.length + frame.pixels.length;
    return all.concat(frame.pixels, Array(isPadded ? -end & 7 : 0).fill(0));
  }, []);
  const lengths = steps.map(step => Math.hypot(...step));
  return encodeDicom({
    SOPClassUID: `1.2.840.10008.5.1.4.1.1.66.${type === 'LABELMAP' ? 7 : 4}`,
    SOPInstanceUID: '2.25.71',
    SeriesInstanceUID: '2.25.72',
    StudyInstanceUID: '2.25.73',
    FrameOfReferenceUID: '2.25.74',
    PatientID: 'SEG',
    Modality: 'SEG',
    SeriesDescription: 'Masks',
    SegmentationType: type,
    MaximumFractionalValue: type === 'FRACTIONAL' ? 200 : undefined,
    SegmentSequence: [
      ...(type === 'LABELMAP' ? [{ SegmentNumber: 0, SegmentLabel: 'Background' }] : []),
      ...Object.keys(shapes).map((SegmentLabel, i) => ({
        SegmentNumber: i + 1,
        SegmentLabel,
        SegmentedPropertyTypeCodeSequence: codes[SegmentLabel] && [
          {
            CodeValue: codes[SegmentLabel],
            CodingSchemeDesignator: 'SCT',
            CodeMeaning: 'In another language',
          },
        ],
      })),
    ],
    SharedFunctionalGroupsSequence: [
      {
        PlaneOrientationSequence: [
          { ImageOrientationPatient: [0, 1].flatMap(i => steps[i].map(mm => mm / lengths[i])) },
        ],
        PixelMeasuresSequence: [
          { PixelSpacing: [lengths[1], lengths[0]], SpacingBetweenSlices: lengths[2], ...measures },
        ],
      },
    ],
    PerFrameFunctionalGroupsSequence: frames.map(({ segment, position }) => ({
      PlanePositionSequence: [{ ImagePositionPatient: position }],
      SegmentIdentificationSequence: segment ? [{ ReferencedSegmentNumber: segment }] : undefined,
    })),
    NumberOfFrames: frames.length,
    Columns: size[0],
    Rows: size[1],
    BitsAllocated: type === 'BINARY' ? 1 : 8,
    PixelData: { vr: 'OB', value: type === 'BINARY' ? packBits(pixels) : Uint8Array.from(pixels) },
    ...rest,
  });
}
