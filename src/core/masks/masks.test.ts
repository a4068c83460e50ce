import { pairs, range } from 'd3-array';
import fc from 'fast-check';
import {
  ellipsoid,
  gridAround,
  measure,
  nifti,
  seg,
  voxelTruth,
} from '../../../test/support/masks';
import { shapeOf } from '../anatomy/roiShape';
import { parseDicom } from '../dicom/parse';
import { cross, distance, normalize, pointAt, subtract } from '../geometry/vector';
import { encodeMasks } from '../rt/importMasks';
import { readSegmentation } from '../rt/fromSeg';
import { readStructureSet } from '../rt/readStructureSet';
import { maskOfVolume } from './maskOfVolume';
import { readNifti } from './nifti';

const CENTRE = [12, -30, 55];
const GLAND = ellipsoid([14, -31, 56], [20, 15, 17]);
const LESION = ellipsoid([20, -25, 52], [5, 4, 5]);
const axial = (x, y, z) => [
  [x, 0, 0],
  [0, y, 0],
  [0, 0, z],
];
const tilt = (steps, angle) =>
  steps.map(([x, y, z]) => [
    x,
    y * Math.cos(angle) - z * Math.sin(angle),
    y * Math.sin(angle) + z * Math.cos(angle),
  ]);
const gridOf = steps =>
  gridAround(
    CENTRE,
    steps,
    steps.map(step => 2 * Math.ceil(26 / Math.hypot(...step)) + 1)
  );
const GRID = gridOf(axial(0.8, 1, 3));

function imported(...files: Uint8Array[]) {
  const masks = files.map((file, i) => ({ name: `M${i}`, ...maskOfVolume(readNifti(file)) }));
  return readStructureSet(parseDicom(encodeMasks(masks, 'P').bytes)).rois;
}

function expectKept(roi, grid, shape) {
  const [made, truth] = [measure(roi), voxelTruth(grid, shape)];
  expect(Math.abs(made.volumeCc / truth.volumeCc - 1)).toBeLessThan(0.02);
  expect(distance(made.centre, truth.centre)).toBeLessThan(0.5);
}

describe('NIfTI', () => {
  test('any order, direction and tilt of the axes keeps volume and centre, on planes near transverse', () => {
    const side = fc.constantFrom(0.7, 1, -1, -1.5, 3, -3.6);
    fc.assert(
      fc.property(
        fc.tuple(side, side, side),
        fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
        fc.integer({ min: -35, max: 35 }),
        (sides, order, degrees) => {
          const angle = (degrees * Math.PI) / 180;
          const grid = gridOf(order.map(axis => tilt(axial(...sides), angle)[axis]));
          const [gland, lesion] = imported(nifti(grid, GLAND), nifti(grid, LESION));
          expectKept(gland, grid, GLAND);
          expectKept(lesion, grid, LESION);
          expect(measure(gland).normal[2]).toBeCloseTo(Math.cos(angle), 4);
        }
      ),
      { seed: 1, numRuns: 15 }
    );
  });

  test('a cylinder comes out round, not in steps', () => {
    const grid = gridOf(axial(1, 1, 3));
    const [{ contours }] = imported(nifti(grid, ([x, y]) => Math.hypot(x - 12.3, y + 30.2) < 15));
    const points = range(contours[0].length / 3).map(i => pointAt(contours[0], i));
    for (const [x, y] of points)
      expect(Math.abs(Math.hypot(x - 12.3, y + 30.2) - 15)).toBeLessThan(0.4);
    const directions = pairs(points, (a, b) => normalize(subtract(b, a)));
    const turns = pairs(directions, (a, b) => Math.abs(cross(a, b)[2]));
    expect(Math.max(...turns)).toBeLessThan(Math.sin(Math.PI / 8));
  });

  test.each([
    ['one slice', p => LESION(p) && Math.abs(p[2] - 52) < 1],
    ['one voxel', p => distance(p, CENTRE) < 0.1],
    ['two parts, one above the other', p => GLAND(p) && Math.abs(p[2] - 55) > 4],
    ['a hole', p => GLAND(p) && Math.hypot(p[0] - 18, p[1] + 30) > 3],
    ['a thin wall', p => GLAND(p) && !ellipsoid([15, -31, 56], [18, 13.5, 30])(p)],
    ['a far island', p => LESION(p) || ellipsoid([-10, -50, 52], [1.2, 1.2, 2])(p)],
  ])('a mask with %s keeps its volume and centre', (_name, shape) => {
    expectKept(imported(nifti(GRID, shape))[0], GRID, shape);
  });

  test('a mask on another tilt is brought to the planes of the largest', () => {
    const other = gridOf(tilt(axial(0.7, 0.7, 3.6), 0.3));
    const [lesion] = imported(nifti(other, LESION), nifti(GRID, GLAND));
    expectKept(lesion, other, LESION);
    expect(measure(lesion).normal).toEqual([0, 0, 1]);
  });

  // A half turn about z takes NIfTI's axes to DICOM's.
  const setQform = (header: DataView, shiftMm = 0) => {
    header.setInt16(252, 2, true);
    [1, 0.8, 1, 3].forEach((value, i) => header.setFloat32(76 + 4 * i, value, true));
    [0, 0, 1, shiftMm - GRID.origin[0], -GRID.origin[1], GRID.origin[2]].forEach((value, i) =>
      header.setFloat32(256 + 4 * i, value, true)
    );
  };

  test('a qform alone places a mask; beside an sform that differs it gives way, with a warning', () => {
    const alone = nifti(GRID, GLAND, header => {
      setQform(header);
      header.setInt16(254, 0, true);
      header.setFloat32(280, 9, true);
    });
    const both = nifti(GRID, GLAND, header => setQform(header, 20));
    for (const file of [alone, both]) expectKept(imported(file)[0], GRID, GLAND);
    expect(readNifti(alone).warnings).toEqual([]);
    expect(readNifti(both).warnings).toEqual([expect.stringMatching(/sform was used/)]);
  });

  test('metres are converted, and no unit is said to be assumed', () => {
    const inMetres = nifti(GRID, GLAND, header => {
      header.setUint8(123, 1);
      for (const at of range(280, 328, 4))
        header.setFloat32(at, header.getFloat32(at, true) / 1000, true);
    });
    expectKept(imported(inMetres)[0], GRID, GLAND);
    expect(readNifti(nifti(GRID, GLAND, header => header.setUint8(123, 0))).warnings).toEqual([
      expect.stringMatching(/Millimetres were assumed/),
    ]);
  });

  test('labels are taken one by one or joined, and probabilities cut at a half', () => {
    const count = ({ mask }) => mask.values.filter(Boolean).length;
    const voxels = shape => Math.round(voxelTruth(GRID, shape).volumeCc / 0.0024);
    const labels = readNifti(nifti(GRID, p => (LESION(p) ? 4 : GLAND(p))));
    expect(count(maskOfVolume(labels, 4))).toBe(voxels(LESION));
    expect(count(maskOfVolume(labels))).toBe(voxels(p => GLAND(p) || LESION(p)));
    expect(maskOfVolume(labels).warnings).toEqual([expect.stringMatching(/1, 4 were joined/)]);
    expect(() => maskOfVolume(labels, 2)).toThrow(/no voxel has the label 2.*1, 4/);
    expect(count(maskOfVolume(readNifti(nifti(GRID, p => (LESION(p) ? 0.6 : 0.4)))))).toBe(
      voxels(LESION)
    );
  });

  const withDims = (...dims) =>
    nifti(GRID, GLAND, header => dims.forEach((n, i) => header.setInt16(40 + 2 * i, n, true)));
  test.each([
    [/no orientation/, nifti(GRID, GLAND, header => header.setInt16(254, 0, true))],
    [/orientation is not valid/, nifti(GRID, GLAND, header => header.setFloat32(280, 0, true))],
    [/not plausible/, nifti(GRID, GLAND, header => header.setFloat32(280, 800, true))],
    [/is empty/, nifti(GRID, () => 0)],
    [/grey values/, nifti(GRID, ([x, y]) => x * y)],
    [/over the limit/, withDims(3, 2000, 2000, 2000)],
    [/several volumes/, withDims(4, 5, 5, 5, 2)],
    [/cut short/, nifti(GRID, GLAND).subarray(0, 5000)],
    [/not NIfTI/, new Uint8Array(1000)],
  ])('refuses: %s', (message, file) => {
    expect(() => imported(file)).toThrow(message);
  });
});

