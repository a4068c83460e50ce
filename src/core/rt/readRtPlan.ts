import { mode } from 'd3-array';
import { z } from 'zod';
import { clamp, InputError, PRODUCT_NAME } from '../base';
import { distance } from '../geometry';
import {
  DOSE_SETTINGS,
  parseStoredPlan,
  seedsOf,
  type DoseSettings,
  type PlacedSeed,
  type Plan,
} from '../implant';
import { applyChanges, resolveSettings, type Settings } from '../settings';
import { textOf, type Dataset } from '../dicom';
import { identifySource, isotopeOf } from './identifySource';
import { readPlanHeader, type PlanHeader } from './planHeader';
import { privateBlockText } from './privateBlock';
import { prescriptionFault, readPrescription, statedPrescription } from './readPrescription';
import { declineOtherPlans, readSeeds, type PlanSeeds } from './readSeeds';
import { readStoredBy, readStoredByFromJson, type StoredBy } from './storedBy';

export interface OpenedPlan {
  header: PlanHeader;
  plan: Plan;
  /** The dose settings that the file itself gives. */
  stated: DoseSettings;
  hasOrientations: boolean;
  /** Whether it came from a CSV, which says nothing of its stage. */
  isSeedList?: boolean;
  /** Why the file's own prescription cannot be used, if it cannot. It is among the warnings too. */
  prescriptionFault?: string | null;
  storedBy?: StoredBy | null;
  warnings: string[];
}

function statedIn({ settings, assumptions = {}, original }: Plan): DoseSettings {
  const stated = DOSE_SETTINGS.filter(key => !(key in assumptions));
  return { ...Object.fromEntries(stated.map(key => [key, settings[key]])), ...original };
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

/** Our own block, if it is there, readable, and still agrees with the standard attributes. */
function planFromBlock(dataset: Dataset, { seeds, warnings }: PlanSeeds): Plan | null {
  const json = privateBlockText(dataset);
  const fallback =
    'Seeds and dose come from the standard attributes, without the template or the settings.';
  if (!json) {
    if (textOf(dataset, 'Manufacturer') === PRODUCT_NAME)
      warnings.push(`The plan's private block has been removed. ${fallback}`);
    return null;
  }
  try {
    const plan = parseStoredPlan(json);
    const prescriptionGy = statedPrescription(dataset)?.doseGy ?? plan.settings.prescriptionGy;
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

function planFromAttributes(dataset: Dataset, { seeds, sources }: PlanSeeds, base: Settings): Plan {
  const identified = sources.map(source => identifySource(dataset, source, base.customSource));
  const { model, named, formalism } = identified[0];
  if (identified.some(other => other.model !== model))
    throw new InputError(
      'The plan mixes seed models or isotopes, and Seed Plan computes only one at a time.'
    );
  const { doseGy: prescriptionGy, assumption } = readPrescription(dataset, model.isotope);
  const assumptions: Plan['assumptions'] = {};
  if (!named)
    assumptions.source = `The plan names no one seed model that is known here, so ${model.name} (${model.id}) is assumed. Choose the model if it was another.`;
  if (assumption) assumptions.prescriptionGy = assumption;
  const strengthU = clamp(
    mode(seeds, seed => seed.strengthU),
    0.05,
    10
  );
  const settings = applyChanges(base, { source: model.id, formalism, prescriptionGy, strengthU });
  const plan: Plan = { kind: 'found', settings, seeds, structures: null, assumptions };
  return { ...plan, original: statedIn(plan) };
}

/** Opens a permanent-implant RT Plan, ours or another system's. `base` fills in what it does not say. */
export function readRtPlan(dataset: Dataset, base: Settings = resolveSettings()): OpenedPlan {
  declineOtherPlans(dataset);
  const content = readSeeds(dataset);
  content.sources.forEach(isotopeOf);
  const plan = planFromBlock(dataset, content) ?? planFromAttributes(dataset, content, base);
  const fault = prescriptionFault(dataset);
  return {
    header: readPlanHeader(dataset),
    plan,
    stated: statedIn(plan),
    hasOrientations: content.hasOrientations,
    prescriptionFault: fault,
    storedBy: readStoredBy(dataset, plan),
    warnings: fault ? [fault, ...content.warnings] : content.warnings,
  };
}

const PLACE = z.object({
  structureSetUid: z.string().catch(''),
  frameOfReferenceUid: z.string().catch(''),
});

/** Opens a plan.json. */
export function readPlanJson(json: string): OpenedPlan {
  const plan = parseStoredPlan(json);
  const summary: unknown = JSON.parse(json);
  const place = PLACE.parse(summary);
  const header = {
    ...readPlanHeader(new Map()),
    label: 'plan.json',
    structureSetUid: plan.structures?.structureSetUid ?? place.structureSetUid,
    frameOfReferenceUid: place.frameOfReferenceUid,
  };
  return {
    header,
    plan,
    stated: statedIn(plan),
    hasOrientations: true,
    storedBy: readStoredByFromJson(summary, plan),
    warnings: [],
  };
}
