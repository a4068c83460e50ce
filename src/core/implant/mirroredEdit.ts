import { InputError } from '../base';
import { moveNeedle, needleAt, toggleSeed } from './edit';
import { isOnMidline, mirrorOf } from './loadingRules';
import type { Needle } from './needle';
import { type Hole, type Template } from './template';

// Edits by hand that are made on both sides of the template's midline.

/** The hole and the one across the midline from it. On the midline there is only the one. */
export function withTwin(template: Template, hole: Hole): Hole[] {
  return isOnMidline(template, hole) ? [hole] : [hole, mirrorOf(template, hole)];
}

/** The first hole's seed is added or taken away, and the others end up alike whatever they held. */
export function toggleSeedIn(
  needles: Needle[],
  holes: Hole[],
  plane: number,
  strengthU: number
): Needle[] {
  const hasSeed = (hole: Hole): boolean => needleAt(needles, hole)?.planes.includes(plane) ?? false;
  return holes
    .filter(hole => hasSeed(hole) === hasSeed(holes[0]))
    .reduce((edited, hole) => toggleSeed(edited, hole, plane, strengthU), needles);
}

export function moveWithTwin(
  template: Template,
  needles: Needle[],
  from: Hole,
  to: Hole
): Needle[] {
  if (!needleAt(needles, from)) return needles;
  const moved = moveNeedle(needles, from, to);
  const [twinFrom, twinTo] = [from, to].map(hole => withTwin(template, hole).at(1));
  if (twinFrom && twinTo)
    return needleAt(needles, twinFrom) ? moveNeedle(moved, twinFrom, twinTo) : moved;
  if (!twinFrom && !twinTo) return moved;
  throw new InputError(
    'A move to or from the midline cannot be mirrored. Turn Mirror edits off for this one.'
  );
}
