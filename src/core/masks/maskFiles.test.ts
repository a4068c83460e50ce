import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import {
  ellipsoid,
  gridAround,
  measure,
  metaImage,
  nifti,
  niftiOfMany,
  nrrd,
  voxelTruth,
} from '../../../test/support/masks';
import { shapeOf } from '../anatomy/roiShape';
import { createRandom } from '../base/random';
import { parseDicom } from '../dicom/parse';
import { importMasks } from '../rt/importMasks';
import { readStructureSet } from '../rt/readStructureSet';

// Turned about z, so that a matrix that is read by columns puts the masks elsewhere.
const GRID = gridAround(
  [12, -30, 55],
  [
    [0.8, 0.6, 0],
    [-0.9, 1.2, 0],
    [0, 0, -3],
  ],
  [51, 35, 21]
);
const GLAND = ellipsoid([14, -31, 50], [18, 14, 13]);
const LESION = ellipsoid([20, -25, 52], [5, 4, 5]);

function read(bytes: Uint8Array, source = {}, passOver = false) {
  const made = importMasks([{ fileName: 'a/prostate.x', name: 'A', bytes, ...source }], {
    into: 'P',
    passOver,
  });
  return { ...made, rois: readStructureSet(parseDicom(made.bytes)).rois };
}

function like(shape, grid = GRID) {
  const { volumeCc, centre } = voxelTruth(grid, shape);
  return { volumeCc: expect.closeTo(volumeCc, 1), centre: centre.map(mm => expect.closeTo(mm, 0)) };
}

describe('NRRD and MetaImage', () => {
  const detached = metaImage(GRID, GLAND, 'a.raw');
  const text = (file: Buffer, from: string | RegExp, to: string) =>
    Buffer.from(file.toString('latin1').replace(from, to), 'latin1');

  test.each([
    ['NRRD in LPS', nrrd(GRID, [GLAND])],
    ['NRRD in RAS', nrrd(GRID, [GLAND], { space: 'right-anterior-superior' })],
    ['a compressed .mha', metaImage(GRID, GLAND).file],
    ['an .mhd', detached.file],
  ])('%s keeps volume and centre', (_, bytes) => {
    const { rois, warnings } = read(bytes, {
      readBeside: name => ({ 'a.raw': detached.data })[name],
    });
    expect([rois.map(measure), warnings]).toMatchObject([[like(GLAND)], []]);
  });

  test("Slicer's segments keep their names and layers, and an empty one is passed over", () => {
    const lines = [
      ['Prostate', 0, 2],
      ['Läsion 1', 1, 1],
      ['Unused', 1, 2],
    ].flatMap(([name, layer, label], i) => [
      `Segment${i}_Name:=${name}`,
      `Segment${i}_Layer:=${layer}`,
      `Segment${i}_LabelValue:=${label}`,
    ]);
    const file = nrrd(GRID, [p => 2 * Number(GLAND(p)), LESION], { lines });
    const { rois, warnings } = read(file, { name: undefined });
    expect(rois.map(roi => roi.name)).toEqual(['Prostate', 'Läsion 1']);
    expect(rois.map(measure)).toMatchObject([like(GLAND), like(LESION)]);
    expect(warnings).toEqual([expect.stringMatching(/"Unused" was passed over.*empty/)]);
    expect(read(file, { labels: ['läsion 1'] }).rois.map(measure)).toMatchObject([like(LESION)]);
    expect(read(file, { name: 'prostate' }).rois.map(measure)).toMatchObject([like(GLAND)]);
    expect(() => read(file, { labels: [2] })).toThrow(/names no single segment.*"Prostate"/);
  });

  const gzipped = gzipSync(nifti(GRID, GLAND));
  test.each([
    [/no orientation/, text(nrrd(GRID, [GLAND]), 'left-posterior-superior', '3D-right-handed')],
    [/over the limit/, text(nrrd(GRID, [GLAND]), /sizes.*/, 'sizes: 9999 9999 9999')],
    [/cannot be read \(bzip2\)/, text(nrrd(GRID, [GLAND]), 'gzip', 'bzip2')],
    [/cut short/, nrrd(GRID, [GLAND]).subarray(0, -20)],
    [/in another file, "a.raw"/, detached.file],
    [/damaged/, gzipped.map((byte, i) => (i === gzipped.length - 6 ? byte ^ 1 : byte))],
  ])('refuses: %s', (message, bytes) => {
    expect(() => read(bytes)).toThrow(message);
  });

  test('a damaged header is read or refused, and never a fault', () => {
    const small = gridAround([5, 5, 5], GRID.steps, [4, 4, 3]);
    const files = [nrrd(small, [() => 1, () => 1]), metaImage(small, () => 1).file];
    fc.assert(
      fc.property(
        fc.constantFrom(...files),
        fc.nat(260),
        fc.constantFrom(...'09-. \n(x'),
        (file, at, character) => {
          const bytes = Buffer.from(file);
          bytes.write(character, at % bytes.length);
          try {
            read(bytes, { labels: [1] });
          } catch (error) {
            expect(error.constructor.name).toBe('InputError');
          }
        }
      ),
      { seed: 1, numRuns: 120 }
    );
  });
});

