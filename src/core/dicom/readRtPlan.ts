import { mode } from 'd3-array';
import { InputError } from '../base/errors';
import { clamp } from '../base/numbers';
import { ISOTOPES } from '../dose/catalogue';
import { distance } from '../geometry/vector';
import { seedsOf, type PlacedSeed, type Plan } from '../implant/plan';
import { parseStoredPlan } from '../implant/storedPlan';
import { fieldAt } from '../settings/paths';
import { applyChanges, resolveSettings, seedModelOf } from '../settings/resolve';
import type { Settings, SettingsInput } from '../settings/schema';
import { itemsOf, numberOf, textOf, type Dataset } from './dataset';
import { identifySource, isotopeOf } from './identifySource';
import { readPlanHeader, type PlanHeader } from './planHeader';
import { privateBlockText } from './privateBlock';
import { declineOtherPlans, readSeeds, type PlanSeeds } from './readSeeds';

/** The settings that say what was implanted and prescribed, as against how it is judged. */
export const DOSE_SETTINGS = ['source', 'strengthU', 'prescriptionGy'] as const;
type DoseSetting = (typeof DOSE_SETTINGS)[number];

export interface OpenedPlan {
  header: PlanHeader;
  plan: Plan;
  /** What the file does not say and was assumed, under the setting that would settle it. */
  assumptions: Partial<Record<'source' | 'prescriptionGy', string>>;
  /** The dose settings that the file itself gives. */
  stated: Partial<Pick<Settings, DoseSetting>>;
  hasOrientations: boolean;
  warnings: string[];
}

function statedIn(
  { settings }: Plan,
  assumptions: OpenedPlan['assumptions']
): OpenedPlan['stated'] {
  return Object.fromEntries(
    DOSE_SETTINGS.filter(key => !(key in assumptions)).map(key => [key, settings[key]])
  );
}

function sameSeeds(a: PlacedSeed[], b: PlacedSeed[]): boolean {
  return (
    a.length === b.length &&
    a.every(
      (seed, i) =>
        distance(seed.positionMm, b[i].positionMm) < 0.01 &&
        Math.abs(seed.strengthU / b[i].strengthU - 1) < 1e-4
    )
  );
}

function statedPrescription(dataset: Dataset): number | null {
  const targets = itemsOf(dataset, 'DoseReferenceSequence').filter(
    item => textOf(item, 'DoseReferenceType') === 'TARGET'
  );
  return targets.map(item => numberOf(item, 'TargetPrescriptionDose')).find(Boolean) ?? null;
}

/** Our own block, if it is there, readable, and still agrees with the standard attributes. */
function planFromBlock(dataset: Dataset, { seeds, warnings }: PlanSeeds): Plan | null {
  const json = privateBlockText(dataset);
  const fallback =
    'Seeds and dose come from the standard attributes, without the template or the settings.';
  if (!json) {
    if (textOf(dataset, 'Manufacturer') === 'Seed Plan')
      warnings.push(`The plan's private block has been removed. ${fallback}`);
    return null;
  }
  try {
    const plan = parseStoredPlan(json);
    const prescriptionGy = statedPrescription(dataset) ?? plan.settings.prescriptionGy;
    if (
      sameSeeds(seedsOf(plan), seeds) &&
      Math.abs(prescriptionGy - plan.settings.prescriptionGy) < 1e-3
    )
      return plan;
    warnings.push(`The plan was changed by another system after Seed Plan wrote it. ${fallback}`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`${error.message} ${fallback}`);
  }
  return null;
}

/** Oncentra repeats the prescription as the dose of every setup. */
function commonSetupDose(dataset: Dataset): number | null {
  const setups = itemsOf(dataset, 'FractionGroupSequence').flatMap(group =>
    itemsOf(group, 'ReferencedBrachyApplicationSetupSequence')
  );
  const doses = [
    ...new Set(setups.map(setup => numberOf(setup, 'BrachyApplicationSetupDose') ?? 0)),
  ];
  return doses.length === 1 && doses[0] >= 50 && doses[0] <= 250 ? doses[0] : null;
}

