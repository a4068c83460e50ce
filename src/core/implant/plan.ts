import { sort } from 'd3-array';
import type { Anatomy } from '../anatomy';
import { fingerprint, InputError } from '../base';
import { fieldOfSeeds, type DoseField, type Seed } from '../dose';
import type { Vec2 } from '../geometry';
import {
  applyChanges,
  doseEngineOf,
  seedModelOf,
  type Settings,
  type SettingsInput,
} from '../settings';
import { holeLabel, holeXY, positionOn, sameHole, type Hole, type Template } from './template';

export interface Needle extends Hole {
  /** The planes that hold a seed, ascending. */
  planes: number[];
  /** How far from its hole the needle really went: to the patient's left, and to the back. */
  offsetMm: Vec2;
  locked: boolean;
}

export interface PlacedSeed extends Seed {
  /** The needle's number, from 1; null where it is not known. */
  needle: number | null;
  hole: string | null;
  /** From the base plane to the centre of the needle's deepest seed. */
  retractionMm: number | null;
}

/** The structures that a plan was made for, by ROI number. */
export interface PlanStructures {
  structureSetUid: string;
  target: number;
  urethra: number | null;
  rectum: number | null;
}

/** The record of the optimization that gave a plan. */
export interface Run {
  /** Step and best cost so far. */
  convergence: Vec2[];
  /** The template and margin that were optimized for. */
  setupFingerprint: string;
  /** The settings and needles, if those settings alone give those needles; otherwise null. */
  resultFingerprint: string | null;
}

/** The settings that say what was implanted and prescribed, as against how it is judged. */
export const DOSE_SETTINGS = ['source', 'strengthU', 'prescriptionGy'] as const;
export type DoseSettings = Partial<Pick<Settings, (typeof DOSE_SETTINGS)[number]>>;

export interface Plan {
  settings: Settings;
  /** Null for a plan that is known only by its seeds. */
  template: Template | null;
  needles: Needle[];
  /** Seeds that belong to no needle of the template, as in another system's plan. */
  freeSeeds: PlacedSeed[];
  structures: PlanStructures | null;
  run: Run | null;
  /** What another system's file did not say and was assumed, under the setting that would settle it. */
  assumptions?: Partial<Record<'source' | 'prescriptionGy', string>>;
  /** What that file did say, so that a departure from it shows however often the plan is stored again. */
  original?: DoseSettings;
}

export function structuresOf({
  structureSetUid,
  target,
  urethra,
  rectum,
}: Anatomy): PlanStructures {
  return {
    structureSetUid,
    target: target.roiNumber,
    urethra: urethra?.roiNumber ?? null,
    rectum: rectum?.roiNumber ?? null,
  };
}

export function structuresFingerprint(anatomy: Anatomy): string {
  return fingerprint(structuresOf(anatomy));
}

/**
 * Needles are numbered as they are inserted: the front row first, each row from right to left.
 * A locked one may be in the patient already, so it keeps the number that it had `before`.
 */
export function inLoadingOrder(needles: Needle[], before: Needle[] = []): Needle[] {
  const placeOf = (needle: Needle): number =>
    needle.locked ? before.findIndex(other => sameHole(other, needle)) : -1;
  const loaded = needles.filter(needle => needle.planes.length);
  const ordered = loaded
    .filter(needle => placeOf(needle) < 0)
    .sort((a, b) => b.row - a.row || a.column - b.column);
  for (const needle of sort(
    loaded.filter(kept => placeOf(kept) >= 0),
    placeOf
  ))
    ordered.splice(placeOf(needle), 0, needle);
  return ordered;
}

export function needleXY(template: Template, needle: Needle): Vec2 {
  const [x, y] = holeXY(template, needle);
  return [x + needle.offsetMm[0], y + needle.offsetMm[1]];
}

export function retractionMm(template: Template, needle: Needle): number {
  return needle.planes[0] * template.seedPitchMm;
}

