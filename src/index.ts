// The public API. Whatever is exported here must keep working in every later release.

import { InputError } from './core/base';
import { CtImages } from './core/ct';
import { parseDicom, rtKindOf, studyOf, type Dataset, type RtKind } from './core/dicom';
import { doseFieldOf, type ImplantedNeedle } from './core/implant';
import type { MaskSource } from './core/masks';
import type { Objective, Optimizer } from './core/optimize';
import {
  listDvhCurves,
  summarize,
  toCsv,
  type DvhCurve,
  type PlanResult,
  type PlanSummary,
} from './core/report';
import { importMasks, readRtPlan } from './core/rt';
import {
  applyChanges,
  checkInput,
  mergeInputs,
  resolveSettings,
  type SettingsInput,
} from './core/settings';
import {
  checkImplantedCount,
  checkPlan,
  checkSeedList,
  detectImplant,
  implantedAs,
  planFiles,
  planStructures,
  prePlanOf,
  readImplantedCsv,
  replanStoredPlan,
  withItsGoals,
  type PlanFiles,
} from './core/workflow';
import { decodePixels } from './files/decoders';

export { InputError, resolveSettings };
export { createPhantom, type PhantomOptions } from './core/phantom';
export type { Metrics } from './core/evaluate';
export type { Search } from './core/optimize';
export type { RoiGoal, Settings } from './core/settings';
export type {
  DvhCurve,
  ImplantedNeedle,
  Objective,
  Optimizer,
  PlanFiles,
  PlanSummary,
  SettingsInput,
};

export interface PlanOptions {
  settings?: SettingsInput;
  /** Replaces the preset's objective. */
  objective?: Objective;
  /** Replaces the preset's optimizer. */
  optimizer?: Optimizer;
}

/** The fields of plan.json, and the dose behind them. */
export interface AssessedImplant extends PlanSummary {
  /** The cumulative DVH of each structure, as in dvh.csv. */
  dvhs(): DvhCurve[];
  /** The dose in Gy at each point, given as x, y and z in patient coordinates and mm. */
  doseAt(pointsMm: readonly (readonly number[])[]): number[];
}

export interface PlannedImplant extends AssessedImplant {
  /** What `seed-plan plan` writes, by file name. Each call makes new DICOM instances. */
  files(): PlanFiles;
}

/** The bytes of DICOM files. */
export interface ImplantFiles {
  rtStruct: Uint8Array;
  rtPlan: Uint8Array;
  rtDose?: Uint8Array;
  /** The patient's further RT objects: later versions of the plan, newer contours, the pre-plan and its RTSTRUCT. */
  others?: Uint8Array[];
}

export interface ListedSeed {
  /** x, y and z in patient coordinates. */
  positionMm: readonly number[];
  strengthU?: number;
  needle?: number | string | null;
}

export interface SeedListInput {
  rtStruct: Uint8Array;
  /** The seeds, or the text or bytes of a CSV of them. */
  seeds: readonly ListedSeed[] | string | Uint8Array;
}

export interface ReplanOptions {
  /** The needles that are in, or the text or bytes of a CSV of them. */
  implanted: readonly ImplantedNeedle[] | string | Uint8Array;
  /** Whether only the needles that are already loaded may be used. */
  loadedOnly?: boolean;
  settings?: SettingsInput;
}

/** The bytes of DICOM files. */
export interface ScanFiles {
  ct: readonly Uint8Array[];
  /** The contours on that CT. */
  rtStruct: Uint8Array;
  /** Compared with the implant. It also tells the seed model, strength and prescription. */
  prePlan?: Pick<ImplantFiles, 'rtStruct' | 'rtPlan'>;
}

export interface FindSeedsOptions {
  /** How many seeds were implanted, to check against. */
  implantedCount?: number;
  settings?: SettingsInput;
}

/** A NIfTI, NRRD or MetaImage file, and what to take from it. */
export type MaskFile = Omit<MaskSource, 'readBeside'>;

function parseAs(kind: RtKind, bytes: Uint8Array): Dataset {
  const dataset = parseDicom(bytes);
  if (rtKindOf(dataset) !== kind)
    throw new InputError(`The file given as the ${kind} is another kind of DICOM object.`);
  return dataset;
}

function requirePoints(pointsMm: readonly (readonly number[])[]): void {
  const index = pointsMm.findIndex(point => point?.length !== 3 || !point.every(Number.isFinite));
  if (index >= 0)
    throw new InputError(`The position at index ${index} must be three numbers: x, y and z in mm.`);
}

/** The methods are not enumerable, so that a summary can still be cloned and sent as plain data. */
function toAssessed(result: PlanResult): AssessedImplant {
  const doseAt: AssessedImplant['doseAt'] = pointsMm => {
    requirePoints(pointsMm);
    const points = Float64Array.from(pointsMm.flatMap(point => [...point]));
    return [...doseFieldOf(result.plan)(points)];
  };
  return Object.defineProperties(summarize(result), {
    dvhs: { value: () => listDvhCurves(result) },
    doseAt: { value: doseAt },
  }) as AssessedImplant;
}

