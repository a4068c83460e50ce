import { expose } from 'comlink';
import type { Anatomy, RoleChoices, StructureSet } from '@core/anatomy';
import { findSeeds, type CtVolume, type Finding } from '@core/ct';
import {
  createEvaluator,
  simulateDisplacement,
  type Displacement,
  type Replan,
} from '@core/evaluate';
import { type Plan, type Needle, type TemplatePlan } from '@core/implant';
import { replanRows } from '@core/report';
import { anatomyOf, doseEngineOf, type Settings } from '@core/settings';
import { bestPlan, replanImplant } from '@core/workflow';

export interface Job {
  /** The same for as long as the structure set, the roles and the chosen structures are. */
  anatomyId: number;
  structureSet: StructureSet;
  roles: RoleChoices;
  settings: Settings;
  lockedNeedles: Needle[];
  waitingNeedles: Needle[];
}

export interface TradeOffPoint {
  plan: TemplatePlan;
  /** Both of the structure that the goal is on: the PTV, if there is one. */
  v100Percent: number;
  displacedV100Percent: number;
}

/** A replan as it can leave the worker: the new plan, and both outcomes as rows of a table. */
export type ReplanProposal = Pick<Replan, 'advice' | 'reason' | 'changes'> &
  Pick<Replan['newPlan'], 'plan' | 'displacement'> & { rows: string[][] };

let last: { id: number; anatomy: Anatomy } | undefined;

function anatomyFor({ anatomyId, structureSet, roles, settings }: Job): Anatomy {
  if (last?.id !== anatomyId)
    last = { id: anatomyId, anatomy: anatomyOf(structureSet, settings, roles) };
  return last.anatomy;
}

/** Each report has the panel drawn again, which takes time from the search. */
const PROGRESS_EVERY_MS = 100;

function throttled<Args extends unknown[]>(
  report: (...args: Args) => void
): (...args: Args) => void {
  let lastMs = -Infinity;
  return (...args) => {
    if (performance.now() - lastMs < PROGRESS_EVERY_MS) return;
    lastMs = performance.now();
    report(...args);
  };
}

const tasks = {
  /** Builds the anatomy, its samples and the seed's dose table, which are all kept. */
  prepare(job: Job): void {
    createEvaluator(anatomyFor(job));
    doseEngineOf(job.settings);
  },

  optimize(job: Job, onProgress: (fraction: number, best: TemplatePlan) => void): TemplatePlan {
    return bestPlan(anatomyFor(job), job.settings, {
      lockedNeedles: job.lockedNeedles,
      waitingNeedles: job.waitingNeedles,
      onProgress: throttled(onProgress),
    }).plan;
  },

  replan(job: Job, current: Plan): ReplanProposal {
    const replan = replanImplant(current, anatomyFor(job));
    const {
      advice,
      reason,
      changes,
      newPlan: { plan, displacement },
    } = replan;
    return { advice, reason, changes, plan, displacement, rows: replanRows(replan) };
  },

  displace(job: Job, plan: Plan): Displacement {
    return simulateDisplacement(plan, anatomyFor(job));
  },

  findSeeds(job: Job, volume: CtVolume, onProgress: (fraction: number) => void): Finding {
    return findSeeds(volume, anatomyFor(job).target.solid, onProgress);
  },

  tradeOffPoint(job: Job): TradeOffPoint {
    const anatomy = anatomyFor(job);
    const { plan, evaluation } = bestPlan(anatomy, job.settings, {
      lockedNeedles: job.lockedNeedles,
    });
    const { ptv, target } = evaluation.metrics;
    const displaced = simulateDisplacement(plan, anatomy);
    return {
      plan,
      v100Percent: (ptv ?? target).v100Percent,
      displacedV100Percent: (displaced.ptvV100Percent ?? displaced.v100Percent).mean,
    };
  },
};

export type Tasks = typeof tasks;

expose(tasks);