describe('DICOM SEG', () => {
  const read = (bytes: Uint8Array) => readSegmentation(parseDicom(bytes)).set.rois;
  const SHAPES = { Prostate: GLAND, Lesion: LESION };

  test.each([
    ['binary, in frames that end inside a byte', 'BINARY', gridOf(tilt(axial(0.8, 1, -3), 0.2))],
    ['fractional', 'FRACTIONAL', GRID],
    ['a labelmap', 'LABELMAP', GRID],
    ['sagittal', 'BINARY', gridOf([1, 2, 0].map(axis => axial(3, 1, -1)[axis]))],
  ])('%s', (_name, type, grid) => {
    const rois = read(seg(grid, SHAPES, { type }));
    expect(rois.map(roi => roi.name)).toEqual(['Prostate', 'Lesion']);
    expectKept(rois[0], grid, type === 'LABELMAP' ? p => GLAND(p) && !LESION(p) : GLAND);
    expectKept(rois[1], grid, LESION);
    expect(measure(rois[0]).normal[2]).toBeGreaterThan(0.95);
  });

  test("the hole that a labelmap's lesion leaves in the gland is named", () => {
    const warningsOf = type => shapeOf(read(seg(GRID, SHAPES, { type }))[0]).warnings;
    expect(warningsOf('LABELMAP')).toEqual([expect.stringMatching(/"Prostate" has a hole/)]);
    expect(warningsOf('BINARY')).toEqual([]);
  });

  test('an uneven stack is not taken for an even one with empty slices', () => {
    const grid = gridOf(axial(1, 1, 1));
    const planes = [...range(0, 26, 2), ...range(26, 53, 4)];
    const [gland] = read(seg(grid, { Prostate: GLAND }, { planes }));
    expect(measure(gland).volumeCc / ((4 / 3) * Math.PI * 2 * 1.5 * 1.7)).toBeCloseTo(1, 1);
  });

  test('a slice that another segment shows to be there is empty, and not bridged', () => {
    const parts = p => GLAND(p) && Math.abs(p[2] - 55) > 4;
    expectKept(read(seg(GRID, { Prostate: GLAND, Parts: parts }))[1], GRID, parts);
  });

  test.each([
    [/no FrameOfReferenceUID/, { FrameOfReferenceUID: undefined }],
    [/no valid ImageOrientationPatient/, { SharedFunctionalGroupsSequence: undefined }],
    [/gives the place of/, { NumberOfFrames: 99 }],
    [/over the limit/, { Rows: 60_000, Columns: 60_000 }],
    [/cut short/, { PixelData: { vr: 'OB', value: new Uint8Array(100) } }],
    [/list of segments/, { SegmentSequence: [{ SegmentNumber: 7 }] }],
    [/of the type "HEIGHTMAP"/, { SegmentationType: 'HEIGHTMAP' }],
  ])('refuses: %s', (message, changes) => {
    expect(() => read(seg(GRID, SHAPES, changes))).toThrow(message);
  });
});