function toPlanned(result: PlanResult, structures: Dataset): PlannedImplant {
  return Object.assign(toAssessed(result), { files: () => planFiles(result, studyOf(structures)) });
}

function isFile(given: unknown): given is string | Uint8Array {
  return typeof given === 'string' || ArrayBuffer.isView(given);
}

/** Plans an implant on the bytes of an RTSTRUCT. Throws InputError on bad input. */
export function planImplant(
  rtStruct: Uint8Array,
  { settings, objective, optimizer }: PlanOptions = {}
): PlannedImplant {
  const structures = parseAs('RTSTRUCT', rtStruct);
  const result = planStructures(structures, resolveSettings(settings), { objective, optimizer });
  return toPlanned(result, structures);
}

/** Recomputes an RT Plan, and compares it with its RT Dose if given. Throws InputError on bad input. */
export function evaluateImplant(
  { rtStruct, rtPlan, rtDose, others = [] }: ImplantFiles,
  settings: SettingsInput = {}
): AssessedImplant {
  const planDataset = parseAs('RTPLAN', rtPlan);
  const opened = readRtPlan(planDataset, applyChanges({}, settings));
  return toAssessed(
    checkPlan(opened, parseAs('RTSTRUCT', rtStruct), {
      rtDose: rtDose && parseAs('RTDOSE', rtDose),
      chosen: withItsGoals(settings, opened.plan, opened.warnings),
      others: [planDataset, ...others.map(bytes => parseDicom(bytes))],
    })
  );
}

function toSeedCsv(seeds: readonly ListedSeed[]): string {
  requirePoints(seeds.map(seed => seed.positionMm));
  return toCsv(
    ['x_mm', 'y_mm', 'z_mm', 'strength_U', 'needle'],
    seeds.map(({ positionMm, strengthU, needle }) => [
      ...positionMm,
      strengthU ?? null,
      needle ?? null,
    ])
  );
}

/** Scores any seeds as an RT Plan is scored. Throws InputError on bad input. */
export function evaluateSeeds(
  { rtStruct, seeds }: SeedListInput,
  settings: SettingsInput = {}
): PlannedImplant {
  const structures = parseAs('RTSTRUCT', rtStruct);
  const file = isFile(seeds) ? seeds : toSeedCsv(seeds);
  return toPlanned(checkSeedList(file, structures, settings), structures);
}

/** Plans the rest of an implant, and gives the plan that is advised. Throws InputError on bad input. */
export function replanImplant(
  { rtStruct, rtPlan, others = [] }: Omit<ImplantFiles, 'rtDose'>,
  { implanted, loadedOnly, settings = {} }: ReplanOptions
): PlannedImplant {
  const [structures, planDataset] = [parseAs('RTSTRUCT', rtStruct), parseAs('RTPLAN', rtPlan)];
  const opened = readRtPlan(planDataset);
  const result = replanStoredPlan(opened, structures, {
    implanted: isFile(implanted) ? readImplantedCsv(implanted, opened.plan) : [...implanted],
    loadedOnly,
    chosen: settings,
    others: [planDataset, ...others.map(bytes => parseDicom(bytes))],
  });
  return toPlanned(result, structures);
}

/** Finds the seeds on a post-implant CT, and assesses their dose. Rejects with InputError on bad input. */
export async function findSeeds(
  { ct, rtStruct, prePlan: planned }: ScanFiles,
  { implantedCount, settings = {} }: FindSeedsOptions = {}
): Promise<PlannedImplant> {
  checkImplantedCount(implantedCount, 'implantedCount');
  checkInput(settings);
  const structures = parseAs('RTSTRUCT', rtStruct);
  const images = new CtImages(decodePixels);
  for (const bytes of ct) images.add(parseDicom(bytes), () => bytes);
  const prePlan = planned
    ? prePlanOf(
        readRtPlan(parseAs('RTPLAN', planned.rtPlan)),
        parseAs('RTSTRUCT', planned.rtStruct),
        studyOf(structures)
      )
    : null;
  const result = await detectImplant(structures, images, {
    given: mergeInputs(prePlan ? implantedAs(prePlan.plan) : {}, settings),
    implantedCount,
    prePlan,
    series: { choice: undefined, howToChoose: 'Give the files of only one:' },
  });
  return toPlanned(result, structures);
}

/** Makes an RTSTRUCT of masks, for the other functions. Throws InputError on bad input. */
export function readMasks(
  masks: readonly MaskFile[],
  patientId: string
): { rtStruct: Uint8Array; warnings: string[] } {
  const { bytes, warnings, cautions } = importMasks([...masks], { into: patientId });
  return { rtStruct: bytes, warnings: [...warnings, ...cautions] };
}
