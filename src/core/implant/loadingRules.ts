import { pairs } from 'd3-array';
import type { Settings } from '../settings';
import type { Needle } from './needle';
import { holeLabel, sameHole, type Hole, type Template } from './template';

// The rules by which clinics load. They go by holes and planes, not by where a needle really went.

export function mirrorOf({ columnLabels }: Template, { column, row }: Hole): Hole {
  return { column: columnLabels.length - 1 - column, row };
}

export function isOnMidline(template: Template, hole: Hole): boolean {
  return sameHole(hole, mirrorOf(template, hole));
}

/** The planes from one seed of a strand to the next; null where seeds are loose. */
export function strandStep(
  { seedPitchMm }: Template,
  { strandPitchMm }: Settings['rules']
): number | null {
  return strandPitchMm && Math.max(1, Math.round(strandPitchMm / seedPitchMm));
}

/** Seeds in two holes are too close if this many planes apart, or fewer; -1 if they never are. */
export function clashReach(
  { spacingMm, seedPitchMm }: Template,
  { minSeedSpacingMm }: Settings['rules'],
  a: Hole,
  b: Hole
): number {
  const leftMm2 =
    minSeedSpacingMm ** 2 - spacingMm ** 2 * ((a.column - b.column) ** 2 + (a.row - b.row) ** 2);
  return leftMm2 > 1e-6 ? Math.ceil(Math.sqrt(leftMm2) / seedPitchMm - 1e-6) - 1 : -1;
}

function stepsOf({ planes }: Needle): number[] {
  return pairs(planes, (from, to) => to - from);
}

/** The strands that leave out middle seeds. */
export function specialLoads(
  template: Template,
  rules: Settings['rules'],
  needles: Needle[]
): Needle[] {
  const step = strandStep(template, rules);
  return step ? needles.filter(needle => stepsOf(needle).some(gap => gap > step)) : [];
}

/** What is wrong with a needle among the others, worded to follow its name. */
export function loadingFaults(
  template: Template,
  rules: Settings['rules'],
  needle: Needle,
  needles: Needle[]
): string[] {
  const step = strandStep(template, rules);
  const twinHole = mirrorOf(template, needle);
  const twin = needles.find(other => sameHole(other, twinHole));
  const crowding = needles.filter(other => {
    const reach = clashReach(template, rules, needle, other);
    if (other === needle) return stepsOf(needle).some(gap => gap <= reach);
    return needle.planes.some(plane => other.planes.some(its => Math.abs(plane - its) <= reach));
  });
  const faults = [
    step &&
      stepsOf(needle).some(gap => gap % step) &&
      `has seeds off the strands' ${rules.strandPitchMm} mm pitch`,
    rules.avoidMidline && isOnMidline(template, needle) && 'is on the midline',
    rules.mirrored &&
      twin?.planes.join() !== needle.planes.join() &&
      `is not mirrored in ${holeLabel(template, twinHole)}`,
    crowding.length > 0 &&
      `has a seed nearer than ${rules.minSeedSpacingMm} mm to ${crowding.map(other => (other === needle ? 'another of its own' : `one in ${holeLabel(template, other)}`)).join(' and to ')}`,
  ];
  return faults.filter(fault => typeof fault === 'string');
}
