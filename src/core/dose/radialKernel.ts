import { loadKernel } from '../base';
import type { DoseEngine } from './seed';

const STEPS_PER_MM = 50;
/** The kernel takes this many seeds and points at a time. */
const SEEDS = 128;
const POINTS = 2048;

/** A dose engine that looks dose up by distance, and counts none from `rangeMm` on. */
export function radialEngine(gyPerUnitAt: (rMm: number) => number, rangeMm: number): DoseEngine {
  const last = rangeMm * STEPS_PER_MM;
  // Memory holds the seeds, the points, their dose, then the table. Offsets count 64-bit numbers.
  const pointsAt = 4 * SEEDS;
  const doseAt = pointsAt + 3 * POINTS;
  const tableAt = doseAt + POINTS;
  const { buffer, run } = loadKernel('addRadialDose', 8 * (tableAt + last + 2));
  const memory = new Float64Array(buffer);
  for (let i = 0; i < last; i++) memory[tableAt + i] = gyPerUnitAt(i / STEPS_PER_MM);

  return (seeds, points, doseGy) => {
    for (let firstSeed = 0; firstSeed < seeds.length; firstSeed += SEEDS) {
      const batch = seeds.slice(firstSeed, firstSeed + SEEDS);
      batch.forEach(({ positionMm, strengthU }, i) => {
        memory.set(positionMm, 4 * i);
        memory[4 * i + 3] = strengthU;
      });
      for (let from = 0; from < doseGy.length; from += POINTS) {
        const to = Math.min(from + POINTS, doseGy.length);
        const doseEnd = doseAt + to - from;
        memory.set(points.subarray(3 * from, 3 * to), pointsAt);
        memory.set(doseGy.subarray(from, to), doseAt);
        run(
          8 * tableAt,
          last,
          STEPS_PER_MM,
          0,
          32 * batch.length,
          8 * pointsAt,
          8 * doseAt,
          8 * doseEnd
        );
        doseGy.set(memory.subarray(doseAt, doseEnd), from);
      }
    }
  };
}
