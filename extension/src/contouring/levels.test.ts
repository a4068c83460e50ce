import { AXIAL_FRAME } from '../../../src/core/geometry/frame';
import { roi, square } from '../../../test/support/structures';
import { findLevels, gapsIn, levelOn, levelsOf, withNewOutline } from './levels';

const gland = (...depths: number[]) =>
  roi(
    'A',
    depths.map(z => square(10, z))
  );
const SLICES = {
  frame: AXIAL_FRAME,
  depths: [0, 2, 4, 6, 11, 16],
  frameOfReferenceUid: gland().frameOfReferenceUid,
};
const ring = (half: number, x = 0) =>
  Float64Array.of(x - half, -half, x + half, -half, x + half, half, x - half, half);

test('every empty slice between contours is in a gap', () => {
  const gaps = gapsIn(levelsOf(gland(16, 0, 4, 6), SLICES), SLICES);
  expect(gaps.map(({ below, depths, above }) => [below.z, ...depths, above.z])).toEqual([
    [0, 2, 4],
    [6, 11, 16],
  ]);
});

test('a contour off the slices is edited on the nearest, and one beyond them on none', () => {
  const levels = levelsOf(gland(-3, 2.4, 4.4), SLICES);
  expect([0, 2, 4].map(z => levelOn(levels, SLICES, z)?.z)).toEqual([undefined, 2.4, 4.4]);
});

test('contours on other planes, or of another frame of reference, are not edited', () => {
  expect(() => levelsOf(roi('A', [[0, 0, 0, 9, 0, 0, 9, 9, 5]]), SLICES)).toThrow(/parallel/);
  expect(findLevels({ ...gland(0), frameOfReferenceUid: '9' }, SLICES)).toBeNull();
});

test('a new outline replaces the one that it overlaps, with its hole, and leaves an island', () => {
  const [outer, hole, island, drawn] = [ring(10), ring(2, -5), ring(3, 40), ring(6, 10)];
  expect(withNewOutline([outer, hole, island], drawn)).toEqual([island, drawn]);
});
