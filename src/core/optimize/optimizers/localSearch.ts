import { randomIndex } from '../../base';
import { implantCost, listChanges, randomLayout, scoreLayout } from '../layout';
import { isAllowedLoading, seedCount } from '../loading';
import type { Layout, Problem } from '../problem';
import type { Scorer, SearchContext } from '../scorer';
import { addNeedle, MoveBoard, MOVES } from './moves';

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

/** Annealing by moves that respect needles. Every state it visits keeps the hard rules. */
export class LocalSearch {
  private readonly problem: Problem;
  private readonly scorer: Scorer;
  private readonly board: MoveBoard;
  /** The current dose is in this slot, and trials go to the other of slots 1 and 2. */
  private slot = 1;
  private seeds = 0;
  private needlesCost = 0;
  private cost = 0;

  constructor({ problem, createScorer, random }: SearchContext) {
    this.problem = problem;
    this.scorer = createScorer(3);
    this.board = new MoveBoard(problem, random);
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
    const { board } = this;
    board.used = [];
    this.seeds = 0;
    for (let hole = 0; hole < board.layout.length; hole++) {
      if (board.layout[hole]) board.used.push(hole);
      this.seeds += seedCount(board.layout[hole]);
    }
    this.needlesCost = implantCost(this.scorer, board.layout);
  }

  private tryMove(temperature: number): boolean {
    const { board, problem, scorer } = this;
    const { layout, used, random } = board;
    board.proposedCount = 0;
    if (used.length) {
      const hole = used[randomIndex(random, used.length)];
      MOVES[randomIndex(random, MOVES.length)](board, hole, layout[hole]);
    } else addNeedle(board);

    let { seeds, needlesCost } = this;
    let needles = used.length;
    let changeCount = 0;
    for (let i = 0; i < board.proposedCount; i++) {
      const hole = board.proposedHoles[i];
      const mask = board.proposedMasks[i];
      if (!isAllowedLoading(mask, board.rules)) return false;
      seeds += seedCount(mask) - seedCount(layout[hole]);
      needles += (mask ? 1 : 0) - (layout[hole] ? 1 : 0);
      needlesCost += scorer.needleCost(mask) - scorer.needleCost(layout[hole]);
      changeCount = listChanges(
        problem.holes[hole],
        layout[hole],
        mask,
        scorer.dose.changes,
        changeCount
      );
    }
    if (!changeCount || seeds > problem.maxSeeds || needles > problem.maxNeedles) return false;

    // Drawing the Metropolis threshold first lets the scorer give up on a bad move early.
    const limit = this.cost + temperature * LUCK[randomIndex(random, LUCK.length)] - needlesCost;
    const doseCost = scorer.dose.score(this.slot, 3 - this.slot, changeCount, limit);
    if (doseCost > limit) return false;

    this.slot = 3 - this.slot;
    for (let i = 0; i < board.proposedCount; i++)
      layout[board.proposedHoles[i]] = board.proposedMasks[i];
    this.recount();
    this.cost = doseCost + this.needlesCost;
    return true;
  }
}
