import { randomIndex, type Random } from '../base';
import { inLoadingOrder, newNeedle, type Needle } from '../implant';
import { fullestLoading, indexOfBit, isAllowedLoading, randomBit, seedCount } from './loading';
import type { Layout, CandidateHole, Problem } from './problem';
import { EMPTY_SLOT, type Scorer } from './scorer';

export function isAllowedLayout(
  { holes, settings, maxSeeds, maxNeedles }: Problem,
  layout: Layout
): boolean {
  let seeds = 0;
  let needles = 0;
  for (let h = 0; h < layout.length; h++) {
    if (!layout[h]) continue;
    if (layout[h] & ~holes[h].allowed || !isAllowedLoading(layout[h], settings.rules)) return false;
    seeds += seedCount(layout[h]);
    needles++;
  }
  return seeds <= maxSeeds && needles <= maxNeedles;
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

export function implantCost(scorer: Scorer, layout: Layout): number {
  let cost = 0;
  for (let h = 0; h < layout.length; h++) if (layout[h]) cost += scorer.needleCost(layout[h]);
  return cost;
}

/** The whole cost of a layout, computed from nothing. Its dose is left in `slot`. */
export function scoreLayout(
  { holes }: Problem,
  scorer: Scorer,
  layout: Layout,
  slot: number
): number {
  const count = holes.reduce(
    (listed, hole, h) => listChanges(hole, 0, layout[h], scorer.dose.changes, listed),
    0
  );
  return scorer.dose.score(EMPTY_SLOT, slot, count, Infinity) + implantCost(scorer, layout);
}

/** About `seeds` seeds at random, within every hard rule. Never empty. */
export function randomLayout(problem: Problem, random: Random, seeds: number): Layout {
  const {
    holes,
    sites,
    settings: { rules },
  } = problem;
  const layout = new Int32Array(holes.length);
  for (let placed = 0, tries = 0; placed < seeds && tries < 20 * seeds; tries++) {
    const h = sites[randomIndex(random, sites.length)].hole;
    const before = layout[h];
    const pool =
      before || rules.minSeedsPerNeedle === 1
        ? holes[h].allowed
        : fullestLoading(holes[h].allowed, rules);
    do layout[h] |= randomBit(random, pool & ~layout[h]);
    while (seedCount(layout[h]) < rules.minSeedsPerNeedle);
    if (isAllowedLayout(problem, layout)) placed += seedCount(layout[h] ^ before);
    else layout[h] = before;
  }
  return layout;
}

/** The layout's needles together with the locked ones. */
export function needlesOf(
  { holes, firstPlane, lockedNeedles, settings }: Problem,
  layout: Layout
): Needle[] {
  const needles = holes.map((hole, h): Needle => {
    const planes: number[] = [];
    for (let rest = layout[h]; rest; rest &= rest - 1)
      planes.push(firstPlane + indexOfBit(rest & -rest));
    return newNeedle(hole, planes, settings.strengthU);
  });
  return inLoadingOrder([...lockedNeedles, ...needles]);
}
