import { z } from 'zod';
import { InputError, LIMITS } from '../base';
import { resolveSettings, type SettingsInput } from '../settings';
import { DOSE_SETTINGS, type Plan, type TemplatePlan } from './plan';
import { coordinate, storedDetectionSchema, toStoredDetection } from './seedDetection';
import { startImplant } from './underWay';

/** The version of the plan as it stands in plan.json, in an RT Plan's private block and in a draft. */
export const PLAN_FORMAT_VERSION = 3;

const index = z.number().int().min(-1000).max(1000);
const position = z.tuple([coordinate, coordinate, coordinate]);
const direction = position.refine(axis => Math.abs(Math.hypot(...axis) - 1) < 1e-3);
const labels = z.array(z.string().max(6)).min(1).max(25);
const strength = z.number().positive().max(100);
const step = z.number().min(1).max(10);
const doseSettings = z.object({
  source: z.string(),
  strengthU: z.number(),
  prescriptionGy: z.number(),
});

const needleNumber = z.number().int().min(1).max(100_000);
const planes = z.array(index).min(1).max(100);

const implantSchema = z.object({
  loaded: z
    .array(z.object({ number: needleNumber, planes, strengthU: strength }))
    .max(LIMITS.seeds),
  replanCount: z.number().int().min(0),
  previous: z
    .array(z.object({ number: needleNumber, column: index, row: index, planes }))
    .max(LIMITS.seeds),
  firstNewNumber: needleNumber,
});

const storedPlanSchema = z.object({
  settings: z.looseObject({}),
  template: z
    .object({
      frame: z.object({ x: direction, y: direction, z: direction }),
      middleXMm: coordinate,
      firstRowYMm: coordinate,
      basePlaneZMm: coordinate,
      spacingMm: step,
      seedPitchMm: step,
      columnLabels: labels,
      rowLabels: labels,
    })
    .nullable(),
  needles: z
    .array(
      z.object({
        // Formats 1 and 2 number needles by their order.
        number: needleNumber.optional(),
        column: index,
        row: index,
        planes,
        offsetMm: z.tuple([coordinate, coordinate]),
        // Format 1 has neither: every needle then had the plan's strength.
        strengthU: strength.optional(),
        deeperMm: coordinate.default(0),
        locked: z.boolean(),
        implanted: z.boolean().optional(),
      })
    )
    .max(LIMITS.seeds)
    .refine(all => new Set(all.map(({ number }, i) => number ?? i + 1)).size === all.length),
  implant: implantSchema.optional(),
  freeSeeds: z
    .array(
      z.object({
        positionMm: position,
        axis: direction,
        strengthU: strength,
        needle: z.number().nullable(),
        hole: z.string().nullable(),
        retractionMm: z.number().nullable(),
      })
    )
    .max(LIMITS.seeds),
  structures: z
    .object({
      structureSetUid: z.string(),
      target: z.union([z.number(), z.array(z.number()).min(2).max(100)]),
      urethra: z.number().nullable(),
      rectum: z.number().nullable(),
      isCarriedOver: z.literal(true).optional(),
    })
    .nullable(),
  run: z
    .object({
      convergence: z.array(z.tuple([z.number(), z.number()])),
      setupFingerprint: z.string(),
      resultFingerprint: z.string().nullable(),
      optimizedFor: doseSettings.optional(),
    })
    .nullable(),
  hasUncheckedRoles: z.boolean().optional(),
  prePlanUid: z.string().max(64).optional(),
  survey: storedDetectionSchema.optional(),
  assumptions: z.partialRecord(z.enum(DOSE_SETTINGS), z.string()).optional(),
  original: doseSettings.partial().optional(),
});

/** Both kinds of plan are stored with the same fields. A found plan is one without a template. */
export function toStoredPlan(plan: Plan): object {
  const { seeds = [], detection, ...rest } = { seeds: undefined, detection: undefined, ...plan };
  const survey = detection && toStoredDetection(detection);
  const empty = { template: null, needles: [], run: null };
  return { formatVersion: PLAN_FORMAT_VERSION, ...empty, ...rest, survey, freeSeeds: seeds };
}

export function parseStoredPlan(json: string): Plan {
  let stored: { formatVersion?: unknown } | null;
  try {
    stored = JSON.parse(json) as typeof stored;
  } catch {
    throw new InputError('The stored plan is not valid JSON.');
  }
  if (typeof stored?.formatVersion === 'number' && stored.formatVersion > PLAN_FORMAT_VERSION) {
    throw new InputError(
      `The stored plan has format version ${stored.formatVersion}, and this Seed Plan reads ${PLAN_FORMAT_VERSION}. Update Seed Plan.`
    );
  }
  const result = storedPlanSchema.safeParse(stored);
  if (!result.success)
    throw new InputError(
      `The stored plan is damaged or incomplete, at "${result.error.issues[0].path.join('.')}".`
    );
  const { template, needles, implant, freeSeeds, run, survey, ...rest } = result.data;
  const basis = {
    ...rest,
    ...(stored?.formatVersion === 1 && { hasUncheckedRoles: true }),
    settings: resolveSettings(rest.settings as SettingsInput),
  };
  if (!template)
    return { ...basis, kind: 'found', seeds: freeSeeds, ...(survey && { detection: survey }) };
  const { strengthU } = basis.settings;
  const plan: TemplatePlan = {
    ...basis,
    kind: 'template',
    template,
    needles: needles.map((needle, i) => ({
      ...needle,
      number: needle.number ?? i + 1,
      strengthU: needle.strengthU ?? strengthU,
      // In formats 1 and 2 a lock means that the needle is in.
      implanted: needle.implanted ?? needle.locked,
    })),
    run,
    ...(implant && { implant }),
  };
  return plan.needles.some(needle => needle.implanted) ? startImplant(plan) : plan;
}
