import { InputError } from '../base';
import { distance } from '../geometry';
import { seedModelOf } from '../settings';
import { needleAt } from './edit';
import { seedPosition, type Needle } from './needle';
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

/** Locked means implanted: throws if a change would alter those seeds, or where they lie. */
export function requireLockedKept(before: TemplatePlan, after: TemplatePlan): void {
  const isSameModel = seedModelOf(before.settings).id === seedModelOf(after.settings).id;
  const changed = before.needles
    .filter(needle => needle.locked && !(isSameModel && staysPut(needle, before, after)))
    .map(needle => holeLabel(before.template, needle));
  if (!changed.length) return;
  const [needles, are, them] =
    changed.length > 1 ? ['Needles', 'are', 'them'] : ['Needle', 'is', 'it'];
  throw new InputError(
    `${needles} ${changed.join(', ')} ${are} locked, which means implanted, and this would change ${them}. Unlock ${them} first, under Needles.`
  );
}
