import { expose } from 'comlink';
import { buildAnatomy, type Anatomy, type RoleChoices, type StructureSet } from '@core/anatomy';
import { evaluate, simulateDisplacement, type Displacement } from '@core/evaluate';
import { type Plan, type Needle, type TemplatePlan } from '@core/implant';
import { optimize } from '@core/optimize';
import type { Settings } from '@core/settings';

export interface Job {
  structureSet: StructureSet;
  roles: RoleChoices;
  settings: Settings;
  lockedNeedles: Needle[];
}

export interface TradeOffPoint {
  plan: TemplatePlan;
  /** With the margin, as the goal is. */
  v100Percent: number;
  displacedV100Percent: number;
}

function anatomyOf({ structureSet, roles, settings }: Job): Anatomy {
  return buildAnatomy(structureSet, roles, settings.structures.targetMarginMm);
}

const tasks = {
  optimize(job: Job, onProgress: (fraction: number, best: TemplatePlan) => void): TemplatePlan {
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