function planFromAttributes(
  dataset: Dataset,
  { seeds, sources }: PlanSeeds,
  base: Settings
): Pick<OpenedPlan, 'plan' | 'assumptions'> {
  const identified = sources.map(source => identifySource(dataset, source, base.customSource));
  const { model, named, formalism } = identified[0];
  if (identified.some(other => other.model !== model))
    throw new InputError(
      'The plan mixes seed models or isotopes, and Seed Plan computes only one at a time.'
    );
  const stated = statedPrescription(dataset);
  const setupDose = commonSetupDose(dataset);
  const prescriptionGy = stated ?? setupDose ?? ISOTOPES[model.isotope].prescriptionGy;
  const assumptions: OpenedPlan['assumptions'] = {};
  if (!named)
    assumptions.source = `The plan names no known seed model, so ${model.name} (${model.id}) is assumed. Choose the model if it was another.`;
  if (!stated)
    assumptions.prescriptionGy = `The plan states no prescription, so ${prescriptionGy} Gy is assumed, ${setupDose ? 'the dose of its application setups' : `as is usual for ${model.isotope}`}. Set it if it was another.`;
  const strengthU = clamp(
    mode(seeds, seed => seed.strengthU),
    0.05,
    10
  );
  const settings = applyChanges(base, { source: model.id, formalism, prescriptionGy, strengthU });
  return {
    plan: { settings, template: null, needles: [], freeSeeds: seeds, structures: null, run: null },
    assumptions,
  };
}

/** Opens a permanent-implant RT Plan, ours or another system's. `base` fills in what it does not say. */
export function readRtPlan(dataset: Dataset, base: Settings = resolveSettings()): OpenedPlan {
  declineOtherPlans(dataset);
  const content = readSeeds(dataset);
  content.sources.forEach(isotopeOf);
  const own = planFromBlock(dataset, content);
  const { plan, assumptions } = own
    ? { plan: own, assumptions: {} }
    : planFromAttributes(dataset, content, base);
  return {
    header: readPlanHeader(dataset),
    plan,
    assumptions,
    stated: statedIn(plan, assumptions),
    hasOrientations: content.hasOrientations,
    warnings: content.warnings,
  };
}

/** Opens a plan.json. */
export function readPlanJson(json: string): OpenedPlan {
  const plan = parseStoredPlan(json);
  const header = {
    ...readPlanHeader(new Map()),
    label: 'plan.json',
    structureSetUid: plan.structures?.structureSetUid ?? '',
  };
  return {
    header,
    plan,
    assumptions: {},
    stated: statedIn(plan, {}),
    hasOrientations: true,
    warnings: [],
  };
}

/** A plan under other settings. Free seeds keep their isotope, and scale with the strength. */
export function withSettings(plan: Plan, settings: Settings): Plan {
  const [before, after] = [seedModelOf(plan.settings), seedModelOf(settings)];
  if (!plan.template && before.isotope !== after.isotope)
    throw new InputError(
      `The plan's seeds are ${before.isotope}, but ${after.id} is a model of ${after.isotope}. Choose a model of ${before.isotope}.`
    );
  const factor = settings.strengthU / plan.settings.strengthU;
  return {
    ...plan,
    settings,
    freeSeeds:
      factor === 1
        ? plan.freeSeeds
        : plan.freeSeeds.map(seed => ({ ...seed, strengthU: seed.strengthU * factor })),
  };
}

/** What to say of an opened plan, given the settings that the user has since chosen. */
export function openingWarnings(
  { assumptions, stated, hasOrientations, warnings }: Omit<OpenedPlan, 'plan'>,
  settings: Settings,
  chosen: SettingsInput
): string[] {
  return [
    ...warnings,
    ...(['source', 'prescriptionGy'] as const).flatMap(key =>
      chosen[key] === undefined ? (assumptions[key] ?? []) : []
    ),
    ...DOSE_SETTINGS.filter(key => key in stated && stated[key] !== settings[key]).map(key => {
      const { label, unit = '' } = fieldAt(key) ?? {};
      const show = (value: unknown): string =>
        `${typeof value === 'number' ? Number(value.toPrecision(6)) : String(value)} ${unit}`.trim();
      return `${label} is set to ${show(settings[key])}, but the stored plan has ${show(stated[key])}. These figures are not the stored plan's.`;
    }),
    ...(settings.formalism === '2d' && !hasOrientations
      ? [
          "The plan does not give the seeds' directions, so for 2D dose they are taken to lie along the patient's z axis.",
        ]
      : []),
  ];
}

/** Throws if the plan's coordinates cannot be trusted on these structures. */
export function checkSameFrame(
  what: string,
  frameOfReferenceUid: string,
  structuresFrameUid: string
): void {
  if (frameOfReferenceUid && frameOfReferenceUid !== structuresFrameUid) {
    throw new InputError(
      `The ${what} is in a different frame of reference (${frameOfReferenceUid}) from the structures (${structuresFrameUid}). Use the structure set that it was made on.`
    );
  }
}
