import { countOf } from '@core/base';
import type { Session } from '../service/Session';
import { findLevels, gapsIn } from './levels';
import { stackInView, tryStack } from './stack';

/** Evenly skipped slices look like thick ones to whoever has only the contours. */
export function contouringWarnings(session: Session): string[] {
  const { set, source } = session.state.study.structures ?? {};
  const inUse = session.derived.anatomy?.structures.map(({ roiNumber }) => roiNumber) ?? [];
  const edited = (set?.rois ?? []).filter(
    roi => inUse.includes(roi.number) && !source?.set.rois.includes(roi)
  );
  const stack = edited.length ? tryStack(() => stackInView(session)) : '';
  if (typeof stack === 'string') return [];
  return edited.flatMap(roi => {
    const empty = gapsIn(findLevels(roi, stack) ?? [], stack).flatMap(gap => gap.depths);
    return empty.length
      ? `"${roi.name}" has ${countOf(empty.length, 'empty slice')} between its contours, so its shape is coarse. Interpolate it under Contours.`
      : [];
  });
}
