import type { Random } from '../base';
import type { Layout, Problem } from './problem';

/** Slot 0 always holds the dose of the fixed needles alone. */
export const EMPTY_SLOT = 0;

/** The dose part of an objective. It keeps doses in numbered slots, and works by differences. */
export interface DoseScorer {
  /** Filled by the caller: a site to add, or ~site to remove. */
  changes: Int32Array;
  /**
   * Puts the dose of slot `from`, with the first `count` changes made, into slot `to`, and gives
   * its cost. Where that seems to be above `limit`, an estimate above it may be given instead,
   * and `to` is then unusable. With a limit, `from` must have been scored in full.
   */
  score(from: number, to: number, count: number, limit: number): number;
}

export interface Scorer {
  dose: DoseScorer;
  /** The cost of one needle, from its seeds as a bit mask. Zero for an empty one. */
  needleCost(mask: number): number;
  /** About what a needle costs: the unit of the search's temperatures. */
  costScale: number;
}

export type ScorerFactory = (problem: Problem, slotCount: number) => Scorer;

export interface SearchContext {
  problem: Problem;
  createScorer(slotCount: number): Scorer;
  random: Random;
  /** To be called now and then with the share of the work done, and the best found so far. */
  report(fraction: number, cost: number, best: Layout): void;
  /** Takes the next best layouts, in order, from a search that ends with several. */
  offerRunnersUp(layouts: Layout[]): void;
}

export type SearchAlgorithm = (context: SearchContext) => Layout;
