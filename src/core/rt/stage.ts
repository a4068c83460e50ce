import { afterImplant, isUnderWay, type Plan } from '../implant';

export const POST_IMPLANT = 'Post-implant';

/** Whether the seeds were found or corrected here. Of another system's, we only guess the stage. */
export function hasDetection(plan: Plan): boolean {
  return Boolean(afterImplant(plan)?.detection);
}

/** So that a list of series tells an implant from its pre-plan, whatever it was named. */
export function withStage(plan: Plan, name: string): string {
  if (isUnderWay(plan)) return `Under way: ${name}`;
  return hasDetection(plan) && !name.startsWith(POST_IMPLANT) ? `${POST_IMPLANT} ${name}` : name;
}

/** Tells a reader of the standard attributes alone what the seeds stand for. Empty for a pre-plan. */
export function describeStage(plan: Plan): string {
  if (hasDetection(plan))
    return `${POST_IMPLANT}: the seeds as they lie on the images, and no plan for an implant. `;
  if (!isUnderWay(plan)) return '';
  const numbers = plan.needles.filter(needle => needle.implanted).map(needle => needle.number);
  return `Implant under way. Needles that are in, with their seeds as recorded: ${numbers.join(', ') || 'none'}. `;
}
