import { groups, pairs, sum } from 'd3-array';
import { round } from '../base';
import { seedModelOf, type Settings } from '../settings';
import { loadOf, type LoadPart } from './needle';
import type { TemplatePlan } from './plan';

/** Needles that a supplier loads alike. */
export interface LoadKind {
  load: LoadPart[];
  seedCount: number;
  /** Between the centres of its seeds, from the tip. */
  stepsMm: number[];
  /** Whether they are all the strands' pitch or, for loose seeds, the usual one. */
  isPlain: boolean;
  /** On the day of the implant. */
  strengthU: number;
  /** From 1, as on the loading sheet. */
  needleNumbers: number[];
}

const MS_PER_DAY = 86_400_000;
const USUAL_PITCH_MM = 10;

/** Plain loads first, and shorter before longer. */
export function loadKindsOf({ template, needles, settings }: TemplatePlan): LoadKind[] {
  const pitchMm = settings.rules.strandPitchMm ?? USUAL_PITCH_MM;
  const each = needles.map(needle => ({
    load: loadOf(template, needle),
    seedCount: needle.planes.length,
    stepsMm: pairs(needle.planes, (from, to) => round((to - from) * template.seedPitchMm, 3)),
    strengthU: needle.strengthU,
    needleNumbers: [needle.number],
  }));
  return groups(each, ({ strengthU, stepsMm }) => [strengthU, ...stepsMm].join())
    .map(([, alike]) => ({
      ...alike[0],
      isPlain: alike[0].stepsMm.every(stepMm => stepMm === pitchMm),
      needleNumbers: alike.flatMap(kind => kind.needleNumbers),
    }))
    .sort(
      (a, b) =>
        Number(b.isPlain) - Number(a.isPlain) ||
        a.seedCount - b.seedCount ||
        sum(a.stepsMm) - sum(b.stepsMm)
    );
}

/** The days from the reference date to the implant, and how much stronger a seed is on the former. */
export function decayOf(settings: Settings): { days: number; factor: number } | null {
  const { implantDate, referenceDate } = settings.order;
  if (!implantDate || !referenceDate) return null;
  const days = (Date.parse(implantDate) - Date.parse(referenceDate)) / MS_PER_DAY;
  return { days, factor: 2 ** (days / seedModelOf(settings).halfLifeDays) };
}
