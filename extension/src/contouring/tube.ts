import { greatest, median, range } from 'd3-array';
import { round } from '@core/base';
import { addScaled, distance, subtract, toPatient, type Solid, type Vec3 } from '@core/geometry';

/** Finer than a click, and coarser than the rounding of stored contours. */
const BEND_MM = 0.1;

/** The ends of a line whose z ascends, and the points at which it bends. */
function findBends(line: Vec3[]): Vec3[] {
  if (line.length < 3) return line;
  const [first, last] = [line[0], line[line.length - 1]];
  const along = subtract(last, first);
  const offMm = (i: number): number =>
    distance(line[i], addScaled(first, along, (line[i][2] - first[2]) / along[2]));
  const furthest = greatest(range(1, line.length - 1), offMm) ?? 1;
  if (offMm(furthest) < BEND_MM) return [first, last];
  return [...findBends(line.slice(0, furthest + 1)), ...findBends(line.slice(furthest)).slice(1)];
}

/** The clicks and the diameter that would give a urethra which is already contoured. */
export function fitTube({ frame, slabs }: Solid): { centres: Vec3[]; diameterMm: number } {
  const line = slabs.map(({ region, z }): Vec3 => [...region.centroid, z]);
  const areaMm2 = median(slabs, ({ region }) => region.areaMm2) ?? 0;
  return {
    centres: findBends(line).map(centre => toPatient(frame, centre)),
    diameterMm: round(2 * Math.sqrt(areaMm2 / Math.PI), 1),
  };
}
