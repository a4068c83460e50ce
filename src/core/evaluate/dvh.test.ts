import fc from 'fast-check';
import { computeDvh, doseToHottest, doseToHottestPercent, percentAbove } from './dvh';

const points = fc.array(
  fc.tuple(
    fc.double({ min: 0, max: 900, noNaN: true }),
    fc.double({ min: 1e-4, max: 1, noNaN: true })
  ),
  { minLength: 1, maxLength: 40 }
);
const histogram = list =>
  computeDvh(
    Float64Array.from(list, ([doseGy]) => doseGy),
    Float64Array.from(list, ([, volumeCc]) => volumeCc)
  );

test('D100 is the least dose and D0 the greatest, to within a bin', () => {
  fc.assert(
    fc.property(points, list => {
      const dvh = histogram(list);
      const doses = list.map(([doseGy]) => doseGy);
      expect(Math.abs(doseToHottestPercent(dvh, 100) - Math.min(...doses))).toBeLessThan(0.051);
      expect(Math.abs(doseToHottest(dvh, 0) - Math.max(...doses))).toBeLessThan(0.051);
    }),
    { seed: 1, numRuns: 200 }
  );
});

test('no index is infinite, NaN or negative, even of an empty structure', () => {
  fc.assert(
    fc.property(fc.oneof(points, fc.constant([])), fc.integer({ min: 0, max: 100 }), (list, at) => {
      const dvh = histogram(list);
      for (const value of [doseToHottestPercent(dvh, at), percentAbove(dvh, 10 * at)]) {
        expect(value).toBeGreaterThanOrEqual(0);
        expect(value).toBeLessThan(1000);
      }
    }),
    { seed: 2, numRuns: 200 }
  );
});
