import { SEED_MODELS, type SeedModel } from '../dose';
import {
  isReproducible,
  resultFingerprint,
  setupFingerprint,
  type DoseSettings,
  type FoundPlan,
  type Plan,
  type TemplatePlan,
} from '../implant';
import {
  FIELDS,
  inputFromEntries,
  resolveSettings,
  seedModelOf,
  valueAt,
  type RoiGoal,
  type Settings,
} from '../settings';
import { assumeSeeds, SPOT_REASONS } from '../workflow';
import type { Disguise } from './Disguise';

// The plan in our private block. A field that is added to it does not compile until it has a line here.

type WithoutText<T> = T extends string
  ? never
  : T extends object
    ? { [Key in keyof T]: WithoutText<T[Key]> }
    : T;

/** For each field, how it is kept. Only one that can hold no text may stay as it is. */
type Keepers<T> = {
  [Key in keyof Required<T>]:
    | ((value: NonNullable<T[Key]>) => T[Key])
    | ([T[Key]] extends [WithoutText<T[Key]>] ? typeof AS_IT_IS : never);
};

type SeedDetection = NonNullable<FoundPlan['detection']>;

const AS_IT_IS = 'as it is';
const NOT_SHARED = 'Its text was left out when the case was shared.';
const USUAL_LABEL = /^([A-Za-z]|\d{1,2}(\.\d)?)$/;
const USUAL_HOLE = /^[A-Za-z] ?\d{1,2}(\.\d)?$/;

function keepFields<T extends object>(from: T, keepers: Keepers<T>): T {
  const kept = Object.entries(keepers).map(([key, keep]) => {
    const value = from[key as keyof T];
    const isSet = value !== null && value !== undefined;
    return [key, isSet && typeof keep === 'function' ? keep(value) : value];
  });
  return Object.fromEntries(kept) as T;
}

export function keepHole(hole: string): string | null {
  return USUAL_HOLE.test(hole) ? hole : null;
}

export function keepModelId(id: string, disguise: Disguise): string {
  return SEED_MODELS.some(model => model.id === id) ? id : disguise.keep('Own seed model', id);
}

function keepLabels(labels: string[], disguise: Disguise): string[] {
  return labels.map(label =>
    USUAL_LABEL.test(label) ? label : disguise.keep('Template labels', label)
  );
}

function keepOwnModel(model: SeedModel, disguise: Disguise): SeedModel {
  return keepFields(model, {
    id: id => keepModelId(id, disguise),
    name: name => disguise.keep('Own seed model', name),
    manufacturer: () => undefined,
    aliases: () => [],
    availability: () => undefined,
    isotope: isotope => isotope,
    halfLifeDays: AS_IT_IS,
    doseRateConstant_cGy_per_h_per_U: AS_IT_IS,
    activeLengthCm: AS_IT_IS,
    gL: AS_IT_IS,
    phiAn: AS_IT_IS,
    F: AS_IT_IS,
    provenance: () => ({ publication: "The sender's own data", caveats: [] }),
  });
}

function keepSettings(settings: Settings, disguise: Disguise): Settings {
  const roiName = (name: string): string => disguise.keep('ROI names', name);
  const same = (value: unknown): unknown => value;
  const byKind: Record<(typeof FIELDS)[number]['kind'], (value: never, path: string) => unknown> = {
    number: same,
    flag: same,
    choice: same,
    date: (day: string) => disguise.day(day),
    name: (name: string, path) => (path === 'source' ? keepModelId(name, disguise) : roiName(name)),
    names: (names: string[]) => names.map(roiName),
    list: (labels: string[]) => keepLabels(labels, disguise),
    goals: (goals: RoiGoal[]) => goals.map(goal => ({ ...goal, roi: roiName(goal.roi) })),
    model: (model: SeedModel) => keepOwnModel(model, disguise),
  };
  const entries = FIELDS.map(({ path, kind }): [string, unknown] => {
    const value = valueAt(settings, path);
    return [path, value === null ? null : byKind[kind](value as never, path)];
  });
  return resolveSettings(inputFromEntries(entries));
}

