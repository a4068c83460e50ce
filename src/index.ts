// The public API. Whatever is exported here must keep working in every later release.

import { InputError } from './core/base';
import { parseDicom, rtKindOf, studyOf, type Dataset, type RtKind } from './core/dicom';
import { readRtPlan } from './core/rt';
import type { Objective, Optimizer } from './core/optimize';
import { summarize, type PlanSummary } from './core/report';
import { applyChanges, resolveSettings, type SettingsInput } from './core/settings';
import {
  withItsGoals,
  checkPlan,
  planFiles,
  planStructures,
  type PlanFiles,
} from './core/workflow';

export { InputError, resolveSettings };
export { createPhantom, type PhantomOptions } from './core/phantom';
export type { Metrics } from './core/evaluate';
export type { Search } from './core/optimize';
export type { RoiGoal, Settings } from './core/settings';
export type { Objective, Optimizer, PlanFiles, PlanSummary, SettingsInput };

export interface PlanOptions {
  settings?: SettingsInput;
  /** Replaces the preset's objective. */
  objective?: Objective;
  /** Replaces the preset's optimizer. */
  optimizer?: Optimizer;
}

export interface PlannedImplant extends PlanSummary {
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

function parseAs(kind: RtKind, bytes: Uint8Array): Dataset {
  const dataset = parseDicom(bytes);
  if (rtKindOf(dataset) !== kind)
    throw new InputError(`The file given as the ${kind} is another kind of DICOM object.`);
  return dataset;
}

/** Plans an implant on the bytes of an RTSTRUCT. Throws InputError on bad input. */
export function planImplant(
  rtStruct: Uint8Array,
  { settings, objective, optimizer }: PlanOptions = {}
): PlannedImplant {
  const structures = parseAs('RTSTRUCT', rtStruct);
  const result = planStructures(structures, resolveSettings(settings), { objective, optimizer });
  return { ...summarize(result), files: () => planFiles(result, studyOf(structures)) };
}

/** Recomputes an RT Plan, and compares it with its RT Dose if given. Throws InputError on bad input. */
export function evaluateImplant(
  { rtStruct, rtPlan, rtDose, others = [] }: ImplantFiles,
  settings: SettingsInput = {}
): PlanSummary {
  const planDataset = parseAs('RTPLAN', rtPlan);
  const opened = readRtPlan(planDataset, applyChanges({}, settings));
  return summarize(
    checkPlan(opened, parseAs('RTSTRUCT', rtStruct), {
      rtDose: rtDose && parseAs('RTDOSE', rtDose),
      chosen: withItsGoals(settings, opened.plan, opened.warnings),
      others: [planDataset, ...others.map(bytes => parseDicom(bytes))],
    })
  );
}
