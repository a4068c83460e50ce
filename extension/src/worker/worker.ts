import { expose } from 'comlink';
import { buildAnatomy, type Anatomy, type RoleChoices } from '../../../src/core/anatomy/anatomy';
import type { StructureSet } from '../../../src/core/anatomy/structureSet';
import { simulateDisplacement, type Displacement } from '../../../src/core/evaluate/displacement';
import { evaluate } from '../../../src/core/evaluate/evaluator';
import type { Needle, Plan } from '../../../src/core/implant/plan';
import { optimize } from '../../../src/core/optimize/optimize';
import type { Settings } from '../../../src/core/settings/schema';

export interface Job {
  structureSet: StructureSet;
  roles: RoleChoices;
  settings: Settings;
  lockedNeedles: Needle[];
}

export interface TradeOffPoint {
  plan: Plan;
  /** With the margin, as the goal is. */
  v100Percent: number;
  displacedV100Percent: number;
}

function anatomyOf({ structureSet, roles, settings }: Job): Anatomy {
  return buildAnatomy(structureSet, roles, settings.structures.targetMarginMm);
}

const tasks = {
  optimize(job: Job, onProgress: (fraction: number, best: Plan) => void): Plan {
    return optimize(anatomyOf(job), job.settings, { lockedNeedles: job.lockedNeedles, onProgress });
  },

  displace(job: Job, plan: Plan): Displacement {
    return simulateDisplacement(plan, anatomyOf(job));
  },

  tradeOffPoint(job: Job): TradeOffPoint {
    const anatomy = anatomyOf(job);
    const plan = optimize(anatomy, job.settings, { lockedNeedles: job.lockedNeedles });
    const { grownTarget, target } = evaluate(plan, anatomy).metrics;
    return {
      plan,
      v100Percent: (grownTarget ?? target).v100Percent,
      displacedV100Percent: simulateDisplacement(plan, anatomy).v100Percent.mean,
    };
  },
};

export type Tasks = typeof tasks;

expose(tasks);
