import { rollups } from 'd3-array';
import { countOf, round } from '../base';
import {
  holeLabel,
  holeXY,
  isOnTemplate,
  type Hole,
  type LoadPart,
  type Template,
} from '../implant';
import { keepTogether, span, table, type Part, type Parts } from './parts';

// What the loading sheet and the order have in common.

export function signatures(...duties: string[]): Part {
  const rows = duties.map(duty => [duty, '', '', '']);
  return keepTogether(table(['', 'Name', 'Signature', 'Date and time'], rows, 'signatures'));
}

/** Such as "12 spacers (10 of 5.5 mm, 2 of 5 mm)". */
export function describeSpacers(parts: LoadPart[]): string {
  const spacers = parts.filter(part => part.kind === 'spacer');
  const kinds = rollups(
    spacers,
    alike => alike.length,
    part => part.lengthMm
  ).sort((a, b) => b[1] - a[1]);
  const lengths =
    kinds.length > 1
      ? ` (${kinds.map(([lengthMm, count]) => `${count} of ${lengthMm} mm`).join(', ')})`
      : kinds.map(([lengthMm]) => ` of ${lengthMm} mm`).join('');
  return countOf(spacers.length, 'spacer') + lengths;
}

/** Which of the two a column is, where another differs from it only by case. */
export function letterCaseOf(
  { columnLabels }: Template,
  column: number
): 'small' | 'capital' | null {
  const label = columnLabels[column] ?? '';
  if (!columnLabels.some(other => other !== label && other.toLowerCase() === label.toLowerCase()))
    return null;
  return label === label.toLowerCase() ? 'small' : 'capital';
}

/** How far a hole is from the midline, and on which side of the patient. */
export function describeSide(template: Template, hole: Hole): string {
  const leftMm = round(holeXY(template, hole)[0] - template.middleXMm, 1);
  return leftMm ? `${Math.abs(leftMm)} mm ${leftMm > 0 ? 'left' : 'right'}` : 'midline';
}

/** A hole three times over: its label, its letter's case in a word, and its distance from the midline. */
export function holeCells(template: Template, hole: Hole): [Parts, string] {
  const letterCase = isOnTemplate(template, hole) && letterCaseOf(template, hole.column);
  const word = letterCase && span('small', ` ${letterCase} ${template.columnLabels[hole.column]}`);
  const label = span(letterCase === 'small' ? 'hole lower' : 'hole', holeLabel(template, hole));
  return [[label, word], describeSide(template, hole)];
}
