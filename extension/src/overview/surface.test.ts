import { extent, range, sum } from 'd3-array';
import {
  AXIAL_FRAME,
  createSolid,
  cross,
  distance,
  dot,
  frameWithNormal,
  Region,
} from '@core/geometry';
import { surfaceOfDose, surfaceOfSolid, surfaceOfTubes } from './surface';

/** Positive only if the surface is closed with its faces outwards. */
const volumeOf = ({ corners, faces }) =>
  sum(faces, face =>
    sum(
      range(2, face.length),
      i => dot(corners[face[0]], cross(corners[face[i - 1]], corners[face[i]])) / 6
    )
  );

test.each([8, 30])('an inverse-square dose gives a sphere of %d mm about its source', radius => {
  const source = [12, -30, 7];
  const field = points =>
    Float64Array.from(
      range(0, points.length, 3),
      i => 1 / distance([...points.slice(i, i + 3)], source) ** 2
    );
  const frame = frameWithNormal([0, 0.3, 1]);
  const surface = surfaceOfDose(field, 1 / radius ** 2, frame, [source]);
  for (const mm of extent(surface.corners, corner => distance(corner, source)))
    expect(Math.abs(mm - radius)).toBeLessThan(0.15);
  expect(volumeOf(surface) / ((4 / 3) * Math.PI * radius ** 3)).toBeCloseTo(1, 1);
});

test('two stacks of circles give two cylinders, which end where their slabs do', () => {
  const ring = range(48).flatMap(i => [
    5 + 10 * Math.cos((i * Math.PI) / 24),
    -20 + 10 * Math.sin((i * Math.PI) / 24),
  ]);
  const region = new Region([Float64Array.from(ring)]);
  const slabs = [0, 5, 20].map(z => ({ z, fromZ: z - 2.5, toZ: z + 2.5, region }));
  const surface = surfaceOfSolid(createSolid(AXIAL_FRAME, slabs));
  expect([0, 1, 2].flatMap(axis => extent(surface.corners, corner => corner[axis]))).toEqual(
    [-5, 15, -30, -10, -2.5, 22.5].map(mm => expect.closeTo(mm, 0))
  );
  expect(volumeOf(surface) / (Math.PI * 100 * 15)).toBeCloseTo(1, 1);
});

test('a tube is a closed prism of eight sides', () => {
  expect(
    volumeOf(
      surfaceOfTubes(
        [
          [
            [1, 2, 3],
            [4, 6, 3],
          ],
        ],
        1
      )
    )
  ).toBeCloseTo(5 * 2 * Math.SQRT2);
});
