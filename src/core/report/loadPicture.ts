import { range, sum } from 'd3-array';
import { round } from '../base';
import type { LoadPart } from '../implant';
import { markup, type Content } from './markup';
import { drawing, type Drawing } from './parts';

// Loads are drawn in millimetres, tip to the left.

/** The stretch of a needle's length that a column of pictures shows. */
export type Stretch = [fromMm: number, toMm: number];

/** What fits beside the other columns on A4. A longer stretch is shrunk, with its ruler. */
const WIDEST_MM = 66;
const EDGE_MM = 3;

function atTrueSize(
  [fromMm, toMm]: Stretch,
  heightMm: number,
  label: string,
  content: Content
): Drawing {
  const widthMm = round(toMm - fromMm + 2 * EDGE_MM, 3);
  const scale = Math.min(1, WIDEST_MM / widthMm);
  const svg = markup`<svg class="load" role="img" aria-label="${label}" width="${round(scale * widthMm, 3)}mm" height="${round(scale * heightMm, 3)}mm" viewBox="${fromMm - EDGE_MM} 0 ${widthMm} ${heightMm}" font-size="2.2" text-anchor="middle">${content}</svg>`;
  return { ...drawing(svg), widthMm: scale * widthMm };
}

export function lengthOfLoad(load: LoadPart[]): number {
  return round(
    sum(load, part => part.lengthMm),
    3
  );
}

/** `tipMm` is where the first seed begins. */
export function loadPicture(load: LoadPart[], tipMm: number, stretch: Stretch): Drawing {
  const shapes = load.map(({ kind, lengthMm }, i) => {
    const x = round(tipMm + lengthOfLoad(load.slice(0, i)), 3);
    if (kind === 'gap') return null;
    return kind === 'seed'
      ? markup`<rect class="seed" x="${x}" y="0.3" width="${lengthMm}" height="3" rx="1"/>`
      : markup`<rect class="spacer" x="${x}" y="0.5" width="${lengthMm}" height="2.6" fill="none" stroke="#111" stroke-width="0.15"/>${lengthMm >= 3.5 && markup`<text x="${x + lengthMm / 2}" y="2.6">${lengthMm}</text>`}`;
  });
  const words = load
    .filter(part => part.kind !== 'gap')
    .map(({ kind, lengthMm }) => (kind === 'seed' ? kind : `${lengthMm} mm spacer`));
  return atTrueSize(stretch, 3.6, words.join(', '), shapes);
}

export function ruler(stretch: Stretch): Drawing {
  const ticks = range(5 * Math.ceil(stretch[0] / 5), stretch[1] + 0.01, 5);
  return atTrueSize(stretch, 4.2, 'Ruler in mm', [
    markup`<path d="${ticks.map(mm => `M${mm} 4.2V${mm % 10 ? 3.4 : 2.7}`).join('')}" stroke="#111" stroke-width="0.15"/>`,
    ticks
      .filter(mm => mm % 10 === 0)
      .map(mm => markup`<text x="${mm}" y="2.1" font-weight="normal">${mm}</text>`),
  ]);
}