function keepDoseSettings<Given extends DoseSettings>(given: Given, disguise: Disguise): Given {
  return { ...given, ...(given.source && { source: keepModelId(given.source, disguise) }) };
}

function keepDetection(detection: SeedDetection, disguise: Disguise): SeedDetection {
  return keepFields(detection, {
    isOurs: AS_IT_IS,
    scanDate: date => disguise.dicomDate(date),
    implantedCount: AS_IT_IS,
    corrections: AS_IT_IS,
    counts: AS_IT_IS,
    searched: AS_IT_IS,
    unreliable: () => NOT_SHARED,
    uncertainSpots: spots =>
      spots.map(spot =>
        keepFields(spot, {
          positionMm: AS_IT_IS,
          isSeed: AS_IT_IS,
          reason: reason => (SPOT_REASONS.includes(reason) ? reason : NOT_SHARED),
        })
      ),
    warnings: warnings =>
      warnings.length ? [`Seed detection warned about the CT. ${NOT_SHARED}`] : [],
  });
}

function basisKeepers(
  plan: Plan,
  settings: Settings,
  disguise: Disguise
): Omit<Keepers<Pick<FoundPlan, keyof Plan>>, 'kind'> {
  const ofCt = plan.kind === 'found' && plan.detection?.isOurs ? assumeSeeds(settings, []) : null;
  return {
    settings: () => settings,
    structures: structures =>
      keepFields(structures, {
        structureSetUid: uid => disguise.uid(uid),
        target: AS_IT_IS,
        urethra: AS_IT_IS,
        rectum: AS_IT_IS,
        isCarriedOver: AS_IT_IS,
      }),
    hasUncheckedRoles: AS_IT_IS,
    assumptions: assumptions =>
      keepFields(assumptions, {
        source: () =>
          ofCt?.source ??
          `The seed model was not stated, so ${seedModelOf(settings).name} is assumed. Choose the model if it was another.`,
        strengthU: () => assumeSeeds(settings, [])?.strengthU,
        prescriptionGy: () =>
          `The prescription was not stated, so ${settings.prescriptionGy} Gy is assumed. Set it if it was another.`,
      }),
    original: original => keepDoseSettings(original, disguise),
  };
}

export function keepStoredPlan(plan: Plan, disguise: Disguise): Plan {
  const settings = keepSettings(plan.settings, disguise);
  const basis = basisKeepers(plan, settings, disguise);
  if (plan.kind === 'found')
    return keepFields<FoundPlan>(plan, {
      ...basis,
      kind: kind => kind,
      seeds: seeds =>
        seeds.map(seed =>
          keepFields(seed, {
            positionMm: AS_IT_IS,
            axis: AS_IT_IS,
            strengthU: AS_IT_IS,
            needle: AS_IT_IS,
            hole: keepHole,
            retractionMm: AS_IT_IS,
          })
        ),
      prePlanUid: uid => disguise.uid(uid),
      detection: detection => keepDetection(detection, disguise),
    });
  return keepFields<TemplatePlan>(plan, {
    ...basis,
    kind: kind => kind,
    template: template =>
      keepFields(template, {
        frame: AS_IT_IS,
        middleXMm: AS_IT_IS,
        firstRowYMm: AS_IT_IS,
        basePlaneZMm: AS_IT_IS,
        spacingMm: AS_IT_IS,
        seedPitchMm: AS_IT_IS,
        columnLabels: labels => keepLabels(labels, disguise),
        rowLabels: labels => keepLabels(labels, disguise),
      }),
    needles: AS_IT_IS,
    implant: AS_IT_IS,
    run: run =>
      keepFields(run, {
        convergence: AS_IT_IS,
        // Worked out again, so that they say only whether the plan is stale, or can be reproduced.
        setupFingerprint: stored => (stored === setupFingerprint(plan) ? stored : 'changed'),
        resultFingerprint: () =>
          isReproducible(plan) ? resultFingerprint({ ...plan, settings }) : null,
        optimizedFor: earlier => keepDoseSettings(earlier, disguise),
      }),
  });
}
