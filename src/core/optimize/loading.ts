import { randomIndex, type Random } from '../base';
import type { Settings } from '../settings';

// One needle's loading as a bit mask: a set bit is a seed, a clear one a spacer.

export type LoadingRules = Pick<Settings['rules'], 'minSeedsPerNeedle' | 'maxSeedsInRow'>;

export function seedCount(mask: number): number {
  const pairs = mask - ((mask >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function hasRunOf(mask: number, length: number): boolean {
  for (let i = 1; i < length && mask; i++) mask &= mask >>> 1;
  return mask !== 0;
}

/** An empty needle is allowed: it is simply not used. */
export function isAllowedLoading(mask: number, rules: LoadingRules): boolean {
  return (
    mask === 0 ||
    (seedCount(mask) >= rules.minSeedsPerNeedle && !hasRunOf(mask, rules.maxSeedsInRow + 1))
  );
}

export function indexOfBit(bit: number): number {
  return 31 - Math.clz32(bit);
}

/** One of the set bits, or 0 if there is none. */
export function randomBit(random: Random, mask: number): number {
  for (let skip = randomIndex(random, seedCount(mask)); skip > 0; skip--) mask &= mask - 1;
  return mask & -mask;
}

/** As many seeds as the limit on runs lets the allowed places hold. */
export function fullestLoading(allowed: number, { maxSeedsInRow }: LoadingRules): number {
  let mask = 0;
  for (let rest = allowed; rest; rest &= rest - 1) {
    if (!hasRunOf(mask | (rest & -rest), maxSeedsInRow + 1)) mask |= rest & -rest;
  }
  return mask;
}

/** Up to `count` seeds at random allowed places, within the limit on runs. */
export function randomLoading(
  random: Random,
  allowed: number,
  count: number,
  { maxSeedsInRow }: LoadingRules
): number {
  let mask = 0;
  while (allowed && seedCount(mask) < count) {
    const bit = randomBit(random, allowed);
    allowed ^= bit;
    if (!hasRunOf(mask | bit, maxSeedsInRow + 1)) mask |= bit;
  }
  return mask;
}
