import { unparse } from 'papaparse';
import { round } from '../base';
import { seedsOf, type Plan } from '../implant';

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers stay numbers. */
export function toCsv(fields: string[], rows: (string | number | null)[][]): string {
  return `${unparse([fields, ...rows], { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\r\n`;
}

export function seedsCsv(plan: Plan): string {
  const rows = seedsOf(plan).map((seed, i) => [
    i + 1,
    seed.needle,
    seed.hole,
    seed.retractionMm,
    ...seed.positionMm.map(value => round(value, 3)),
    round(seed.strengthU, 6),
  ]);
  return toCsv(
    ['seed', 'needle', 'hole', 'retraction_mm', 'x_mm', 'y_mm', 'z_mm', 'strength_U'],
    rows
  );
}
