import { randomIndex, type Random } from '../../base';
import { randomBit, seedCount } from '../loading';
import type { Layout, Problem } from '../problem';

// The paper's chromosome has one gene for each site, needle after needle.

/** Equation 6. */
export function fitness(cost: number): number {
  return 1 / Math.max(cost, 1e-12);
}

/** The individual on which a spin from 0 to 1 lands, given the running totals of fitness. */
export function spinRoulette(runningTotals: Float64Array, spin: number): number {
  const last = runningTotals.length - 1;
  const mark = spin * runningTotals[last];
  // Fitness varies little within a generation, so an even wheel is a good first guess.
  let index = (spin * runningTotals.length) | 0;
  while (index > 0 && runningTotals[index - 1] > mark) index--;
  while (index < last && runningTotals[index] <= mark) index++;
  return index;
}

/** The child gets `head`'s genes before the site `cut`, and `tail`'s from there on. */
export function singlePointCrossover(
  { sites, firstPlane }: Pick<Problem, 'sites' | 'firstPlane'>,
  head: Layout,
  tail: Layout,
  cut: number,
  child: Layout
): void {
  const { hole, plane } = sites[cut];
  const before = (1 << (plane - firstPlane)) - 1;
  for (let h = 0; h < child.length; h++) child[h] = h < hole ? head[h] : tail[h];
  child[hole] = (head[hole] & before) | (tail[hole] & ~before);
}

/** Adds a seed on a random empty site or, with the same chance, removes a random seed. */
export function mutate({ holes }: Pick<Problem, 'holes'>, random: Random, layout: Layout): void {
  const adding = random() < 0.5;
  const choicesAt = (h: number): number => (adding ? holes[h].allowed & ~layout[h] : layout[h]);
  let total = 0;
  for (let h = 0; h < layout.length; h++) total += seedCount(choicesAt(h));
  let skip = randomIndex(random, total);
  for (let h = 0; h < layout.length; h++) {
    const choices = choicesAt(h);
    if ((skip -= seedCount(choices)) >= 0) continue;
    layout[h] ^= randomBit(random, choices);
    return;
  }
}

/** Chooses any site, and adds a seed there or removes the one that it holds. */
export function flipSite(
  { sites, firstPlane }: Pick<Problem, 'sites' | 'firstPlane'>,
  random: Random,
  layout: Layout
): void {
  const { hole, plane } = sites[randomIndex(random, sites.length)];
  layout[hole] ^= 1 << (plane - firstPlane);
}
