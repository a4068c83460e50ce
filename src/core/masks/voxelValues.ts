import { max, min, sum } from 'd3-array';
import { NotAMaskError } from './volume';

/** What a volume's numbers mean: whole labels, or grades that run from outside up to `top`, which is inside. */
export type Meaning = { labels: number[] } | { top: number };

/** More different whole numbers than this are no map of labels. */
const MAX_LABELS = 200;
/** Masks are saved from 0 to 1, or to a round number such as 100 or 255. */
const LEAST_SCALED_TOP = 100;
/** Interpolation overshoots by up to this share. */
const OVERSHOOT = 0.25;
/** Enough to show that a volume is an image. */
const MAX_VALUES = 2 ** 17;

/** How often each value but zero occurs, to three decimals. */
function countValues(voxels: number, valueAt: (voxel: number) => number): Map<number, number> {
  const counts = new Map<number, number>();
  for (let voxel = 0; voxel < voxels && counts.size <= MAX_VALUES; voxel++) {
    const value = Math.round(1000 * valueAt(voxel)) / 1000;
    if (value) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return counts;
}

/** Throws for an image. In a mask of grades, those in between lie only along its surface. */
export function interpretValues(voxels: number, valueAt: (voxel: number) => number): Meaning {
  const counts = [...countValues(voxels, valueAt)];
  const values = counts.map(([value]) => value);
  const [lowest, highest] = [min(values) ?? 0, max(values) ?? 0];
  const between = (low: number, high: number): number[] =>
    counts.filter(([value]) => value > low && value <= high).map(([, count]) => count);
  // Scaling leaves labels a little off their whole numbers.
  const isWhole = values.every(value => Math.abs(value - Math.round(value)) <= 0.01);
  const top = highest <= 1 + OVERSHOOT ? 1 : highest;
  const [middling, high] = [between(0.02 * top, 0.8 * top), between(0.8 * top, Infinity)];
  const isGraded =
    lowest >= -OVERSHOOT * top &&
    (middling.length <= 8 || sum(middling) < Math.max(sum(high), 0.1 * voxels));
  const hasOnePlateau =
    (max(middling) ?? 0) < 0.5 * (max(high) ?? 0) && sum(high) > 0.15 * sum(between(0, Infinity));
  if (top >= LEAST_SCALED_TOP && isGraded && hasOnePlateau && (middling.length > 2 || !isWhole))
    return { top };
  if (top === 1 && isGraded && !isWhole) return { top };
  const labels = [...new Set(values.map(Math.round))].filter(Boolean).sort((a, b) => a - b);
  if (isWhole && labels.length <= MAX_LABELS && !(labels[0] < 0)) return { labels };
  throw new NotAMaskError(
    'The file holds grey values, not labels or probabilities. Give the mask, not its image.'
  );
}
