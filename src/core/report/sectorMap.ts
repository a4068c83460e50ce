import { fixed } from '../base';
import { LEVELS, type Sector } from '../evaluate';
import { markup, type Markup } from './markup';

const RADIUS = 50;
const PITCH = 112;
/** As on a transverse image, where the patient's left is on the right. */
const DIRECTIONS = { front: [0, -1], back: [0, 1], left: [1, 0], right: [-1, 0] } as const;
const SIDE_NAMES = { front: 'anterior', back: 'posterior', left: 'left', right: 'right' };
/** From the best covered down. Lightness alone tells them apart, on screen and on paper. */
const SHADES = [
  { from: 95, fill: '#f1f5f9', text: '#111' },
  { from: 85, fill: '#b5d3ee', text: '#111' },
  { from: 70, fill: '#5b9bd5', text: '#111' },
  { from: 0, fill: '#1c4f8f', text: '#fff' },
];

const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1);

function wedge({ level, side, v100Percent }: Sector): Markup {
  const [x, y] = DIRECTIONS[side];
  const shade = SHADES.find(({ from }) => Math.round(v100Percent ?? 100) >= from) ?? SHADES[0];
  const r = (RADIUS * Math.SQRT1_2).toFixed(1);
  const turn = (Math.atan2(y, x) * 180) / Math.PI;
  return markup`<g data-sector="${level} ${side}"><path d="M0 0L${r} -${r}A${RADIUS} ${RADIUS} 0 0 1 ${r} ${r}Z" transform="rotate(${turn})" fill="${shade.fill}" stroke="#555"/><text x="${31 * x}" y="${31 * y + 4.5}" font-size="13" fill="${shade.text}">${fixed(v100Percent, 0)}</text></g>`;
}

/** Each sector's V100, with the colder ones darker. */
export function sectorMap(sectors: Sector[]): Markup {
  const levels = LEVELS.map(
    (level, i) =>
      markup`<g transform="translate(${(i + 0.5) * PITCH + 2} 68)"><text y="-56">${capitalized(level)}</text>${sectors.filter(sector => sector.level === level).map(wedge)}<text x="-48" y="50">R</text><text x="48" y="50">L</text></g>`
  );
  return markup`<svg class="chart" viewBox="0 0 340 122" role="img" aria-label="V100 of each sector" font-size="11" text-anchor="middle" fill="currentColor">${levels}</svg>`;
}

export const SECTOR_NOTE =
  "V100 in %, anterior at the top; darker is colder. Each third of the target's length is cut along the diagonals through its centre.";

export const SECTOR_HEADER = ['Sector', 'Volume (cc)', 'V100 (%)', 'D90 (Gy)'];

export function sectorRows(sectors: Sector[]): string[][] {
  return sectors.map(({ level, side, volumeCc, v100Percent, d90Gy }) => [
    `${capitalized(level)}, ${SIDE_NAMES[side]}`,
    fixed(volumeCc, 2),
    fixed(v100Percent, 1),
    fixed(d90Gy, 1),
  ]);
}
