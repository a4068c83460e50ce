import { readFileSync } from 'node:fs';
import { studyOf } from '@core/dicom';
import type { Replan } from '@core/evaluate';
import { REPLAN_HEADER, REPLAN_NOTE, replanRows } from '@core/report';
import { planFiles, readImplantedCsv, replanStoredPlan } from '@core/workflow';
import { writeFiles } from '../../files/write';
import { datasetsOf } from '../input';
import { withPdf } from '../pdfReport';
import { columns, printResult, say, tell, warn } from '../print';
import { chosenForPlan, openStoredPlan, readPlanInput } from '../storedPlan';
import type { Lines } from '../terminal';
import type { PlanFlags } from './plan';

export interface ReplanFlags extends PlanFlags {
  implanted: string;
  loadedOnly?: boolean;
  plan?: string;
}

function replanText(outcome: Replan): Lines {
  const changes = outcome.changes.map(({ needle, instruction }) => [String(needle), instruction]);
  const heading =
    outcome.advice === 'replan' ? 'What to do' : 'What the new plan would change; do not do this';
  return [
    ['', columns([REPLAN_HEADER, ...replanRows(outcome)]), REPLAN_NOTE],
    changes.length ? ['', columns([['Needle', heading], ...changes])] : [],
    ['', outcome.reason],
  ];
}

export async function replan(paths: string[], flags: ReplanFlags): Promise<void> {
  const { input, jsonPath } = readPlanInput(paths, flags);
  const {
    opened,
    structures: { dataset: structures, made },
  } = openStoredPlan(input, flags, jsonPath);
  const result = replanStoredPlan(opened, structures, {
    implanted: readImplantedCsv(readFileSync(flags.implanted), opened.plan),
    loadedOnly: flags.loadedOnly,
    chosen: chosenForPlan(flags, opened, input),
    others: datasetsOf(input),
  });
  result.warnings.unshift(...input.problems);
  const predecessor = opened.header.sopInstanceUid ? opened.header : null;
  const files = await withPdf(
    {
      ...(made && { 'rtstruct.dcm': made }),
      ...planFiles(result, studyOf(structures), predecessor),
    },
    { paths: paths.filter(path => path !== jsonPath), result, structures },
    flags
  );
  writeFiles(flags.out, files, { inputs: [...paths, flags.implanted], warn });
  printResult(result, flags.json);
  if (!flags.json) say(replanText(result.replan));
  tell(`Wrote ${Object.keys(files).join(', ')} to ${flags.out}`);
}
