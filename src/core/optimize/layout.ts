import { randomIndex, type Random } from '../base';
import { inLoadingOrder, newNeedle, type Needle } from '../implant';
import {
  combThrough,
  isSpecialLoad,
  shapeOf,
  widened,
  fullestLoading,
  indexOfBit,
  isAllowedLoading,
  randomBit,
  seedCount,
} from './loading';
import type { Layout, CandidateHole, Problem } from './problem';
import { EMPTY_SLOT, type Scorer } from './scorer';

/** How many needles of the layout have a load that passes a test. */
function countLoads({ holes }: Problem, layout: Layout, passes: (mask: number) => boolean): number {
  let count = 0;
  for (let h = 0; h < layout.length; h++)
    if (layout[h] && passes(layout[h])) count += holes[h].places.length;
  return count;
}

/** Whether the needle in hole `h` keeps the rules that depend on the other needles. */
export function fitsAmong(problem: Problem, layout: Layout, h: number): boolean {
  const { holes, loading, maxSpecialLoads, stock } = problem;
  const mask = layout[h];
  if (!mask) return true;
  for (const { hole, reach } of holes[h].clashes)
    if (layout[hole] & widened(mask, reach)) return false;
  if (
    maxSpecialLoads < Infinity &&
    isSpecialLoad(mask, loading) &&
    countLoads(problem, layout, other => isSpecialLoad(other, loading)) > maxSpecialLoads
  )
    return false;
  return (
    !stock ||
    countLoads(problem, layout, other => shapeOf(other) === shapeOf(mask)) <=
      (stock.get(shapeOf(mask)) ?? 0)
  );
}

export function isAllowedNeedle(problem: Problem, layout: Layout, h: number): boolean {
  return (
    !(layout[h] & ~problem.holes[h].allowed) &&
    isAllowedLoading(layout[h], problem.loading) &&
    fitsAmong(problem, layout, h)
  );
}

export function isAllowedLayout(problem: Problem, layout: Layout): boolean {
  let seeds = 0;
  let needles = 0;
  for (let h = 0; h < layout.length; h++) {
    if (!layout[h]) continue;
    if (!isAllowedNeedle(problem, layout, h)) return false;
    seeds += problem.holes[h].places.length * seedCount(layout[h]);
    needles += problem.holes[h].places.length;
  }
  return seeds <= problem.maxSeeds && needles <= problem.maxNeedles;
}

/** Takes out the needles that break a rule, and then others at random until the limits hold. */
export function repair(problem: Problem, random: Random, layout: Layout): Layout {
  for (let h = 0; h < layout.length; h++) if (!isAllowedNeedle(problem, layout, h)) layout[h] = 0;
  while (!isAllowedLayout(problem, layout)) layout[randomIndex(random, layout.length)] = 0;
  return layout;
}

/** Appends the changes that turn one loading of a hole into another, and gives the new count. */
export function listChanges(
  hole: CandidateHole,
  from: number,
  to: number,
  changes: Int32Array,
  count: number
): number {
  for (let differing = from ^ to; differing; differing &= differing - 1) {
    const bit = differing & -differing;
    const site = hole.sites[indexOfBit(bit)];
    changes[count++] = to & bit ? site : ~site;
  }
  return count;
}

/** What a hole costs with this loading, apart from its dose. */
export function holeCost(
  { holes, currentLayout, settings }: Problem,
  scorer: Scorer,
  h: number,
  mask: number
): number {
  const change =
    currentLayout && mask !== currentLayout[h] ? settings.search.changeCost * scorer.costScale : 0;
  return holes[h].places.length * (scorer.needleCost(mask) + change);
}

export function implantCost(problem: Problem, scorer: Scorer, layout: Layout): number {
  let cost = 0;
  for (let h = 0; h < layout.length; h++) cost += holeCost(problem, scorer, h, layout[h]);
  return cost;
}

/** The whole cost of a layout, computed from nothing. Its dose is left in `slot`. */
export function scoreLayout(
  problem: Problem,
  scorer: Scorer,
  layout: Layout,
  slot: number
): number {
  const count = problem.holes.reduce(
    (listed, hole, h) => listChanges(hole, 0, layout[h], scorer.dose.changes, listed),
    0
  );
  return (
    scorer.dose.score(EMPTY_SLOT, slot, count, Infinity) + implantCost(problem, scorer, layout)
  );
}

/** A hole's loading with a seed more, or its first few. A strand is loaded whole. */
function loadMore(
  { holes, loading, settings }: Problem,
  random: Random,
  h: number,
  mask: number
): number {
  const { allowed } = holes[h];
  if (settings.rules.strandPitchMm)
    return mask || allowed & combThrough(randomBit(random, allowed), loading);
  const pool = mask || loading.minSeedsPerNeedle === 1 ? allowed : fullestLoading(allowed, loading);
  do mask |= randomBit(random, pool & ~mask);
  while (seedCount(mask) < loading.minSeedsPerNeedle);
  return mask;
}

/** About `seeds` seeds at random, within every hard rule. */
export function randomLayout(problem: Problem, random: Random, seeds: number): Layout {
  const { holes, sites } = problem;
  const layout = new Int32Array(holes.length);
  for (let placed = 0, tries = 0; placed < seeds && tries < 20 * seeds; tries++) {
    const h = sites[randomIndex(random, sites.length)].hole;
    const before = layout[h];
    layout[h] = loadMore(problem, random, h, before);
    if (isAllowedLayout(problem, layout))
      placed += holes[h].places.length * seedCount(layout[h] ^ before);
    else layout[h] = before;
  }
  return layout;
}

/** The layout's needles together with the fixed ones. */
export function needlesOf(
  { holes, firstPlane, fixedNeedles, settings }: Problem,
  layout: Layout
): Needle[] {
  const needles = holes.flatMap(({ places }, h) => {
    const planes: number[] = [];
    for (let rest = layout[h]; rest; rest &= rest - 1)
      planes.push(firstPlane + indexOfBit(rest & -rest));
    return places.map(hole => newNeedle(hole, planes, settings.strengthU));
  });
  return inLoadingOrder([...fixedNeedles, ...needles]);
}
