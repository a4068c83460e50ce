import { randomIndex } from '../../base';
import { randomBit, randomLoading, seedCount } from '../loading';
import { byShares, type Move, type MoveBoard } from './moveBoard';

// Moves for loose seeds.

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

export const shiftNeedle: Move = (board, hole, mask) => {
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
export const addNeedle: Move = board => {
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

export const SEED_MOVES = byShares([
  [slideSeed, 4],
  [addOrRemoveSeed, 2],
  [passSeed, 4],
  [tradeSeeds, 2],
  [shiftNeedle, 1],
  [moveNeedle, 5],
  [dropNeedle, 2],
  [addNeedle, 1],
]);