describe('what the voxels mean', () => {
  const random = createRandom(1);

  test('several labels are joined, and each must be there', () => {
    const file = nifti(GRID, p => (LESION(p) ? 3 : GLAND(p) ? 1 + Number(p[0] > 14) : 0));
    expect(read(file, { labels: [1, 2] }).rois.map(measure)).toMatchObject([
      like(p => GLAND(p) && !LESION(p)),
    ]);
    expect(() => read(file, { labels: [1, 4] })).toThrow(/no voxel has the label 4/);
  });

  test.each([
    [255, Math.round],
    [100, Number],
    [1, Number],
  ])('a mask resampled up to %d is cut at half', (top, store) => {
    const ball = ellipsoid([14, -31, 50], [14, 14, 14]);
    const ramp = p =>
      Math.min(1, Math.max(0, 0.5 + (14 - Math.hypot(p[0] - 14, p[1] + 31, p[2] - 50)) / 3));
    const { rois, warnings } = read(nifti(GRID, p => store(top * ramp(p))));
    expect(rois.map(measure)).toMatchObject([like(ball)]);
    expect(warnings).toEqual([expect.stringContaining(`from ${top / 2} up`)]);
  });

  test('labels that happen to end at 255 are still labels', () => {
    const file = nifti(GRID, p => (LESION(p) ? 100 : GLAND(p) ? 255 : 0));
    expect(read(file).rois.map(measure)).toMatchObject([like(p => GLAND(p) || LESION(p))]);
  });

  test('one of several volumes is taken by its place', () => {
    const file = niftiOfMany(GRID, [GLAND, LESION]);
    expect(read(file, { labels: [2] }).rois.map(measure)).toMatchObject([like(LESION)]);
    expect(() => read(file)).toThrow(/several volumes.*from 1 to 2/);
  });

  test.each([
    ['empty', nifti(GRID, () => 0), /is empty/],
    ['an image', nifti(GRID, () => Math.round(900 * random())), /grey values/],
    ['an image from 0 to 1', nifti(GRID, () => random() ** 2), /grey values/],
    [
      'an image with no place',
      nifti(
        GRID,
        () => 900 * random(),
        header => header.setInt16(254, 0)
      ),
      /grey values/,
    ],
    ['images of four dimensions', niftiOfMany(GRID, [random, random]), /several volumes/],
    ['noise', nifti(GRID, () => random() < 0.5), /like noise/],
    ['sparse noise', nifti(GRID, () => random() < 0.02), /like noise/],
  ])('a file that is %s is refused, but passed over in a folder', (_, bytes, message) => {
    expect(() => read(bytes)).toThrow(message);
    const sources = [
      { fileName: 'b.nii', bytes },
      { fileName: 'c/gland.nii.gz', bytes: nifti(GRID, GLAND) },
    ];
    const made = importMasks(sources, { into: 'P', passOver: true });
    expect(made.warnings).toEqual([expect.stringMatching(message)]);
    expect(readStructureSet(parseDicom(made.bytes)).rois.map(roi => roi.name)).toEqual(['gland']);
  });
});

describe('what is said wherever the ROI is used', () => {
  test('an island above the gland is left out', () => {
    const island = ellipsoid([14, -31, 76], [2.5, 2.5, 2]);
    const { rois, cautions } = read(nifti(GRID, p => GLAND(p) || island(p)));
    expect(shapeOf(rois[0]).solid.box.max[2]).toBeLessThan(65);
    expect(cautions).toEqual([expect.stringMatching(/"A" had 1 small island.*left out/)]);
    expect(shapeOf(rois[0]).warnings).toEqual(cautions);
  });

  test('a file has the geometry that libraries write by default', () => {
    const grid = {
      origin: [0, 0, 0],
      steps: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
      size: [30, 20, 9],
    };
    const { rois } = read(nifti(grid, ellipsoid([15, 10, 4], [10, 6, 3])));
    expect(shapeOf(rois[0]).warnings).toEqual([
      expect.stringMatching(/1 mm at the origin.*21 × 13 × 7 mm/),
    ]);
  });
});
