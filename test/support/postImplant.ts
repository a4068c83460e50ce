import { readFileSync } from 'node:fs';
import { parse } from 'papaparse';
import { matchSeeds } from '../../src/core/ct/matchSeeds';

export const positionsOf = ({ seeds }) => seeds.map(seed => seed.positionMm);

export const positionsIn = (csvPath: string) =>
  parse(readFileSync(csvPath, 'utf8'), {
    header: true,
    skipEmptyLines: true,
    dynamicTyping: true,
  }).data.map(row => [row.x_mm, row.y_mm, row.z_mm]);

/** How found seeds stand to the true ones, paired one to one within 3 mm. */
export function scoreOf(truth, found) {
  const { pairs, onlyFirst, onlySecond, meanMm } = matchSeeds(truth, found);
  return { paired: pairs.length, missed: onlyFirst.length, false: onlySecond.length, meanMm };
}
