import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, VERSION } from '@core/base';
import { encodeRtPlan } from '@core/rt';
import { studyOf } from '@core/dicom';
import { needleCountOf, seedsOf } from '@core/implant';
import type { CaseFigures, CaseOutcome } from '@core/report';
import type { Settings } from '@core/settings';
import { planStructures } from '@core/workflow';
import { removePlan, writeFiles } from '../../files/write';
import type { Case } from './cases';
import { structuresOfCase } from './caseStructures';

export interface Job extends Case {
  settings: Settings;
  outFolder: string;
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

export function planCase({ name, path, settings, outFolder }: Job): JobResult {
  const { preset } = settings;
  const folder = join(outFolder, preset, name);
  try {
    const { sha256, read } = structuresOfCase({ name, path });
    const key = createHash('sha256')
      .update(JSON.stringify([VERSION, sha256, settings]))
      .digest('hex');
    const earlier = recall(folder, key);
    if (earlier) return { name, preset, figures: earlier, error: null, resumed: true };

    const { dataset, made, warnings: problems } = read();
    const {
      plan,
      anatomy,
      evaluation,
      verdict,
      displacement,
      optimizeSeconds = 0,
      warnings,
    } = planStructures(dataset, settings);
    const figures: CaseFigures = {
      seedCount: seedsOf(plan).length,
      needleCount: needleCountOf(plan) ?? 0,
      optimizeSeconds,
      displacedV100Percent: displacement?.v100Percent.mean ?? null,
      metrics: evaluation.metrics,
      verdict,
      indices: evaluation.indices.map(({ id, label, unit, decimals, value }) => ({
        id,
        label,
        unit,
        decimals,
        value,
      })),
      warnings: [...problems, ...warnings],
    };
    writeFiles(
      folder,
      {
        ...(made && { 'rtstruct.dcm': made }),
        'rtplan.dcm': encodeRtPlan(plan, anatomy, { study: studyOf(dataset) }).bytes,
        [RECORD]: JSON.stringify({ key, figures }),
      },
      { inputs: [path] }
    );
    return { name, preset, figures, error: null, resumed: false };
  } catch (error) {
    const reason = messageOf(error) + withdrawPlan(folder, path);
    return { name, preset, figures: null, error: reason, resumed: false };
  }
}
