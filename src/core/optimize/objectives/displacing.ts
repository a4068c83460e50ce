import { clamp, createGaussian, createRandom } from '../../base';
import { toPatient, type Points } from '../../geometry';
import type { PointsForNeedle } from '../doseRows';
import type { Problem } from '../problem';

/** Holes read one list of errors, each from a place of its own, so that a replan meets the same errors. */
const PLACES_APART = 7;

function subtractErrors(
  moved: Points,
  points: Points,
  [from, to]: number[],
  errors: Points,
  at: number
): void {
  for (let i = 3 * from, e = 3 * (at + from); i < 3 * to; i++, e++)
    moved[i] = points[i] - errors[e];
}

/**
 * Gives each point in `ranges` its own fixed draw of every needle's error. Each then lives in a
 * different displaced implant, and their mean estimates the expected coverage.
 */
export function displacing(
  { settings, template }: Problem,
  points: Points,
  ranges: number[][]
): PointsForNeedle {
  if (!ranges.length) return () => points;
  const { acrossMm, frontBackMm, depthMm } = settings.displacement;
  const gaussian = createGaussian(createRandom(settings.randomSeed ^ 0x5eed));
  const [columns, rows] = [template.columnLabels.length, template.rowLabels.length];
  const errors = new Float64Array(points.length + 3 * PLACES_APART * columns * rows);
  for (let i = 0; i < errors.length; i += 3)
    errors.set(
      toPatient(template.frame, [
        acrossMm * gaussian(),
        frontBackMm * gaussian(),
        depthMm * gaussian(),
      ]),
      i
    );
  // Two, since the needles of a mirrored pair are in use together.
  const buffers = [points.slice(), points.slice()];
  return ({ column, row }) => {
    const [moved] = buffers.reverse();
    const at = PLACES_APART * (clamp(row, 0, rows - 1) * columns + clamp(column, 0, columns - 1));
    for (const range of ranges) subtractErrors(moved, points, range, errors, at);
    return moved;
  };
}
