import { fixed, significant } from '../base';
import { seedsOf, type Plan } from '../implant';
import { paragraph, tableInHalves, type Parts } from './parts';

/** Every seed, numbered as in seeds.csv, in two columns. */
export function seedList(plan: Plan): Parts {
  const seeds = seedsOf(plan);
  const hasNeedles = seeds.some(seed => seed.needle !== null);
  const header = ['Seed', ...(hasNeedles ? ['Needle', 'Hole'] : []), 'x', 'y', 'z', 'U'];
  const rows = seeds.map(({ needle, hole, positionMm, strengthU }, i) => [
    i + 1,
    ...(hasNeedles ? [needle, hole] : []),
    ...positionMm.map(mm => fixed(mm, 1)),
    significant(strengthU, 4),
  ]);
  return [
    paragraph(
      "The centre of each seed in mm, in patient coordinates: x to the patient's left, y posterior and z to the head. U is its air-kerma strength.",
      'small'
    ),
    tableInHalves(header, rows, 'dense'),
  ];
}
