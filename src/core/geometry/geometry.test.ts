import fc from 'fast-check';
import { blockAnatomy, roi, sphere } from '../../../test/support/structures';
import { shapeOf } from '../anatomy/roiShape';
import { frameWithNormal, toLocal, toPatient } from './frame';
import { crossSection, planeThrough } from './planeGrid';
import { Region } from './region';
import { contourPoints, latticeSample, quasiRandomPoints } from './sampling';
import { distanceOutside, solidContains } from './solid';
import { boxAround, magnitude, pointAt } from './vector';

const box = (left, top, right, bottom) =>
  Float64Array.of(left, top, right, top, right, bottom, left, bottom);
const pointsOf = points => Array.from({ length: points.length / 3 }, (_, i) => pointAt(points, i));

describe('a region', () => {
  test('has the area and centroid of a triangle', () => {
    const triangle = new Region([Float64Array.of(0, 0, 6, 0, 0, 3)]);
    expect(triangle.areaMm2).toBeCloseTo(9, 9);
    expect(triangle.centroid[0]).toBeCloseTo(2, 3);
    expect(triangle.centroid[1]).toBeCloseTo(1, 3);
  });

  test('takes a ring in a ring for a hole, and a ring in that for an island', () => {
    const region = new Region([box(0, 0, 10, 10), box(2, 2, 8, 8), box(4, 4, 6, 6)]);
    expect(region.areaMm2).toBeCloseTo(100 - 36 + 4, 9);
    expect([1, 3, 5, 11].map(x => region.contains(x, 5))).toEqual([true, false, true, false]);
    expect(region.hasCrossingRings()).toBe(false);
  });

  test('leaves out what two rings share, and knows that they cross', () => {
    const region = new Region([box(0, 0, 10, 10), box(5, 5, 15, 15)]);
    expect(region.areaMm2).toBeCloseTo(150, 9);
    expect(region.hasCrossingRings()).toBe(true);
  });

  test('measures to the nearest edge or corner', () => {
    const region = new Region([box(0, 0, 10, 10)]);
    expect([
      region.distanceToOutline(13, 14),
      region.distanceToOutline(5, -2),
      region.distanceToOutline(1, 5),
    ]).toEqual([5, 2, 1]);
  });
});

test('a frame keeps lengths, and turns back what it turned', () => {
  const vector = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -100, max: 100 })));
  fc.assert(
    fc.property(vector.filter(magnitude), vector, (normal, point) => {
      const frame = frameWithNormal(normal);
      expect(magnitude(toLocal(frame, point))).toBeCloseTo(magnitude(point), 9);
      toPatient(frame, toLocal(frame, point)).forEach((value, axis) =>
        expect(value).toBeCloseTo(point[axis], 9)
      );
    }),
    { seed: 1 }
  );
});

describe('sampling a sphere of radius 20 mm', () => {
  const { solid } = shapeOf(roi('Sphere', sphere(20, 1)));

  test('the lattice weighs the whole volume, and an eighth lies within half the radius', () => {
    const { points, weightsCc } = latticeSample(solid, 50_000);
    const within = radius =>
      pointsOf(points).reduce(
        (sum, point, i) => sum + (magnitude(point) < radius ? weightsCc[i] : 0),
        0
      );
    expect(within(21)).toBeCloseTo((4 / 3) * Math.PI * 8, 1);
    expect(within(10) / within(21)).toBeCloseTo(1 / 8, 2);
  });

  test('quasi-random points fill it evenly', () => {
    const radii = pointsOf(quasiRandomPoints(solid, 2000)).map(magnitude);
    expect(radii).toHaveLength(2000);
    expect(Math.abs(radii.filter(radius => radius < 10).length - 250)).toBeLessThan(15);
  });

  test('contour points lie on its surface', () => {
    for (const point of pointsOf(contourPoints(solid, 300)))
      expect(magnitude(point)).toBeCloseTo(20, 1);
  });

  test('a sagittal cut 12 mm from its centre is a circle of radius 16 mm', () => {
    const [outline] = crossSection(solid, planeThrough([12, 0, 0], [1, 0, 0]));
    for (const [x, y, z] of outline) {
      expect(x).toBeCloseTo(12, 6);
      expect(Math.abs(Math.hypot(y, z) - 16)).toBeLessThan(0.7);
    }
  });
});

test('distance outside a solid is measured from the nearest contour plane', () => {
  const { solid } = blockAnatomy().target;
  expect(
    [
      [0, 0, -10],
      [23, 0, -10],
      [0, 0, 2.5],
      [23, 0, 4],
    ].map(point => distanceOutside(solid, point))
  ).toEqual([0, 3, 2.5, 5]);
});

test('a margin grows the target in every direction but towards the rectum', () => {
  const grownTarget = blockAnatomy(3).structures[1].solid;
  const { min, max } = boxAround([grownTarget.box.min, grownTarget.box.max]);
  [-23, -23, -34.25].forEach((edge, axis) => expect(Math.abs(min[axis] - edge)).toBeLessThan(0.3));
  [23, 20, 4.25].forEach((edge, axis) => expect(Math.abs(max[axis] - edge)).toBeLessThan(0.3));
  // Its edges are rounded: 2.6 mm out on two axes is 3.7 mm away.
  expect(
    [
      [21.8, -21.8, -10],
      [22.6, -22.6, -10],
    ].map(point => solidContains(grownTarget, point))
  ).toEqual([true, false]);
  // The block, five slabs, eight quarter-cylinders and four eighths of a ball.
  const volumeMm3 =
    40 * 40 * 32.5 +
    3 * (3 * 40 * 32.5 + 2 * 40 * 40) +
    ((Math.PI * 9) / 4) * (2 * 32.5 + 6 * 40) +
    (2 / 3) * Math.PI * 27;
  expect(Math.abs((1000 * grownTarget.volumeCc) / volumeMm3 - 1)).toBeLessThan(0.01);
});
