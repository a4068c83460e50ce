import { sum } from 'd3-array';
import { clamp, createGaussian, createRandom } from '../../base';
import { pointsToPatient, type Points } from '../../geometry';
import { needleAt } from '../../implant';
import type { PointsForNeedle } from '../doseRows';
import type { Problem } from '../problem';

/** Holes read one list of errors, each from a place of its own, so that a replan meets the same errors. */
const PLACES_APART = 7;

function subtractErrors(moved: Points, points: Points, from: number, errors: Points): void {
  for (let i = 0; i < errors.length; i++) moved[from + i] = points[from + i] - errors[i];
}

/**
 * Gives each point in `ranges` its own fixed draw of every needle's error. Each then lives in a
 * different displaced implant, and their mean estimates the expected coverage.
 */
export function displacing(
  { settings, template, fixedNeedles }: Problem,
  points: Points,
  ranges: number[][]
): PointsForNeedle {
  if (!ranges.length) return () => points;
  const { acrossMm, frontBackMm, depthMm } = settings.displacement;
  const gaussian = createGaussian(createRandom(settings.randomSeed ^ 0x5eed));
  const [columns, rows] = [template.columnLabels.length, template.rowLabels.length];
  const errors = new Float64Array(
    3 * (sum(ranges, ([from, to]) => to - from) + PLACES_APART * columns * rows)
  );
  for (let i = 0; i < errors.length; i += 3) {
    errors[i] = acrossMm * gaussian();
    errors[i + 1] = frontBackMm * gaussian();
    errors[i + 2] = depthMm * gaussian();
  }
  pointsToPatient(template.frame, errors);
  // Two, since the needles of a mirrored pair are in use together.
  const buffers = [points.slice(), points.slice()];
  return ({ column, row }) => {
    // Where an implanted needle lies is known.
    if (needleAt(fixedNeedles, { column, row })?.implanted) return points;
    const [moved] = buffers.reverse();
    let at = PLACES_APART * (clamp(row, 0, rows - 1) * columns + clamp(column, 0, columns - 1));
    for (const [from, to] of ranges)
      subtractErrors(moved, points, 3 * from, errors.subarray(3 * at, 3 * (at += to - from)));
    return moved;
  };
}
