import { RESEARCH_NOTICE } from '@core/base';
import { describeApproval } from '@core/case';
import { formatShare, formatIndex, indexValue } from '@core/evaluate';
import {
  displacedCoverage,
  describeStructures,
  describeStructureSet,
  describeCounts,
  describeDifferences,
  describeDisplacement,
  describeStrengths,
  describeVerdict,
  displacementRows,
  notesOf,
  planJson,
  verdictOf,
  type PlanResult,
} from '@core/report';
import { afterImplant, STAGES } from '@core/implant';
import { seedModelOf } from '@core/settings';
import { postImplantText } from './postImplantText';
import { printable, printableJson, type Lines } from './terminal';

/** For several lines, give a list: a line break inside a text is printed as a space. */
export function say(lines: Lines): void {
  process.stdout.write(`${printable(lines)}\n`);
}

export function sayJson(json: string): void {
  process.stdout.write(`${printableJson(json).trimEnd()}\n`);
}

export function tell(lines: Lines): void {
  process.stderr.write(`${printable(lines)}\n`);
}

export function warn(text: string): void {
  tell(`Warning: ${text}`);
}

/** The lines of a table. */
export function columns(table: string[][]): string[] {
  const rows = table.map(row => row.map(printable));
  const widths = rows[0]?.map((_, i) => Math.max(...rows.map(row => row[i].length))) ?? [];
  return rows.map(row => `  ${row.map((cell, i) => cell.padEnd(widths[i])).join('  ')}`.trimEnd());
}

function resultText(result: PlanResult): Lines {
  const { plan, anatomy, evaluation, displacement, comparison } = result;
  const { settings } = plan;
  const organs = [
    ['Structure set', describeStructureSet(result)],
    ...describeStructures(anatomy, settings),
    ['Stage', STAGES[result.stage].name],
    ...(result.header ? [['Approval status', describeApproval(result.header)]] : []),
  ];
  const stored = (text: string): string[] => (comparison ? [text] : []);
  const rows = evaluation.indices.map(index => [
    index.label,
    formatIndex(index, index.value),
    formatShare(index, index.value, settings.prescriptionGy),
    ...stored(
      formatIndex(
        index,
        comparison ? indexValue(index, comparison.dvhs, settings.prescriptionGy) : null
      )
    ),
    index.goal,
    verdictOf(index),
  ]);
  if (displacement && !afterImplant(plan))
    rows.splice(1, 0, [...displacedCoverage(displacement), '', ...stored(''), '', '']);
  const sections = [
    [
      `${describeCounts(plan)}: ${seedModelOf(settings).name}, ${describeStrengths(plan)}, ${settings.prescriptionGy} Gy, TG-43 ${settings.formalism}`,
      columns(organs),
    ],
    columns([['Index', 'Value', 'Of Rx', ...stored('RT Dose'), 'Goal', ''], ...rows]),
    describeVerdict(result),
    comparison && describeDifferences(comparison),
    ...(result.postImplant ? postImplantText(result.postImplant, evaluation, columns) : []),
    !result.postImplant &&
      displacement && [
        describeDisplacement(displacement, plan),
        columns([['Index', 'Mean', '5th–95th percentile'], ...displacementRows(displacement)]),
      ],
    [...notesOf(result), RESEARCH_NOTICE],
  ];
  return sections.flatMap(section => (section ? ['', section] : [])).slice(1);
}

export function printResult(result: PlanResult, json: boolean | undefined): void {
  if (json) sayJson(planJson(result));
  else say(resultText(result));
  result.warnings.forEach(warn);
}
