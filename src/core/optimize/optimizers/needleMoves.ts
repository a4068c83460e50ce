import { randomIndex } from '../../base';
import { combThrough, indexOfBit, randomBit, shapeOf } from '../loading';
import { byShares, type Move, type MoveBoard } from './moveBoard';
import { shiftNeedle } from './moves';

// Moves of whole needles: for strands, and for needles that are already loaded.

function stepOf({ rules: { comb } }: MoveBoard): number {
  return indexOfBit((comb - 1) & -(comb - 1));
}

function highestBit(mask: number): number {
  return 1 << indexOfBit(mask);
}

/** The strand with a seed more or fewer at one end. */
function resized(board: MoveBoard, mask: number, isLonger: boolean): number {
  const step = stepOf(board);
  if (board.random() < 0.5) return isLonger ? mask | ((mask & -mask) >>> step) : mask & (mask - 1);
  return isLonger ? mask | (highestBit(mask) << step) : mask ^ highestBit(mask);
}

/** The strand on the planes between its own: shifted either way, or a seed longer or shorter about its middle. */
function interleaved({ random }: MoveBoard, mask: number): number {
  const [up, down] = [mask << 1, mask >>> 1];
  const draw = random();
  return draw < 0.3 ? up : draw < 0.6 ? down : draw < 0.8 ? up | down : up & down;
}

function freeHoleNear(board: MoveBoard, hole: number): number {
  return board.pick(board.random() < 0.8 ? board.adjacent[hole] : board.nearby[hole], false);
}

/** One move here, and another on a needle nearby that makes up for it. */
function together(first: Move, second: Move): Move {
  return (board, hole, mask) => {
    first(board, hole, mask);
    const other = board.pick(board.nearby[hole], true);
    if (other >= 0) second(board, other, board.layout[other]);
  };
}

const lengthen: Move = (board, hole, mask) => board.propose(hole, resized(board, mask, true));
const shorten: Move = (board, hole, mask) => board.propose(hole, resized(board, mask, false));
const interleave: Move = (board, hole, mask) => board.propose(hole, interleaved(board, mask));
const drop: Move = (board, hole) => board.propose(hole, 0);

const slide: Move = (board, hole, mask) =>
  board.propose(hole, board.random() < 0.5 ? mask << stepOf(board) : mask >>> stepOf(board));

/** Leaves out a middle seed, or puts it back. */
const toggleMiddle: Move = (board, hole, mask) => {
  const [first, last] = [mask & -mask, highestBit(mask)];
  const between = combThrough(first, board.rules) & (last - 1) & ~(2 * first - 1);
  board.propose(hole, mask ^ randomBit(board.random, between));
};

const moveStrand: Move = (board, hole, mask) => {
  const other = freeHoleNear(board, hole);
  if (other < 0) return;
  const draw = board.random();
  board.propose(hole, 0);
  board.propose(
    other,
    draw < 0.4 ? mask : draw < 0.8 ? interleaved(board, mask) : resized(board, mask, draw < 0.9)
  );
};

/** A strand near this one, or anywhere. */
export const addStrand: Move = (board, hole) => {
  const other =
    board.random() < 0.7
      ? board.pick(board.nearby[hole], false)
      : randomIndex(board.random, board.layout.length);
  if (other < 0 || board.layout[other]) return;
  const comb = combThrough(randomBit(board.random, board.allowed[other]), board.rules);
  let strand = comb & board.allowed[other];
  for (let trims = randomIndex(board.random, 4); trims > 0 && strand & (strand - 1); trims--)
    strand = resized(board, strand, false);
  board.propose(other, strand);
};

export const STRAND_MOVES = byShares([
  [lengthen, 2],
  [shorten, 2],
  [slide, 1],
  [interleave, 3],
  [toggleMiddle, 1],
  [moveStrand, 7],
  [drop, 1],
  [addStrand, 1],
  [together(shorten, lengthen), 2],
  [together(interleave, interleave), 2],
  [together(moveStrand, moveStrand), 4],
  [together(moveStrand, interleave), 2],
  [together(drop, moveStrand), 2],
  [together(addStrand, moveStrand), 1],
  [together(addStrand, shorten), 1],
]);

const moveLoad: Move = (board, hole, mask) => {
  const other = freeHoleNear(board, hole);
  if (other < 0) return;
  board.propose(hole, 0);
  if (board.random() < 0.6) board.propose(other, mask);
  else shiftNeedle(board, other, mask);
};

/** Two needles trade their loads, each keeping its depth. */
const swapLoads: Move = (board, hole, mask) => {
  const other = board.used[randomIndex(board.random, board.used.length)];
  const its = board.layout[other];
  board.propose(hole, shapeOf(its) * (mask & -mask));
  board.propose(other, shapeOf(mask) * (its & -its));
};

/** Puts a load into any free hole, at any depth at which it fits. Says whether it did. */
function placeAnywhere(board: MoveBoard, shape: number): boolean {
  const hole = randomIndex(board.random, board.layout.length);
  let tips = board.layout[hole] ? 0 : board.allowed[hole];
  for (let rest = shape; rest; rest &= rest - 1)
    tips &= board.allowed[hole] >>> indexOfBit(rest & -rest);
  if (tips) board.propose(hole, shape * randomBit(board.random, tips));
  return tips !== 0;
}

export const addLoad: Move = board => {
  placeAnywhere(board, board.shapes[randomIndex(board.random, board.shapes.length)] ?? 0);
};

/** The cold spot is seldom beside the needle that can best be spared. */
const sendLoad: Move = (board, hole, mask) => {
  if (placeAnywhere(board, shapeOf(mask))) board.propose(hole, 0);
};

export const LOADED_MOVES = byShares([
  [shiftNeedle, 3],
  [moveLoad, 6],
  [swapLoads, 2],
  [sendLoad, 6],
  [together(sendLoad, moveLoad), 4],
  [drop, 1],
  [addLoad, 2],
  [together(moveLoad, moveLoad), 2],
  [together(shiftNeedle, shiftNeedle), 1],
]);
