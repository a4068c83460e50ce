import { extent, range, sum } from 'd3-array';
import type { Anatomy } from '../anatomy';
import { countOf, fixed } from '../base';
import {
  holeLabel,
  isPositionGuessed,
  retractionMm,
  type Needle,
  type TemplatePlan,
} from '../implant';
import { templateMap } from './maps';
import { markup, table, type Markup } from './markup';

export const RETRACTION_CONVENTION =
  "Retraction is from the base plane to the centre of the needle's deepest seed.";
const CELL = 19;

function loadingPicture({ planes }: Needle, firstPlane: number, lastPlane: number): Markup {
  const places = range(planes[0], planes[planes.length - 1] + 1);
  const shapes = places.map(plane => {
    const x = (plane - firstPlane) * CELL + 1;
    return planes.includes(plane)
      ? markup`<rect x="${x}" y="1.5" width="${CELL - 2}" height="7" rx="3.5"/>`
      : markup`<rect x="${x + 0.5}" y="3" width="${CELL - 3}" height="4" fill="none" stroke="#111" stroke-width="0.7"/>`;
  });
  const words = places.map(plane => (planes.includes(plane) ? 'seed' : 'spacer')).join(', ');
  return markup`<svg width="${(lastPlane - firstPlane + 1) * CELL}" height="10" role="img" aria-label="${words}">${shapes}</svg>`;
}

export function describeOffset({ offsetMm: [left, back] }: Needle): string {
  const parts = [
    left && `${fixed(Math.abs(left), 1)} mm ${left > 0 ? 'left' : 'right'}`,
    back && `${fixed(Math.abs(back), 1)} mm ${back > 0 ? 'back' : 'forward'}`,
  ];
  return parts.filter(Boolean).join(', ');
}

export function loadingSheet(plan: TemplatePlan, anatomy: Anatomy): Markup {
  const { needles, settings, template } = plan;
  const [first = 0, last = 0] = extent(needles.flatMap(needle => needle.planes));
  const rows = needles.map((needle, i) => [
    i + 1,
    markup`<b>${holeLabel(template, needle)}</b>`,
    fixed(retractionMm(template, needle), 1),
    needle.planes.length,
    loadingPicture(needle, first, last),
    [needle.locked && 'locked', describeOffset(needle)].filter(Boolean).join('; '),
  ]);
  const seeds = sum(needles, needle => needle.planes.length);
  const spacers = sum(needles, ({ planes }) => planes[planes.length - 1] - planes[0] + 1) - seeds;
  return markup`${table(['Needle', 'Hole', 'Retraction (mm)', 'Seeds', 'Loading, tip first', 'Note'], rows)}
<p><b>${countOf(needles.length, 'needle')}, ${countOf(seeds, 'seed')}, ${countOf(spacers, 'spacer')}.</b> Filled: a seed of ${settings.strengthU} U. Open: a spacer. Places are ${template.seedPitchMm} mm apart. ${RETRACTION_CONVENTION}</p>
<div class="two keep"><div><h2>Template map</h2>${templateMap(plan, anatomy)}</div>
<div><h2>Template position</h2>${table(
    [],
    [
      ['Midline', `x = ${fixed(template.middleXMm, 1)} mm`],
      [`Row ${template.rowLabels[0]}`, `y = ${fixed(template.firstRowYMm, 1)} mm`],
      ['Base plane', `z = ${fixed(template.basePlaneZMm, 1)} mm`],
      [
        'Holes',
        `${template.columnLabels.length} × ${template.rowLabels.length}, ${template.spacingMm} mm apart`,
      ],
    ],
    'facts'
  )}
<p>${isPositionGuessed(settings) && markup`<b>The position is a guess from the gland's outline. It was not registered.</b> `}Seen from the feet, with the patient's right on the left and the contours at mid-gland. Numbers are needles; × is a blocked hole.</p></div></div>`;
}
