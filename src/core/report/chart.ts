import { scaleLinear } from 'd3-scale';
import type { Vec2 } from '../geometry';
import { markup, type Markup } from './markup';
import type { LineStyle } from './palette';

export interface Series extends LineStyle {
  points: Vec2[];
  /** A line by default. Targets are dots large enough to click, each with its index. */
  shape?: 'dots' | 'targets' | 'area';
}

export interface Axis {
  label: string;
  domain: Vec2;
  /** Names for the positions 0, 1, 2 …, in place of numbers. */
  categories?: string[];
  /** A second scale for the x axis, along the top. */
  topTicks?: [value: number, text: string][];
}

export interface ChartSize {
  width: number;
  height: number;
}

const MARGIN = { left: 44, right: 10, top: 8, bottom: 32 };

export function pathOf(points: Vec2[], closed = false): string {
  return (
    points.map(([x, y], i) => `${i ? 'L' : 'M'}${x.toFixed(2)} ${y.toFixed(2)}`).join('') +
    (closed && points.length ? 'Z' : '')
  );
}

function layOut(
  { domain, categories }: Axis,
  range: Vec2,
  tickCount: number
): { place: (value: number) => number; ticks: [number, string][] } {
  const scale = scaleLinear(domain, range);
  if (categories) return { place: scale, ticks: categories.map((name, i) => [scale(i), name]) };
  const values = scale.ticks(tickCount);
  const shown = values.filter((_, i) => i % Math.ceil(values.length / (tickCount + 2)) === 0);
  return {
    place: scale,
    ticks: shown.map(value => [scale(value), String(value)]),
  };
}

/** An SVG chart. Axes take the colour of the text around it, so it suits both panel and paper. */
export function chart(
  title: string,
  { width, height }: ChartSize,
  xAxis: Axis,
  yAxis: Axis,
  series: Series[]
): Markup {
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const top = MARGIN.top + (xAxis.topTicks ? 5 : 0);
  const x = layOut(xAxis, [MARGIN.left, right], Math.round(width / 60));
  const y = layOut(yAxis, [bottom, top], Math.round(height / 40));
  const draw = ({ points, colour, dash, shape }: Series): Markup => {
    const placed = points.map(([a, b]): Vec2 => [x.place(a), y.place(b)]);
    if (shape === 'dots')
      return markup`<g fill="${colour}" fill-opacity="0.75">${placed.map(([cx, cy]) => markup`<circle cx="${cx.toFixed(1)}" cy="${cy.toFixed(1)}" r="2.5"/>`)}</g>`;
    if (shape === 'targets')
      return markup`<g fill="${colour}" stroke="transparent" stroke-width="10">${placed.map(([cx, cy], i) => markup`<circle data-index="${i}" cx="${cx}" cy="${cy}" r="4"/>`)}</g>`;
    if (shape === 'area')
      return markup`<path class="band" d="${pathOf(placed, true)}" fill="${colour}" fill-opacity="0.25"/>`;
    return markup`<path class="curve" d="${pathOf(placed)}" fill="none" stroke="${colour}" stroke-width="1.6" stroke-dasharray="${dash ?? 'none'}"/>`;
  };
  return markup`<svg class="chart" viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}" font-size="10" fill="currentColor">
<g stroke="currentColor" stroke-opacity="0.18">${x.ticks.map(([at]) => markup`<path d="M${at} ${top}V${bottom}"/>`)}${y.ticks.map(([at]) => markup`<path d="M${MARGIN.left} ${at}H${right}"/>`)}</g>
<g text-anchor="middle">${x.ticks.map(([at, text]) => markup`<text x="${at}" y="${bottom + 13}">${text}</text>`)}${xAxis.topTicks?.map(([value, text]) => markup`<text x="${x.place(value)}" y="${top - 4}">${text}</text>`)}
<text x="${(MARGIN.left + right) / 2}" y="${height - 4}">${xAxis.label}</text>
<text transform="translate(9 ${(top + bottom) / 2}) rotate(-90)">${yAxis.label}</text></g>
<g text-anchor="end">${y.ticks.map(([at, text]) => markup`<text x="${MARGIN.left - 4}" y="${at + 3.5}">${text}</text>`)}</g>
${series.map(draw)}</svg>`;
}

export function legend(entries: (LineStyle & { label: string })[]): Markup {
  const entry = ({ label, colour, dash }: (typeof entries)[number]): Markup =>
    markup`<span><svg width="22" height="8" aria-hidden="true"><path d="M0 4H22" stroke="${colour}" stroke-width="2" stroke-dasharray="${dash ?? 'none'}"/></svg> ${label}</span>`;
  return markup`<div class="legend">${entries.map(entry)}</div>`;
}
