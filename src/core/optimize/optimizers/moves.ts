import { randomIndex, type Random } from '../../base';
import { randomBit, randomLoading, seedCount, type LoadingRules } from '../loading';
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
  /** For each hole, the holes beside it, and those up to about two steps away. */
  readonly adjacent: number[][];
  readonly nearby: number[][];

  constructor(
    { holes, settings }: Problem,
    readonly random: Random
  ) {
    this.layout = new Int32Array(holes.length);
    this.allowed = Int32Array.from(holes, hole => hole.allowed);
    this.rules = settings.rules;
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
type Move = (board: MoveBoard, hole: number, mask: number) => void;

function around(bit: number): number {
  return bit | (bit << 1) | (bit >>> 1);
}

function handToNeighbour(board: MoveBoard, hole: number, bit: number): void {
  const other = board.pick(board.nearby[hole], true);
  if (other < 0) return;
  const mask = board.pending(other);
  board.propose(other, mask | randomBit(board.random, around(bit) & board.allowed[other] & ~mask));
}

const slideSeed: Move = (board, hole, mask) => {
  const bit = randomBit(board.random, mask);
  const free = randomBit(board.random, around(around(bit)) & board.allowed[hole] & ~mask);
  if (free) board.propose(hole, mask ^ bit ^ free);
};

const addOrRemoveSeed: Move = (board, hole, mask) => {
  board.propose(hole, mask ^ randomBit(board.random, board.allowed[hole]));
};

const passSeed: Move = (board, hole, mask) => {
  const bit = randomBit(board.random, mask);
  board.propose(hole, mask ^ bit);
  handToNeighbour(board, hole, bit);
};

/** Two needles trade their loadings over a stretch of planes. */
const tradeSeeds: Move = (board, hole, mask) => {
  const other = board.pick(board.nearby[hole], true);
  if (other < 0) return;
  const differing = (mask ^ board.layout[other]) & board.allowed[hole] & board.allowed[other];
  const bit = randomBit(board.random, differing);
  const stretch =
    differing & (board.random() < 0.6 ? around(bit) : board.random() < 0.5 ? bit - 1 : -bit);
  board.propose(hole, mask ^ stretch);
  board.propose(other, board.layout[other] ^ stretch);
};

const shiftNeedle: Move = (board, hole, mask) => {
  board.propose(hole, board.random() < 0.5 ? mask << 1 : mask >>> 1);
};

const moveNeedle: Move = (board, hole, mask) => {
  const other = board.pick(
    board.random() < 0.85 ? board.adjacent[hole] : board.nearby[hole],
    false
  );
  if (other < 0) return;
  board.propose(hole, 0);
  board.propose(other, mask);
  const tweak = board.random();
  if (tweak < 0.25) slideSeed(board, other, board.pending(other));
  else if (tweak < 0.4) addOrRemoveSeed(board, other, board.pending(other));
};

const dropNeedle: Move = (board, hole, mask) => {
  board.propose(hole, 0);
  for (let rest = mask; rest; rest &= rest - 1)
    if (board.random() < 0.8) handToNeighbour(board, hole, rest & -rest);
};

/** A new needle anywhere, whose seeds mostly come from the needles around it. */
export const addNeedle = (board: MoveBoard): void => {
  const hole = randomIndex(board.random, board.layout.length);
  if (board.layout[hole]) return;
  const count = board.rules.minSeedsPerNeedle + randomIndex(board.random, 3);
  const mask = randomLoading(board.random, board.allowed[hole], count, board.rules);
  board.propose(hole, mask);
  for (let rest = mask; rest; rest &= rest - 1) {
    const other = board.random() < 0.7 ? board.pick(board.nearby[hole], true) : -1;
    if (other < 0 || seedCount(board.pending(other)) <= board.rules.minSeedsPerNeedle) continue;
    board.propose(
      other,
      board.pending(other) ^ randomBit(board.random, board.pending(other) & around(rest & -rest))
    );
  }
};

const SHARES: [Move, number][] = [
  [slideSeed, 4],
  [addOrRemoveSeed, 2],
  [passSeed, 4],
  [tradeSeeds, 2],
  [shiftNeedle, 1],
  [moveNeedle, 5],
  [dropNeedle, 2],
  [addNeedle, 1],
];

/** Each move, as many times as its share of the draws. */
export const MOVES: Move[] = SHARES.flatMap(([move, share]) => Array<Move>(share).fill(move));
