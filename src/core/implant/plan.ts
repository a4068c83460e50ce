import { structureIn, type Anatomy } from '../anatomy';
import { InputError } from '../base';
import { fieldOfSeeds, type DoseField, type Seed } from '../dose';
import type { Vec2 } from '../geometry';
import {
  applyChanges,
  doseEngineOf,
  seedModelOf,
  type Settings,
  type SettingsInput,
} from '../settings';
import { retractionMm, seedPosition, type Needle } from './needle';
import { holeLabel, type Template } from './template';
import { withStrength, type Implant } from './tray';
import type { SeedDetection } from './seedDetection';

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
  /** Several, where it was joined from them. */
  target: number | number[];
  urethra: number | null;
  rectum: number | null;
  /** Set where the plan was carried over to these contours from ones that have since been edited. */
  isCarriedOver?: true;
}

/** The record of the optimization that gave a plan. */
export interface Run {
  /** Step and best cost so far. */
  convergence: Vec2[];
  /** The template and margin that were optimized for. */
  setupFingerprint: string;
  /** The settings and needles, if those settings alone give those needles; otherwise null. */
  resultFingerprint: string | null;
  /** The source and prescription that it was optimized for, if the plan now has others. */
  optimizedFor?: Required<DoseSettings>;
}

/** The settings that say what was implanted and prescribed, as against how it is judged. */
export const DOSE_SETTINGS = ['source', 'strengthU', 'prescriptionGy'] as const;
export type DoseSettings = Partial<Pick<Settings, (typeof DOSE_SETTINGS)[number]>>;

interface PlanBasis {
  settings: Settings;
  structures: PlanStructures | null;
  /** Set for a plan from format 1, whose ROIs may have been taken by their names alone. */
  hasUncheckedRoles?: boolean;
  /** What a CT or another system's file did not say and was assumed, under the setting that would settle it. */
  assumptions?: Partial<Record<keyof DoseSettings, string>>;
  /** What that file did say, so that a departure from it shows however often the plan is stored again. */
  original?: DoseSettings;
}

/** Needles on a template: planned here, and open to editing. */
export interface TemplatePlan extends PlanBasis {
  kind: 'template';
  template: Template;
  /** By number. */
  needles: Needle[];
  run: Run | null;
  /** Present from the start of the implant. */
  implant?: Implant;
}

/** Seeds known only by where they lie: found in the patient, or read from another system's plan. */
export interface FoundPlan extends PlanBasis {
  kind: 'found';
  seeds: PlacedSeed[];
  /** Absent from another system's plan until it is corrected. */
  detection?: SeedDetection;
  /** The RT Plan that the implant was meant to follow. */
  prePlanUid?: string;
}

export type Plan = TemplatePlan | FoundPlan;

export function onTemplate(plan: Plan | null | undefined): TemplatePlan | null {
  return plan?.kind === 'template' ? plan : null;
}

export function structuresOf(anatomy: Anatomy): PlanStructures {
  return {
    structureSetUid: anatomy.structureSetUid,
    target: anatomy.target.partNumbers ?? anatomy.target.roiNumber,
    urethra: structureIn(anatomy, 'urethra')?.roiNumber ?? null,
    rectum: structureIn(anatomy, 'rectum')?.roiNumber ?? null,
  };
}

export function seedsInNeedles(template: Template, needles: Needle[]): PlacedSeed[] {
  return needles.flatMap(needle =>
    needle.planes.map(plane => ({
      positionMm: seedPosition(template, needle, plane),
      axis: template.frame.z,
      strengthU: needle.strengthU,
      needle: needle.number,
      hole: holeLabel(template, needle),
      retractionMm: retractionMm(template, needle),
    }))
  );
}

export function seedsOf(plan: Plan): PlacedSeed[] {
  return plan.kind === 'found' ? plan.seeds : seedsInNeedles(plan.template, plan.needles);
}

/** Null where the plan does not say which seeds share a needle. */
export function needleCountOf(plan: Plan): number | null {
  const needles = new Set(seedsOf(plan).map(seed => seed.needle));
  return needles.has(null) ? null : needles.size;
}

export function doseFieldOf(plan: Plan): DoseField {
  return fieldOfSeeds(doseEngineOf(plan.settings), seedsOf(plan));
}

function foundWith(plan: FoundPlan, settings: Settings): FoundPlan {
  const [before, after] = [seedModelOf(plan.settings), seedModelOf(settings)];
  if (before.isotope !== after.isotope)
    throw new InputError(
      `The plan's seeds are ${before.isotope}, but ${after.id} is a model of ${after.isotope}. Choose a model of ${before.isotope}.`
    );
  const factor = settings.strengthU / plan.settings.strengthU;
  const seeds = plan.seeds.map(seed => ({ ...seed, strengthU: seed.strengthU * factor }));
  return { ...plan, settings, seeds };
}

/** The run, with the dose settings that it had for as long as the plan's differ from them. */
function runUnder({ run, settings: before }: TemplatePlan, settings: Settings): Run | null {
  if (!run) return null;
  const { source, strengthU, prescriptionGy } = before;
  const { optimizedFor = { source, strengthU, prescriptionGy }, ...rest } = run;
  return DOSE_SETTINGS.every(key => optimizedFor[key] === settings[key])
    ? rest
    : { ...rest, optimizedFor };
}

function plannedWith(plan: TemplatePlan, settings: Settings): TemplatePlan {
  const { strengthU } = settings;
  const loaded = strengthU === plan.settings.strengthU ? plan : withStrength(plan, strengthU);
  return { ...loaded, settings, run: runUnder(plan, settings) };
}

/** A plan under other settings. Found seeds keep their isotope, and scale with the strength. Locked and implanted needles keep theirs. */
export function withChanges(plan: Plan, changes: SettingsInput): Plan {
  const settings = applyChanges(plan.settings, changes);
  // What the user has now chosen is no longer an assumption.
  const assumed = Object.entries(plan.assumptions ?? {}).filter(
    ([key]) => changes[key as keyof SettingsInput] === undefined
  );
  return {
    ...(plan.kind === 'found' ? foundWith(plan, settings) : plannedWith(plan, settings)),
    ...(plan.assumptions && { assumptions: Object.fromEntries(assumed) }),
  };
}
