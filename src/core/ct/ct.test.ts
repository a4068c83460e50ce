import fc from 'fast-check';
import { enhancedCt } from '../../../test/support/archiveCt';
import { datasetOf, volumeOf } from '../../../test/support/ctStudies';
import { roi, square, steps, structureSet } from '../../../test/support/structures';
import { buildAnatomy } from '../anatomy';
import { distance, toPatient } from '../geometry';
import { decodeSlice, hounsfieldOf } from './ctPixels';
import { isCtSlice, readCtSlices } from './ctSlice';
import { placeOf } from './finder/detail';
import { matchSeeds } from './matchSeeds';

const gland = steps(-9, 9, 2).map(z => square(10, z));
const target = buildAnatomy(structureSet(roi('Prostate', gland))).target.solid;

/** 100 columns of 1 mm and 120 rows of 0.5 mm, with one bright pixel in the slice at z = 3. */
function series(change: (z: number) => object = () => ({}), planes = steps(-19, 19, 2)) {
  return planes.map((z, i) => {
    const pixels = new Uint16Array(100 * 120).fill(500);
    if (z === 3) pixels[70 * 100 + 54] = 2000;
    return {
      SOPClassUID: '1.2.840.10008.5.1.4.1.1.2',
      SOPInstanceUID: `1.2.${i}`,
      Modality: 'CT',
      ImagePositionPatient: [-50, -30, z],
      ImageOrientationPatient: [1, 0, 0, 0, 1, 0],
      PixelSpacing: [0.5, 1],
      SliceThickness: 2,
      Columns: 100,
      Rows: 120,
      BitsAllocated: 16,
      BitsStored: 12,
      PixelRepresentation: 0,
      RescaleSlope: 2,
      RescaleIntercept: -1000,
      PixelData: { vr: 'OW', value: new Uint8Array(pixels.buffer) },
      ...change(z),
    };
  });
}

test.each([
  ['supine', [1, 0, 0, 0, 1, 0], [-50, -30], [4, 5, 3]],
  ['feet first', [-1, 0, 0, 0, 1, 0], [50, -30], [-4, 5, 3]],
  ['prone', [-1, 0, 0, 0, -1, 0], [50, 30], [-4, -5, 3]],
])('a voxel of a %s scan keeps its place and its value', (_, cosines, corner, expected) => {
  const images = series(z => ({
    ImageOrientationPatient: cosines,
    ImagePositionPatient: [...corner, z],
  }));
  const { volume, warnings } = volumeOf(images.reverse(), target);
  expect(
    distance(toPatient(volume.frame, placeOf(volume, volume.hu.indexOf(3000))), expected)
  ).toBe(0);
  expect([volume.hu[0], volume.size[0], warnings]).toEqual([0, 73, []]);
});

test.each([
  ['a missing slice', series().toSpliced(8, 1), /gap.*-5 mm and -1 mm are 4 mm apart/],
  [
    'thin slices far apart',
    series(() => ({ SliceThickness: 1 })),
    /gaps.*1 mm thick but 2 mm apart/,
  ],
  [
    'a tilt',
    series(z => ({ ImagePositionPatient: [-50, -30 + 0.1 * z, z] })),
    /gantry tilt of 5.7°/,
  ],
  ['half the gland', series().slice(10), /does not cover the target, which reaches 10 mm/],
  ['another part of the body', series(undefined, steps(100, 140, 2)), /does not cover/],
  ['a narrow field', series(z => ({ ImagePositionPatient: [-5, -30, z] })), /does not cover/],
  ['two scans', series(undefined, steps(-19, 19, 2).concat(3)), /same place/],
  ['mixed pixels', series(z => (z > 0 ? { PixelSpacing: [1, 1] } : {})), /not one volume/],
  ['thick slices', series(() => ({ SliceThickness: 6 }), steps(-18, 18, 6)), /too coarse/],
  ['no spacing', series(() => ({ PixelSpacing: undefined })), /PixelSpacing is missing/],
  ['many frames', series(() => ({ NumberOfFrames: 2 })), /multi-frame/],
  ['a vast image', series(() => ({ Rows: 60_000, Columns: 60_000 })), /over the limit/],
  ['too few pixels', series(() => ({ Rows: 121 })), /fewer pixels/],
])('a CT with %s is refused by name', (_, images, message) => {
  expect(() => volumeOf(images, target)).toThrow(message);
});

