import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf, VERSION } from '@core/base';
import { encodeRtPlan } from '@core/rt';
import { studyOf } from '@core/dicom';
import { needleCountOf, seedsOf } from '@core/implant';
import {
  dvhCsv,
  seedsCsv,
  type CaseFigures,
  type CaseOutcome,
  type PlanResult,
} from '@core/report';
import { mergeInputs, type Settings } from '@core/settings';
import { checkSeedList, planStructures } from '@core/workflow';
import { removePlan, writeFiles } from '../../files/write';
import { readSeedFile } from '../seedFile';
import type { Case } from './cases';
import { structuresOfCase } from './caseStructures';

export interface Job extends Case {
  settings: Settings;
  outFolder: string;
  /** Seeds to score in place of optimizing. The path is null where this case has no list. */
  seedList?: { arm: string; path: string | null };
}

export type JobResult = CaseOutcome & { resumed: boolean };

/** Written after the RT Plan, so it marks a finished case. It is a cache: any doubt means planning again. */
const RECORD = 'figures.json';

function recall(folder: string, key: string): CaseFigures | null {
  try {
    const record = JSON.parse(readFileSync(join(folder, RECORD), 'utf8')) as {
      key: string;
      figures: CaseFigures;
    };
    return record.key === key && existsSync(join(folder, 'rtplan.dcm')) ? record.figures : null;
  } catch {
    return null;
  }
}

/** An earlier plan would pass for the result of a case that has now failed. Gives what to add to the error. */
function withdrawPlan(folder: string, casePath: string): string {
  try {
    removePlan(folder, [casePath]);
    return '';
  } catch (error) {
    return ` Do not use the earlier plan in ${folder}, which could not be removed: ${messageOf(error)}`;
  }
}

function readList({ name, seedList }: Job): Uint8Array | null {
  if (!seedList) return null;
  if (!seedList.path) throw new InputError(`There is no seed list ${name}.csv.`);
  return readSeedFile(seedList.path);
}

function summarizeCase(result: PlanResult, problems: string[]): CaseFigures {
  const { plan, evaluation, displacement } = result;
  // Seeds that are displaced one by one would look better than the other arms' needles.
  const isComparable = displacement?.byNeedle ?? false;
  return {
    seedCount: seedsOf(plan).length,
    needleCount: needleCountOf(plan),
    optimizeSeconds: result.optimizeSeconds ?? null,
    displacedV100Percent: displacement && isComparable ? displacement.v100Percent.mean : null,
    metrics: evaluation.metrics,
    verdict: result.verdict,
    indices: evaluation.indices.map(({ id, label, unit, decimals, value }) => ({
      id,
      label,
      unit,
      decimals,
      value,
    })),
    warnings: [
      ...problems,
      ...result.warnings,
      ...(isComparable ? [] : ['The seed list names no needles, so it has no displaced V100.']),
    ],
  };
}

export function planCase(job: Job): JobResult {
  const { name, path, settings, outFolder, seedList } = job;
  const preset = seedList?.arm ?? settings.preset;
  const folder = join(outFolder, preset, name);
  try {
    const { sha256, read } = structuresOfCase({ name, path });
    const list = readList(job);
    const key = createHash('sha256')
      .update(JSON.stringify([VERSION, sha256, settings]))
      .update(list ?? '')
      .digest('hex');
    const earlier = recall(folder, key);
    if (earlier) return { name, preset, figures: earlier, error: null, resumed: true };

    const { dataset, made, warnings: problems } = read();
    // Every arm is judged by the same goals, however its seeds lie.
    const result = list
      ? checkSeedList(list, dataset, mergeInputs(settings, { postImplant: { stage: 'pre-plan' } }))
      : planStructures(dataset, settings);
    const figures = summarizeCase(result, problems);
    writeFiles(
      folder,
      {
        ...(made && { 'rtstruct.dcm': made }),
        'rtplan.dcm': encodeRtPlan(result.plan, result.anatomy, { study: studyOf(dataset) }).bytes,
        'seeds.csv': seedsCsv(result.plan),
        'dvh.csv': dvhCsv(result),
        [RECORD]: JSON.stringify({ key, figures }),
      },
      { inputs: [path, seedList?.path ?? undefined] }
    );
    return { name, preset, figures, error: null, resumed: false };
  } catch (error) {
    const reason = messageOf(error) + withdrawPlan(folder, path);
    return { name, preset, figures: null, error: reason, resumed: false };
  }
}