export function seedsOf({
  template,
  needles,
  freeSeeds,
  settings,
}: Pick<Plan, 'template' | 'needles' | 'freeSeeds' | 'settings'>): PlacedSeed[] {
  if (!template) return freeSeeds;
  return needles.flatMap((needle, index) =>
    needle.planes.map(plane => ({
      positionMm: positionOn(template, needleXY(template, needle), plane),
      axis: template.frame.z,
      strengthU: settings.strengthU,
      needle: index + 1,
      hole: holeLabel(template, needle),
      retractionMm: retractionMm(template, needle),
    }))
  );
}

/** Null where the plan does not say which seeds share a needle. */
export function needleCountOf(plan: Plan): number | null {
  const needles = new Set(seedsOf(plan).map(seed => seed.needle));
  return needles.has(null) ? null : needles.size;
}

export function doseFieldOf(plan: Plan): DoseField {
  return fieldOfSeeds(doseEngineOf(plan.settings), seedsOf(plan));
}

/** A plan under other settings. Free seeds keep their isotope, and scale with the strength. */
export function withChanges(plan: Plan, changes: SettingsInput): Plan {
  const settings = applyChanges(plan.settings, changes);
  const [before, after] = [seedModelOf(plan.settings), seedModelOf(settings)];
  if (!plan.template && before.isotope !== after.isotope)
    throw new InputError(
      `The plan's seeds are ${before.isotope}, but ${after.id} is a model of ${after.isotope}. Choose a model of ${before.isotope}.`
    );
  const factor = settings.strengthU / plan.settings.strengthU;
  // What the user has now chosen is no longer an assumption.
  const assumed = Object.entries(plan.assumptions ?? {}).filter(
    ([key]) => changes[key as keyof SettingsInput] === undefined
  );
  return {
    ...plan,
    settings,
    freeSeeds:
      factor === 1
        ? plan.freeSeeds
        : plan.freeSeeds.map(seed => ({ ...seed, strengthU: seed.strengthU * factor })),
    ...(plan.assumptions && { assumptions: Object.fromEntries(assumed) }),
  };
}

export function setupFingerprint({
  template,
  settings,
}: Pick<Plan, 'template' | 'settings'>): string {
  const grid = template && [
    holeXY(template, { column: 0, row: 0 }),
    template.basePlaneZMm,
    template.spacingMm,
    template.seedPitchMm,
  ];
  return fingerprint([grid, settings.structures.targetMarginMm]);
}

export function resultFingerprint({
  settings,
  needles,
}: Pick<Plan, 'settings' | 'needles'>): string {
  return fingerprint([
    settings,
    needles.map(({ column, row, planes, offsetMm }) => [column, row, planes, offsetMm]),
  ]);
}

/** Whether optimizing the same structures with the plan's settings gives the plan again. */
export function isReproducible(plan: Plan): boolean {
  return plan.run?.resultFingerprint === resultFingerprint(plan);
}

/** Why a plan no longer belongs to the anatomy or template in hand, if it does not. */
export function staleness(plan: Plan, anatomy: Anatomy): string[] {
  const reasons: string[] = [];
  if (
    plan.structures?.structureSetUid === anatomy.structureSetUid &&
    fingerprint(plan.structures) !== structuresFingerprint(anatomy)
  ) {
    reasons.push(
      'The plan is stale: it was made for other structures than those now chosen. Its indices are for the present ones.'
    );
  } else if (plan.structures && plan.structures.structureSetUid !== anatomy.structureSetUid) {
    reasons.push(
      'The plan is stale: it was made for a different structure set than the one shown. Its indices are for the one shown.'
    );
  }
  if (plan.run && plan.run.setupFingerprint !== setupFingerprint(plan)) {
    reasons.push(
      'The plan is stale: the template or the margin has changed since it was optimized. Needles keep their holes and move with the template.'
    );
  }
  return reasons;
}
