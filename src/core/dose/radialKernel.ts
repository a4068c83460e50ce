import { loadKernel } from '../base';
import type { DoseEngine } from './seed';

/** The table has 2^CELL_BITS cells for each doubling of r², which holds dose to 0.02 %. */
const CELL_BITS = 6;
const CELLS = 1 << CELL_BITS;
const FLOAT_MANTISSA_BITS = 23;
const LOWEST_MM2 = 0.125;
/** The kernel takes this many seeds and points at a time. */
const SEEDS = 128;
const POINTS = 4096;

/** The r² at which a cell starts. */
function startOf(cell: number): number {
  return LOWEST_MM2 * (1 << (cell >> CELL_BITS)) * (1 + (cell % CELLS) / CELLS);
}

/** Each cell's dose as intercept and slope in r². The last is all zeros. */
function tableOf(gyPerUnitAt: (rMm: number) => number, rangeMm: number): number[] {
  const table: number[] = [];
  for (
    let cell = 0, inner = gyPerUnitAt(Math.sqrt(LOWEST_MM2));
    startOf(cell) < rangeMm ** 2;
    cell++
  ) {
    const [from, to] = [startOf(cell), startOf(cell + 1)];
    const outer = gyPerUnitAt(Math.sqrt(to));
    const slope = (outer - inner) / (to - from);
    table.push(inner - slope * from, slope);
    inner = outer;
  }
  return [...table, 0, 0];
}

/** A dose engine that looks dose up by distance, and counts none from about `rangeMm` on. */
export function radialEngine(gyPerUnitAt: (rMm: number) => number, rangeMm: number): DoseEngine {
  const table = tableOf(gyPerUnitAt, rangeMm);
  const highestMm2 = startOf(table.length / 2 - 1);
  // Memory holds the origin, the seeds, the points, their dose, then the table. Offsets are bytes.
  const seedsAt = 32;
  const pointsAt = seedsAt + 16 * SEEDS;
  const doseAt = pointsAt + 24 * POINTS;
  const tableAt = doseAt + 8 * POINTS;
  const { buffer, functions } = loadKernel(tableAt + 4 * table.length);
  const [singles, doubles] = [new Float32Array(buffer), new Float64Array(buffer)];
  singles.set(table, tableAt / 4);

  return (seeds, points, doseGy) => {
    // Not a seed's place: a seed that is taken away again must meet the same rounding.
    doubles.set(points.subarray(0, 3));
    for (let firstSeed = 0; firstSeed < seeds.length; firstSeed += SEEDS) {
      const batch = seeds.slice(firstSeed, firstSeed + SEEDS);
      batch.forEach(({ positionMm, strengthU }, i) => {
        const at = seedsAt / 4 + 4 * i;
        for (let axis = 0; axis < 3; axis++) singles[at + axis] = positionMm[axis] - points[axis];
        singles[at + 3] = strengthU;
      });
      const seedsEnd = seedsAt + 16 * batch.length;
      for (let from = 0; from < doseGy.length; from += POINTS) {
        const to = Math.min(from + POINTS, doseGy.length);
        const doseEnd = doseAt + 8 * (to - from);
        doubles.set(points.subarray(3 * from, 3 * to), pointsAt / 8);
        doubles.set(doseGy.subarray(from, to), doseAt / 8);
        functions.addRadialDose(
          tableAt,
          FLOAT_MANTISSA_BITS - CELL_BITS,
          LOWEST_MM2,
          highestMm2,
          0,
          seedsAt,
          seedsEnd,
          pointsAt,
          doseAt,
          doseEnd
        );
        doseGy.set(doubles.subarray(doseAt / 8, doseEnd / 8), from);
      }
    }
  };
}
