import type { Anatomy } from '../anatomy';
import { evaluate, type Evaluation } from '../evaluate';
import type { TemplatePlan } from '../implant';
import { shortlist, type OptimizeOptions } from '../optimize';
import type { Settings } from '../settings';

export interface BestPlan {
  plan: TemplatePlan;
  evaluation: Evaluation;
  optimizeSeconds: number;
}

function meetsGoals({ indices }: Evaluation): boolean {
  return indices.every(({ met }) => met !== false);
}

/**
 * The search samples coarsely, so its best plan can miss a goal by a hair. A runner-up that meets
 * them all is then taken, unless the search had other aims than the goals.
 */
export function bestPlan(
  anatomy: Anatomy,
  settings: Settings,
  options: OptimizeOptions = {}
): BestPlan {
  const started = performance.now();
  const [first, ...runnersUp] = shortlist(anatomy, settings, options);
  const optimizeSeconds = (performance.now() - started) / 1000;
  const best = { plan: first, evaluation: evaluate(first, anatomy), optimizeSeconds };
  const aimsAtGoals = settings.search.objective === 'goals' && !options.objective;
  if (!aimsAtGoals || meetsGoals(best.evaluation)) return best;
  for (const plan of runnersUp) {
    const evaluation = evaluate(plan, anatomy);
    if (meetsGoals(evaluation)) return { plan, evaluation, optimizeSeconds };
  }
  return best;
}
