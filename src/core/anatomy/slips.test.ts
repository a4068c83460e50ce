import fc from 'fast-check';
import { LEVELS } from '../../../test/support/pelvis';
import { circle, roi, square, steps } from '../../../test/support/structures';
import { AXIAL_FRAME, solidContains } from '../geometry';
import { shapeOf } from './roiShape';
import { tubeAlong } from './tube';

/** 64 cc. */
const BLOCK = LEVELS.map(z => square(20, z));
const shapeWith = (...contours) => shapeOf(roi('A', [...BLOCK, ...contours]));
const SOME = [-30, -20, -10];

test.each([
  ['a near copy inside', SOME.map(z => square(19.7, z)), 64, /near copy.*3 slices/],
  ['a near copy, shifted', SOME.map(z => square(20, z, [0.4, 0.3])), 64, /near copy/],
  ['a copy just off the plane', SOME.map(z => square(20, z + 0.3)), 64, /off their plane/],
  [
    'islands just off the plane',
    SOME.map(z => square(2, z + 0.2, [26, 0])),
    64.12,
    /off their plane on 3 slices/,
  ],
  [
    'an island off every plane',
    LEVELS.map(z => square(2, z - 0.4, [26, 0])),
    64.64,
    /16 slices.* and 13 more/,
  ],
  ['specks between planes', SOME.map(z => square(0.5, z + 1.25)), 64, /specks.*3 slices/],
  ['a speck between all planes', LEVELS.map(z => square(1, z + 1.25)), 64, /specks/],
  ['a small outline between planes', [square(4, -11.25)], 64, /stray/],
  ['a speck far away', [square(0.5, -10, [90, 0]), square(0.5, 60)], 64, /specks/],
])('%s costs no volume, and gets one warning', (_name, contours, volumeCc, warning) => {
  const { solid, warnings, uncertainties } = shapeWith(...contours);
  expect(solid.volumeCc).toBeCloseTo(volumeCc, 6);
  expect(solid.box.max[0]).toBeLessThan(30);
  expect([warnings, uncertainties]).toEqual([[expect.stringMatching(warning)], []]);
});

test('a corner off its plane is put on it', () => {
  const contours = LEVELS.map(z => circle(20, z));
  contours[4][2] += 0.5;
  const { solid, warnings } = shapeOf(roi('A', contours));
  expect(solid.volumeCc).toBeCloseTo(Math.PI * 16, 1);
  expect(warnings).toEqual([expect.stringMatching(/off their plane on 1 slice/)]);
});

test('a wall, a small hole and a fine tip are no slips', () => {
  expect(shapeWith(...LEVELS.map(z => square(18, z)))).toMatchObject({
    solid: { volumeCc: expect.closeTo(12.16, 6) },
    warnings: [],
  });
  expect(shapeWith(square(1, -10), square(1, 2.5))).toMatchObject({
    solid: { volumeCc: expect.closeTo(64, 6), slabs: { length: 17 } },
    warnings: [],
  });
});

test('specks at any height leave the volume as it was', () => {
  const speck = fc.tuple(fc.integer({ min: -600, max: 300 }), fc.integer({ min: -40, max: 40 }));
  fc.assert(
    fc.property(fc.array(speck, { maxLength: 8 }), specks => {
      const { solid } = shapeWith(...specks.map(([z, x]) => square(0.5, z / 10, [x, 0])));
      expect(Math.abs(solid.volumeCc - 64)).toBeLessThan(0.03);
    }),
    { seed: 1, numRuns: 100 }
  );
});

test('many gaps get one warning', () => {
  const levels = steps(0, 100, 2.5).filter((_, i) => i % 4 !== 2);
  expect(
    shapeOf(
      roi(
        'A',
        levels.map(z => square(20, z))
      )
    ).warnings
  ).toEqual([expect.stringMatching(/has 10 gaps.* and 7 more.*bridged/)]);
});

test.each([
  ['a line', [[0, 0, -40, 0, 10, 0]]],
  [
    'points in any order',
    [
      [0, 10, 0],
      [0, 0, -40],
      [0, 5, -20],
    ],
  ],
])('a urethra marked by %s becomes a tube of 6 mm', (_name, open) => {
  const { solid, warnings } = tubeAlong(
    roi('Urethra', [], { openContours: open.map(points => Float64Array.from(points)) }),
    AXIAL_FRAME
  );
  expect(solid.volumeCc).toBeCloseTo((Math.PI * 9 * 41.25) / 1000, 1);
  expect([2.8, 3.2].map(x => solidContains(solid, [x, 7.5, -10]))).toEqual([true, false]);
  expect(warnings).toEqual([expect.stringMatching(/6 mm diameter/)]);
});
