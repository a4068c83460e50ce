import { structureIn, type StructureRole } from '../anatomy';
import { quasiRandomPoints } from '../geometry';
import { InputError } from '../base';
import type { Settings } from '../settings';
import { forEachDoseRow } from './doseRows';
import { checkMatrixSize } from './kernel';
import { isAllowedLayout, scoreLayout } from './layout';
import { seedCount } from './loading';
import type { Layout, Problem, Site } from './problem';
import type { ScorerFactory, SearchAlgorithm } from './scorer';

export interface ObjectiveContext {
  settings: Settings;
  /** Evenly spread points in an organ, as x, y, z, x, y, z …; none if it is absent. */
  pointsIn(role: StructureRole, count: number): Float64Array;
}

/** An objective of your own. Lower is better, and costs are never negative. */
export type Objective = (context: ObjectiveContext) => {
  /** Where dose is wanted: x, y, z, x, y, z … in patient coordinates. */
  pointsMm: ArrayLike<number>;
  /** The cost of the dose at those points. */
  doseCost(doseGy: Float64Array): number;
  /** The cost of one needle with this many seeds. */
  needleCost?(seeds: number): number;
};

/** What an optimizer of your own is given. A plan is a list of indices into `sites`. */
export interface Search {
  sites: readonly Site[];
  /** Uniform on [0, 1), seeded by the settings. */
  random(): number;
  cost(plan: readonly number[]): number;
  /** Whether a plan keeps every hard rule. */
  isAllowed(plan: readonly number[]): boolean;
  /** Records the best plan so far, at a share of the work from 0 to 1. */
  report(fraction: number, best: readonly number[]): void;
}

export type Optimizer = (search: Search) => readonly number[];

export function adaptObjective(objective: Objective): ScorerFactory {
  return (problem, slotCount) => {
    const { anatomy, settings } = problem;
    const own = objective({
      settings,
      pointsIn(role, count) {
        const structure = structureIn(anatomy, role);
        return structure ? quasiRandomPoints(structure.solid, count) : new Float64Array();
      },
    });
    const points = Float64Array.from(own.pointsMm);
    checkMatrixSize((8 * problem.sites.length * points.length) / 3);
    const rows: Float64Array[] = [];
    forEachDoseRow(
      problem,
      () => points,
      doseGy => rows.push(doseGy.slice())
    );
    const slots = Array.from({ length: slotCount }, () => rows[problem.sites.length].slice());
    const changes = new Int32Array(problem.sites.length);
    const score = (from: number, to: number, count: number): number => {
      const dose = slots[to];
      dose.set(slots[from]);
      for (const change of changes.subarray(0, count)) {
        const [row, sign] = change < 0 ? [rows[~change], -1] : [rows[change], 1];
        for (let p = 0; p < dose.length; p++) dose[p] += sign * row[p];
      }
      const cost = own.doseCost(dose);
      if (!(cost >= 0))
        throw new InputError(
          `The objective gave a cost of ${cost}. It must give a number that is not negative.`
        );
      return cost;
    };
    const needleCost = (mask: number): number =>
      mask ? (own.needleCost?.(seedCount(mask)) ?? 0) : 0;
    return { dose: { changes, score }, needleCost, costScale: needleCost(0b101) || 1 };
  };
}

function layoutOf({ holes, sites, firstPlane }: Problem, plan: readonly number[]): Layout {
  const layout = new Int32Array(holes.length);
  for (const index of plan) {
    if (!(index in sites))
      throw new InputError(
        `The optimizer named site ${index}, but sites run from 0 to ${sites.length - 1}.`
      );
    layout[sites[index].hole] |= 1 << (sites[index].plane - firstPlane);
  }
  return layout;
}

export function adaptOptimizer(optimizer: Optimizer): SearchAlgorithm {
  return ({ problem, createScorer, random, report }) => {
    const scorer = createScorer(2);
    const cost = (plan: readonly number[]): number =>
      scoreLayout(problem, scorer, layoutOf(problem, plan), 1);
    const isAllowed = (plan: readonly number[]): boolean =>
      isAllowedLayout(problem, layoutOf(problem, plan));
    const result = optimizer({
      sites: problem.sites,
      random,
      cost,
      isAllowed,
      report: (fraction, best) => report(fraction, cost(best), layoutOf(problem, best)),
    });
    if (!isAllowed(result))
      throw new InputError(
        'The optimizer gave a plan that breaks a hard rule. Test plans with isAllowed.'
      );
    return layoutOf(problem, result);
  };
}
