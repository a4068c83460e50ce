import { sum } from 'd3-array';
import type { Anatomy } from '../anatomy';
import { solidContains, toLocal } from '../geometry';
import { doseFieldOf, type FoundPlan, type Plan } from '../implant';
import type { Evaluation } from './evaluator';
import { computeSectors, type Sector } from './sectors';

/** The plan that an implant was meant to follow, on the anatomy that it was made for. */
export interface PrePlan {
  uid: string;
  label: string;
  plan: Plan;
  anatomy: Anatomy;
  evaluation: Evaluation;
  warnings: string[];
}

/** What is reported of an implant, and not of a plan for one. */
export interface PostImplant {
  sectors: Sector[];
  /** Seeds whose centres lie outside the target. */
  outsideTarget: { seedCount: number; strengthPercent: number };
}

export function postImplantOf(plan: FoundPlan, { target, frame }: Anatomy): PostImplant {
  const outside = plan.seeds.filter(
    seed => !solidContains(target.solid, toLocal(frame, seed.positionMm))
  );
  const [outsideU, allU] = [outside, plan.seeds].map(seeds => sum(seeds, seed => seed.strengthU));
  return {
    sectors: computeSectors(target, doseFieldOf(plan), plan.settings.prescriptionGy),
    outsideTarget: { seedCount: outside.length, strengthPercent: allU && (100 * outsideU) / allU },
  };
}