test('what may hide seeds is warned of, and a gap far from the gland is no matter', () => {
  const warningsOf = images => volumeOf(images, target).warnings.join();
  expect(warningsOf(series().slice(4))).toMatch(/ends 2 mm from the target/);
  expect(warningsOf(series(() => ({ LossyImageCompression: '01' })))).toMatch(/lossy/);
  expect(warningsOf(series(() => ({ SliceThickness: 4 }), steps(-20, 20, 4)))).toMatch(/coarser/);
  expect(warningsOf(series(undefined, steps(-19, 19, 2).concat(80)))).toBe('');
});

test('a reference image in another plane is left out, and that is said', () => {
  const stray = {
    ...series()[0],
    SOPInstanceUID: '9',
    ImageOrientationPatient: [1, 0, 0, 0, 0, -1],
  };
  const { volume, warnings } = volumeOf([stray, ...series()], target);
  expect(volume).toEqual(volumeOf(series(), target).volume);
  expect(warnings).toEqual([expect.stringMatching(/1 image in another plane/)]);
});

test('an Enhanced CT gives the volume of its slices, each by its own place and scale', () => {
  const images = series(z => ({ RescaleSlope: z > 0 ? 2 : 1 }));
  expect(volumeOf([enhancedCt(images.toReversed())], target)).toEqual(volumeOf(images, target));
});

test('signed pixels, compression and scout views are each known', async () => {
  const [image] = series(() => ({
    PixelRepresentation: 1,
    Rows: 2,
    Columns: 2,
    PixelData: { vr: 'OW', value: Uint8Array.of(0xff, 0x0f, 0xff, 0x07, 0, 0, 0, 0x08) },
  }));
  const dataset = datasetOf(image);
  const [slice] = readCtSlices(dataset);
  expect([...hounsfieldOf({ dataset }, slice)]).toEqual([-1002, 3094, -1000, -5096]);
  dataset.set('7FE00010', { vr: 'OB', fragments: [new Uint8Array(), new Uint8Array(2)] });
  await expect(
    decodeSlice({ dataset, transferSyntaxUid: '1.2.840.10008.1.2.4.51' }, slice, jest.fn())
  ).rejects.toThrow(/compressed as lossy JPEG/);
  const scout = { ...image, ImageType: ['ORIGINAL', 'PRIMARY', 'LOCALIZER'] };
  expect([image, scout, { ...image, Modality: 'MR' }].map(datasetOf).map(isCtSlice)).toEqual([
    true,
    false,
    false,
  ]);
});

describe('matching seeds', () => {
  const along = (...zs: number[]) => zs.map(z => [0, 0, z]);

  test('moves up along a strand, rather than leave its ends unpaired', () => {
    expect(matchSeeds(along(0, 4.5, 20), along(2.5, 7, 23.1))).toMatchObject({
      onlyFirst: [2],
      onlySecond: [2],
      meanMm: 2.5,
    });
  });

  test('uses each seed once, and pairs as many either way round', () => {
    const seeds = fc.array(fc.integer({ min: 0, max: 40 }), { maxLength: 15 });
    fc.assert(
      fc.property(seeds, seeds, (a, b) => {
        const { pairs, onlyFirst, onlySecond } = matchSeeds(along(...a), along(...b));
        const sorted = (indices: number[]) => indices.toSorted((x, y) => x - y);
        expect(sorted([...pairs.map(pair => pair.first), ...onlyFirst])).toEqual([...a.keys()]);
        expect(sorted([...pairs.map(pair => pair.second), ...onlySecond])).toEqual([...b.keys()]);
        expect(matchSeeds(along(...b), along(...a)).pairs).toHaveLength(pairs.length);
      }),
      { seed: 1 }
    );
  });
});
