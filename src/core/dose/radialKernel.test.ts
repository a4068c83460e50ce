import { createRandom } from '../base/random';
import { radialEngine } from './radialKernel';

// Straight in r², so that the table's interpolation is exact, and only 32-bit rounding is left.
const gyPerUnitAt = (rMm: number) => 1 - (rMm / 128) ** 2;
const engine = radialEngine(gyPerUnitAt, 128);

test.each([
  [0, 3],
  [1, 1],
  [3, 2049],
  [300, 4097],
])('%d seeds add to %d points what a plain loop adds', (seedCount, pointCount) => {
  const random = createRandom(seedCount);
  const place = () => [0, 0, -700].map(offset => offset + 120 * random());
  const seeds = Array.from({ length: seedCount }, () => ({
    positionMm: place(),
    axis: [0, 0, 1],
    strengthU: random(),
  }));
  const points = Array.from({ length: pointCount }, place);
  const doseGy = new Float64Array(pointCount).fill(7);
  engine(seeds, Float64Array.from(points.flat()), doseGy);
  const errors = points.map((point, p) => {
    const plain = seeds.reduce((sum, { positionMm, strengthU }) => {
      const rMm = Math.hypot(...point.map((value, axis) => value - positionMm[axis]));
      return sum + strengthU * Math.max(0, gyPerUnitAt(rMm));
    }, 7);
    return Math.abs(doseGy[p] / plain - 1);
  });
  expect(Math.max(...errors)).toBeLessThan(1e-6);
});
