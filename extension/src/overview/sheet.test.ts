import { range } from 'd3-array';
import fc from 'fast-check';
import { fitTiles, layOutSheet } from './sheet';

const gland = { min: [-20, -15, -20], max: [20, 15, 0] };

test('slices run from base to apex, past the images if a seed does, and thin ones are passed over', () => {
  const depthsFor = (depths, seeds = []) =>
    layOutSheet({ gland, seeds, depths, anchorZ: 0 }).slices.map(({ z }) => z + 0);
  expect(depthsFor(range(-30, 11, 5))).toEqual([0, -5, -10, -15, -20]);
  expect(depthsFor(range(-20, 1, 5), [[0, 0, 9]])).toEqual([10, 5, 0, -5, -10, -15, -20]);
  expect(depthsFor(range(-31.25, 10, 0.625))).toEqual(range(0, -21, -2.5));
});

test('every seed is on its nearest slice and in view, or is counted as too far', () => {
  const mm = fc.integer({ min: -600, max: 600 }).map(tenths => tenths / 10);
  const steps = fc.constantFrom(0.5, 1, 2.5, 3, 5);
  fc.assert(
    fc.property(fc.array(fc.tuple(mm, mm, mm)), steps, (seeds, step) => {
      const depths = range(-15, 5, step);
      const { slices, box, farSeedCount } = layOutSheet({ gland, seeds, depths, anchorZ: 0 });
      expect(slices.flatMap(slice => slice.seeds).length + farSeedCount).toBe(seeds.length);
      for (const { z, seeds: here } of slices)
        for (const seed of here) {
          expect(Math.abs(seed[2] - z)).toBeLessThanOrEqual(Math.max(2, step) / 2 + 1e-9);
          expect(seed.every((value, i) => value > box.min[i] && value < box.max[i])).toBe(true);
        }
    }),
    { seed: 1 }
  );
});

test('tiles fill the space, and scroll before they get too small', () => {
  const limits = { gap: 0, narrowest: 100 };
  expect(fitTiles(6, 1, [600, 400], limits)).toEqual({ columns: 3, width: 200 });
  expect(fitTiles(60, 1, [600, 400], limits)).toEqual({ columns: 5, width: 100 });
});
