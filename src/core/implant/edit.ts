import { InputError } from '../base';
import { newNeedle, type Needle } from './needle';
import { sameHole, type Hole } from './template';

// Edits by hand. Each gives new needles and leaves the old untouched; none enforces a rule.
// `withNeedles` then numbers them.

export function needleAt(needles: Needle[], hole: Hole): Needle | undefined {
  return needles.find(needle => sameHole(needle, hole));
}

export function changeNeedle(needles: Needle[], hole: Hole, changes: Partial<Needle>): Needle[] {
  return needles
    .map(needle => (sameHole(needle, hole) ? { ...needle, ...changes } : needle))
    .filter(needle => needle.planes.length);
}

/** Adds a seed or takes it away. A needle comes with its first seed and goes with its last. */
export function toggleSeed(
  needles: Needle[],
  hole: Hole,
  plane: number,
  strengthU: number
): Needle[] {
  const needle = needleAt(needles, hole);
  if (!needle) return [...needles, newNeedle(hole, [plane], strengthU)];
  const planes = needle.planes.includes(plane)
    ? needle.planes.filter(other => other !== plane)
    : [...needle.planes, plane];
  return changeNeedle(needles, needle, { planes: planes.sort((a, b) => a - b) });
}

export function moveNeedle(needles: Needle[], from: Hole, { column, row }: Hole): Needle[] {
  if (!sameHole(from, { column, row }) && needleAt(needles, { column, row }))
    throw new InputError('That hole already holds a needle. Move or remove that one first.');
  return changeNeedle(needles, from, { column, row, offsetMm: [0, 0], deeperMm: 0 });
}
