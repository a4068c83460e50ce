import { randomIndex } from '../../base';
import {
  fitsAmong,
  holeCost,
  implantCost,
  listChanges,
  randomLayout,
  scoreLayout,
} from '../layout';
import { isAllowedLoading, seedCount } from '../loading';
import type { Layout, Problem } from '../problem';
import type { Scorer, SearchContext } from '../scorer';
import { MoveBoard, type Move } from './moveBoard';
import { addNeedle, SEED_MOVES } from './moves';
import { addLoad, addStrand, LOADED_MOVES, STRAND_MOVES } from './needleMoves';

export interface Individual {
  layout: Layout;
  cost: number;
}

export interface Cooling {
  moves: number;
  /** In units of the objective's cost scale. */
  from: number;
  to: number;
}

const STAGES = 50;
/** Quantiles of -ln u, rounded so that no machine's last digit of a logarithm can matter. */
const LUCK = Float32Array.from({ length: 1024 }, (_, i) => -Math.log((i + 0.5) / 1024));

/** The moves that suit a problem, and the one that starts an empty layout. */
function movesFor({ stock, settings }: Problem): [Move[], Move] {
  if (stock) return [LOADED_MOVES, addLoad];
  return settings.rules.strandPitchMm ? [STRAND_MOVES, addStrand] : [SEED_MOVES, addNeedle];
}

/** Annealing by moves that respect needles. Every state it visits keeps the hard rules. */
export class LocalSearch {
  private readonly problem: Problem;
  private readonly scorer: Scorer;
  private readonly board: MoveBoard;
  private readonly moves: Move[];
  private readonly firstMove: Move;
  /** The current dose is in this slot, and trials go to the other of slots 1 and 2. */
  private slot = 1;
  private seeds = 0;
  private needles = 0;
  private needlesCost = 0;
  private cost = 0;

  constructor({ problem, createScorer, random }: SearchContext) {
    this.problem = problem;
    this.scorer = createScorer(3);
    this.board = new MoveBoard(problem, random);
    [this.moves, this.firstMove] = movesFor(problem);
  }

  randomStart(): Layout {
    return randomLayout(this.problem, this.board.random, Math.ceil(this.problem.maxSeeds / 3));
  }

  /** Gives the best individual met. `onStage` hears of progress, as a share of the moves. */
  improve(
    start: Layout,
    { moves, from, to }: Cooling,
    onStage?: (fraction: number, best: Individual) => void
  ): Individual {
    this.board.layout.set(start);
    this.cost = scoreLayout(this.problem, this.scorer, start, this.slot);
    this.recount();
    const best = { layout: start.slice(), cost: this.cost };
    for (let stage = 0; stage < STAGES; stage++) {
      const temperature = Math.fround(
        this.scorer.costScale * from * (to / from) ** (stage / (STAGES - 1))
      );
      for (let move = Math.ceil(moves / STAGES); move > 0; move--) {
        if (!this.tryMove(temperature) || this.cost >= best.cost) continue;
        best.cost = this.cost;
        best.layout.set(this.board.layout);
      }
      onStage?.((stage + 1) / STAGES, best);
    }
    return best;
  }

  private recount(): void {
    const { board, problem } = this;
    board.used = [];
    this.seeds = this.needles = 0;
    for (let hole = 0; hole < board.layout.length; hole++) {
      if (!board.layout[hole]) continue;
      const copies = problem.holes[hole].places.length;
      board.used.push(hole);
      this.seeds += copies * seedCount(board.layout[hole]);
      this.needles += copies;
    }
    this.needlesCost = implantCost(problem, this.scorer, board.layout);
  }

  /** Whether the proposed needles keep the rules among the others. The layout is left as it was. */
  private proposalFits(): boolean {
    const { board, problem } = this;
    board.swapProposal();
    let fits = true;
    for (let i = 0; fits && i < board.proposedCount; i++)
      fits = fitsAmong(problem, board.layout, board.proposedHoles[i]);
    board.swapProposal();
    return fits;
  }

  private tryMove(temperature: number): boolean {
    const { board, problem, scorer, moves } = this;
    const { layout, used, random } = board;
    board.proposedCount = 0;
    if (used.length) {
      const hole = used[randomIndex(random, used.length)];
      moves[randomIndex(random, moves.length)](board, hole, layout[hole]);
    } else this.firstMove(board, 0, 0);

    let { seeds, needles, needlesCost } = this;
    let changeCount = 0;
    for (let i = 0; i < board.proposedCount; i++) {
      const hole = board.proposedHoles[i];
      const mask = board.proposedMasks[i];
      const before = layout[hole];
      if (!isAllowedLoading(mask, board.rules)) return false;
      const copies = problem.holes[hole].places.length;
      seeds += copies * (seedCount(mask) - seedCount(before));
      needles += copies * ((mask ? 1 : 0) - (before ? 1 : 0));
      needlesCost +=
        holeCost(problem, scorer, hole, mask) - holeCost(problem, scorer, hole, before);
      changeCount = listChanges(
        problem.holes[hole],
        before,
        mask,
        scorer.dose.changes,
        changeCount
      );
    }
    if (
      !changeCount ||
      seeds > problem.maxSeeds ||
      needles > problem.maxNeedles ||
      !this.proposalFits()
    )
      return false;

    // Drawing the Metropolis threshold first lets the scorer give up on a bad move early.
    const limit = this.cost + temperature * LUCK[randomIndex(random, LUCK.length)] - needlesCost;
    const doseCost = scorer.dose.score(this.slot, 3 - this.slot, changeCount, limit);
    if (doseCost > limit) return false;

    this.slot = 3 - this.slot;
    board.swapProposal();
    this.recount();
    this.cost = doseCost + this.needlesCost;
    return true;
  }
}
