import { InputError } from '../base';
import { distance } from '../geometry';
import { seedModelOf } from '../settings';
import { needleAt } from './edit';
import { isFixed, seedPosition, type Needle } from './needle';
import type { TemplatePlan } from './plan';
import { holeLabel } from './template';

function staysPut(needle: Needle, before: TemplatePlan, after: TemplatePlan): boolean {
  const now = needleAt(after.needles, needle);
  return (
    now?.planes.length === needle.planes.length &&
    needle.planes.every(
      (plane, i) =>
        distance(
          seedPosition(before.template, needle, plane),
          seedPosition(after.template, now, now.planes[i])
        ) < 1e-6
    )
  );
}

/** What the loaded needles and their holes rest on, by name. */
function basisOf({ template, settings }: TemplatePlan): Record<string, string> {
  return {
    template: JSON.stringify(Object.entries({ ...template, frame: null }).sort()),
    'seed model': seedModelOf(settings).id,
    'seed strength': String(settings.strengthU),
  };
}

function requireSameBasis(before: TemplatePlan, after: TemplatePlan): void {
  const [was, is] = [before, after].map(basisOf);
  const changed = Object.keys(was).find(name => was[name] !== is[name]);
  if (changed)
    throw new InputError(
      `The ${changed} cannot change while the implant is under way. If it is wrong, correct it in the pre-plan and start the implant again.`
    );
}

/**
 * Throws if a change would alter a locked or implanted needle or, during an implant, the template
 * or the seeds that were loaded.
 */
export function requireLockedKept(before: TemplatePlan, after: TemplatePlan): void {
  if (before.implant) requireSameBasis(before, after);
  const isSameModel = seedModelOf(before.settings).id === seedModelOf(after.settings).id;
  const changed = before.needles.filter(
    needle => isFixed(needle) && !(isSameModel && staysPut(needle, before, after))
  );
  const implanted = changed.find(needle => needle.implanted);
  if (implanted)
    throw new InputError(
      `Needle ${implanted.number} in ${holeLabel(before.template, implanted)} is implanted, so it cannot change. If it was recorded wrongly, correct its record under Needles.`
    );
  if (!changed.length) return;
  const holes = changed.map(needle => holeLabel(before.template, needle)).join(', ');
  const [needles, are, them] =
    changed.length > 1 ? ['Needles', 'are', 'them'] : ['Needle', 'is', 'it'];
  throw new InputError(
    `${needles} ${holes} ${are} locked, and this would change ${them}. Unlock ${them} first, under Needles.`
  );
}
