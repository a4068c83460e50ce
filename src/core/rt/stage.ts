import { afterImplant, type Plan } from '../implant';

export const POST_IMPLANT = 'Post-implant';

/** Whether the seeds were found or corrected here. Of another system's, we only guess the stage. */
export function hasDetection(plan: Plan): boolean {
  return Boolean(afterImplant(plan)?.detection);
}

/** So that a list of series tells an implant from its pre-plan, whatever it was named. */
export function withStage(plan: Plan, name: string): string {
  return hasDetection(plan) && !name.startsWith(POST_IMPLANT) ? `${POST_IMPLANT} ${name}` : name;
}
