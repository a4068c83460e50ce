import { randomIndex, type Random } from '../base';

// One needle's loading as a bit mask: a set bit is a seed, a clear one a spacer.

/** A needle's seeds are the bits of a small integer. */
export const MAX_PLANES = 30;

export interface LoadingRules {
  minSeedsPerNeedle: number;
  maxSeedsInRow: number;
  /** The fewest planes from one seed to the next. */
  minStep: number;
  /** The places of a strand that starts at bit 0. Every place, where seeds are loose. */
  comb: number;
}

export function seedCount(mask: number): number {
  const pairs = mask - ((mask >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function hasRunOf(mask: number, length: number): boolean {
  for (let i = 1; i < length && mask; i++) mask &= mask >>> 1;
  return mask !== 0;
}

/** The places up to `reach` planes from any of the seeds, and their own. */
export function widened(mask: number, reach: number): number {
  for (let i = 0; i < reach; i++) mask |= (mask << 1) | (mask >>> 1);
  return mask;
}

/** The load, whatever its depth: its first seed is moved to bit 0. */
export function shapeOf(mask: number): number {
  return mask && mask >>> indexOfBit(mask & -mask);
}

/** Every place of the strand that has a seed at `bit`. */
export function combThrough(bit: number, { comb }: LoadingRules): number {
  while (!(comb & bit)) comb <<= 1;
  return comb;
}

/** Whether a strand leaves out middle seeds. */
export function isSpecialLoad(mask: number, { comb }: LoadingRules): boolean {
  const shape = shapeOf(mask);
  return shape !== (comb & (-1 >>> Math.clz32(shape)));
}

function isSpacedOut(mask: number, { maxSeedsInRow, minStep, comb }: LoadingRules): boolean {
  for (let step = 1; step < minStep; step++) if (mask & (mask >>> step)) return false;
  return !(shapeOf(mask) & ~comb) && !hasRunOf(mask, maxSeedsInRow + 1);
}

/** An empty needle is allowed: it is simply not used. */
export function isAllowedLoading(mask: number, rules: LoadingRules): boolean {
  return mask === 0 || (seedCount(mask) >= rules.minSeedsPerNeedle && isSpacedOut(mask, rules));
}

export function indexOfBit(bit: number): number {
  return 31 - Math.clz32(bit);
}

/** One of the set bits, or 0 if there is none. */
export function randomBit(random: Random, mask: number): number {
  for (let skip = randomIndex(random, seedCount(mask)); skip > 0; skip--) mask &= mask - 1;
  return mask & -mask;
}

/** As many seeds as the rules let the allowed places hold, from the first on. */
export function fullestLoading(allowed: number, rules: LoadingRules): number {
  let mask = 0;
  for (let rest = allowed; rest; rest &= rest - 1) {
    if (isSpacedOut(mask | (rest & -rest), rules)) mask |= rest & -rest;
  }
  return mask;
}

/** Up to `count` seeds at random allowed places, within the rules on their spacing. */
export function randomLoading(
  random: Random,
  allowed: number,
  count: number,
  rules: LoadingRules
): number {
  let mask = 0;
  while (allowed && seedCount(mask) < count) {
    const bit = randomBit(random, allowed);
    allowed ^= bit;
    if (isSpacedOut(mask | bit, rules)) mask |= bit;
  }
  return mask;
}

/** The loading of seeds on these planes, as far as they are within a mask's reach. */
export function maskOf(planes: number[], firstPlane: number): number {
  return planes
    .filter(plane => plane >= firstPlane && plane - firstPlane < MAX_PLANES)
    .reduce((mask, plane) => mask | (1 << (plane - firstPlane)), 0);
}
