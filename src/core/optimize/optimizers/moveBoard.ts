import { randomIndex, type Random } from '../../base';
import type { LoadingRules } from '../loading';
import type { Layout, Problem } from '../problem';

/** The state that a move reads, and the proposal that it writes: new loadings for a few holes. */
export class MoveBoard {
  readonly layout: Layout;
  /** The holes that hold a needle. */
  used: number[] = [];
  readonly proposedHoles = new Int32Array(8);
  readonly proposedMasks = new Int32Array(8);
  proposedCount = 0;
  readonly allowed: Int32Array;
  readonly rules: LoadingRules;
  /** The loads that there are, where only loaded needles may be used. */
  readonly shapes: number[];
  /** For each hole, the holes beside it, and those up to about two steps away. */
  readonly adjacent: number[][];
  readonly nearby: number[][];

  constructor(
    { holes, loading, stock }: Problem,
    readonly random: Random
  ) {
    this.layout = new Int32Array(holes.length);
    this.allowed = Int32Array.from(holes, hole => hole.allowed);
    this.rules = loading;
    this.shapes = [...(stock?.keys() ?? [])];
    const within = (stepsSquared: number): number[][] =>
      holes.map(a =>
        holes.flatMap((b, h) =>
          a !== b && (a.column - b.column) ** 2 + (a.row - b.row) ** 2 <= stepsSquared ? [h] : []
        )
      );
    this.adjacent = within(2);
    this.nearby = within(8);
  }

  /** The loading that a hole would have under the proposal so far. */
  pending(hole: number): number {
    for (let i = 0; i < this.proposedCount; i++)
      if (this.proposedHoles[i] === hole) return this.proposedMasks[i];
    return this.layout[hole];
  }

  propose(hole: number, mask: number): void {
    let i = 0;
    while (i < this.proposedCount && this.proposedHoles[i] !== hole) i++;
    if (i === this.proposedHoles.length) return;
    if (i === this.proposedCount) this.proposedCount++;
    this.proposedHoles[i] = hole;
    this.proposedMasks[i] = mask & this.allowed[hole];
  }

  /** Exchanges the proposed loadings with the layout's. Twice is no change. */
  swapProposal(): void {
    for (let i = 0; i < this.proposedCount; i++) {
      const before = this.layout[this.proposedHoles[i]];
      this.layout[this.proposedHoles[i]] = this.proposedMasks[i];
      this.proposedMasks[i] = before;
    }
  }

  /** One of `holes` that is, or is not, in use; -1 if there is none. */
  pick(holes: number[], inUse: boolean): number {
    let matches = 0;
    for (let i = 0; i < holes.length; i++) if ((this.layout[holes[i]] !== 0) === inUse) matches++;
    let skip = randomIndex(this.random, matches);
    for (let i = 0; i < holes.length; i++)
      if ((this.layout[holes[i]] !== 0) === inUse && skip-- === 0) return holes[i];
    return -1;
  }
}

/** Proposes a change around one needle in use. The proposal may be empty or break a rule. */
export type Move = (board: MoveBoard, hole: number, mask: number) => void;

/** Each move, as many times as its share of the draws. */
export function byShares(shares: [Move, number][]): Move[] {
  return shares.flatMap(([move, share]) => Array<Move>(share).fill(move));
}
