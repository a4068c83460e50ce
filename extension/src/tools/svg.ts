import type { Vec2 } from '@core/geometry';
import { markup, type Content, type LineStyle, type Markup } from '@core/report';
import type { Slice } from '../viewport/scene';

/** A line on a dark casing, so that it reads on bright speckle as well as on black. */
export function casedLine(
  id: string,
  path: string,
  { colour, dash }: LineStyle,
  width: number
): Markup | null {
  if (!path) return null;
  return markup`<g fill="none" stroke-linejoin="round" stroke-dasharray="${dash ?? 'none'}"><path class="sp-casing" d="${path}" stroke="#000" stroke-opacity="0.55" stroke-width="${width + 2}"/><path data-id="${id}" d="${path}" stroke="${colour}" stroke-width="${width}"/></g>`;
}

export function label(
  [x, y]: Vec2,
  text: string | number,
  colour: string,
  anchor: 'start' | 'middle' | 'end' = 'middle',
  size = 12
): Markup {
  return markup`<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" fill="${colour}" font-size="${size}" text-anchor="${anchor}" dominant-baseline="central" stroke="#000" stroke-width="3" paint-order="stroke">${text}</text>`;
}

const drawn = new WeakMap<Element, string>();

/** Rewrites an element's content only if it has changed. */
export function setMarkup(element: Element, content: Content): void {
  const { text } = markup`${content}`;
  if (drawn.get(element) !== text) element.innerHTML = text;
  drawn.set(element, text);
}

/**
 * Remembers, for each place on the screen, what was traced on its present plane. Zooming, panning
 * and moving the pointer then cost no tracing.
 */
export function tracedOnce<Inputs extends unknown[], Result>(
  trace: (slice: Slice, ...inputs: Inputs) => Result
): (slice: Slice, ...inputs: Inputs) => Result {
  const sessions = new WeakMap<Slice['session'], Map<string, { key: unknown[]; result: Result }>>();
  return (slice, ...inputs) => {
    const { session, id, plane } = slice;
    const latest = sessions.get(session) ?? new Map<string, { key: unknown[]; result: Result }>();
    sessions.set(session, latest);
    const key = [plane.z, ...plane.frame.z, ...inputs];
    const known = latest.get(id);
    if (known?.key.every((part, i) => part === key[i])) return known.result;
    const result = trace(slice, ...inputs);
    latest.set(id, { key, result });
    return result;
  };
}
