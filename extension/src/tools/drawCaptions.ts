import { fixed } from '@core/base';
import type { DoseField } from '@core/dose';
import { dot, type Vec2 } from '@core/geometry';
import { planeAt, type Template } from '@core/implant';
import { markup, ON_DARK, type Content } from '@core/report';
import type { Session } from '../service/Session';
import { cursors } from '../viewport/pointer';
import { imageProblem, isTransverse, piercing, sceneOf, type Scene } from '../viewport/scene';
import type { Viewport } from '../viewport/viewports';
import { COLD_COLOUR, STORED_DOSE_BAND } from './drawIsodose';
import { seedDot } from './drawSeeds';
import { drawWashKey } from './drawWash';
import { casedLine, label } from './svg';

const TEXT = '#ffffff';
const LINE_PIXELS = 16;
const LEGEND_ENTRY_PIXELS = 118;
/** Smaller viewports, such as the side views, have no room for a legend. */
const MIN_WIDTH_FOR_LEGEND = 375;
const MIN_HEIGHT_FOR_KEYS = 420;
/** Where OHIF's own corner texts stand, above the bottom edge. */
const CAPTION_PIXELS = 44;

type LegendEntry = [sign: Content, text: string];

export function legendEntries({ state, derived }: Session): LegendEntry[] {
  const { layers, isodosePercents } = state.view;
  const hasSeeds = derived.seeds.length > 0;
  if (!hasSeeds && !derived.storedDose) return [];
  const entries: LegendEntry[] = [];
  if (layers.isodose) {
    isodosePercents.forEach((percent, i) =>
      entries.push([
        casedLine('key', 'M0 0h22', ON_DARK.isodoses[i], 1.6),
        `${percent} %, ${fixed((percent * state.work.settings.prescriptionGy) / 100, 0)} Gy`,
      ])
    );
    if (derived.storedDose)
      entries.push([
        hasSeeds && markup`<path d="M0 0h22" stroke="#fff" ${STORED_DOSE_BAND}/>`,
        'Stored RT Dose',
      ]);
  }
  if (layers.cold)
    entries.push([
      markup`<rect y="-5" width="22" height="10" fill="${COLD_COLOUR}"/>`,
      'Under 100 %',
    ]);
  if (layers.seeds && hasSeeds)
    entries.push(
      [seedDot([14, 0], 5, true, 'key'), 'Seed on slice'],
      [seedDot([14, 0], 5, false, 'key'), 'Seed nearby']
    );
  return entries;
}

/** A strip along the bottom edge, where it covers neither the gland nor the grid's labels. */
function legend({ session, viewport: { element } }: Scene): Content {
  const entries = legendEntries(session);
  const { clientWidth, clientHeight } = element;
  if (!entries.length || clientWidth < MIN_WIDTH_FOR_LEGEND || clientHeight < MIN_HEIGHT_FOR_KEYS)
    return null;
  const lines = Math.ceil(entries.length / Math.floor((clientWidth - 20) / LEGEND_ENTRY_PIXELS));
  const perLine = Math.ceil(entries.length / lines);
  const [left, top] = [
    (clientWidth - perLine * LEGEND_ENTRY_PIXELS) / 2,
    clientHeight - lines * LINE_PIXELS - 4,
  ];
  const placed = entries.map(([sign, text], i) => {
    const [x, y] = [
      left + (i % perLine) * LEGEND_ENTRY_PIXELS,
      top + (Math.floor(i / perLine) + 0.6) * LINE_PIXELS,
    ];
    return markup`<g transform="translate(${x} ${y})">${sign}${label([27, 0], text, TEXT, 'start')}</g>`;
  });
  return markup`<g data-id="legend"><rect y="${top}" width="${clientWidth}" height="${clientHeight - top}" fill-opacity="0.8"/>${placed}</g>`;
}

function washKey({ session, viewport }: Scene): Content {
  return viewport.element.clientHeight >= MIN_HEIGHT_FOR_KEYS && drawWashKey(session);
}

/** How far a depth in the template's frame lies from its base plane. */
export function describeDepth(template: Template, z: number): string {
  const mm = template.basePlaneZMm - z;
  return `${fixed(Math.abs(mm), 1)} mm ${mm < -0.005 ? 'above' : 'from'} base`;
}

function depthCaption(scene: Scene): Content {
  const { template } = scene.session.derived;
  if (!template || !isTransverse(scene, template.frame)) return null;
  const z = dot(
    piercing(scene, template.frame, [template.middleXMm, template.firstRowYMm]),
    template.frame.z
  );
  const plane = planeAt(template, z);
  const isSeedPlane =
    Math.abs(plane - Math.round(plane)) * template.seedPitchMm <= scene.halfThicknessMm;
  const { clientWidth, clientHeight } = scene.viewport.element;
  const text = `${describeDepth(template, z)}${isSeedPlane ? '' : ', between seed planes'}`;
  return markup`<g data-id="depth">${label([clientWidth / 2, clientHeight - CAPTION_PIXELS - LINE_PIXELS], text, TEXT)}</g>`;
}

function cursorDose({ session: { state, derived }, viewport }: Scene): Content {
  const cursor = cursors.get(viewport);
  if (!cursor || !state.view.layers.cursorDose) return null;
  const describe = (field: DoseField | null, prefix: string): string[] => {
    const [doseGy] = field?.(Float64Array.from(viewport.canvasToWorld(cursor))) ?? [NaN];
    return Number.isNaN(doseGy)
      ? []
      : [
          `${prefix}${fixed(doseGy, 1)} Gy (${fixed((100 * doseGy) / state.work.settings.prescriptionGy, 0)} %)`,
        ];
  };
  const lines = [
    ...describe(derived.doseField, ''),
    ...describe(derived.storedDoseField, 'Stored: '),
  ];
  const onLeft = cursor[0] > viewport.element.clientWidth - 170;
  const at = (line: number): Vec2 => [
    cursor[0] + (onLeft ? -10 : 18),
    cursor[1] + 22 + line * LINE_PIXELS,
  ];
  return markup`<g data-id="cursor-dose">${lines.map((text, line) => label(at(line), text, TEXT, onLeft ? 'end' : 'start', 13))}</g>`;
}

/** The legend, the slice's depth and the dose under the cursor; or a word that nothing can be drawn. */
export function drawCaptions(session: Session, viewport: Viewport): Content {
  const scene = sceneOf(session, viewport);
  if (scene) return [legend(scene), washKey(scene), depthCaption(scene), cursorDose(scene)];
  return (
    imageProblem(session, viewport) &&
    label(
      [viewport.element.clientWidth / 2, 44],
      'No overlays on these images: the Seed Plan panel says why.',
      '#ffd27f',
      'middle',
      14
    )
  );
}
