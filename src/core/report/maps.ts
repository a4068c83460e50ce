import { glandOf, outlinedStructures, type Anatomy } from '../anatomy';
import { countOf, fixed } from '../base';
import { isodoseLines } from '../evaluate';
import {
  centreOf,
  crossSection,
  patientCornersOf,
  toLocal,
  type Box,
  type Outline,
  type Vec2,
  type Vec3,
} from '../geometry';
import {
  closedHoles,
  doseFieldOf,
  holesOf,
  holeXY,
  needleXY,
  onTemplate,
  seedsOf,
  type Plan,
  type Template,
  type TemplatePlan,
} from '../implant';
import type { Backdrop } from './backdrops';
import { pathOf } from './chart';
import { letterCaseOf } from './formParts';
import { markup, type Content, type Markup } from './markup';
import { colourOf, ON_DARK, ON_PAPER, type LineStyle, type Palette } from './palette';
import {
  bold,
  drawing,
  gallery,
  legendOf,
  paragraph,
  type Drawing,
  type Parts,
  type Picture,
} from './parts';
import { boxOfTemplate, layOutPlanes, withRectalWall } from './seedPlanes';

// Maps are drawn in millimetres, as seen from the feet: the patient's right is on the left.

export const ISODOSE_PERCENTS = [100, 150, 200];
/** A millimetre of the patient is under one on paper. */
const ISODOSE_STEP_MM = 1;
/** The palette's dashes are in pixels of a screen. */
const MM_PER_PIXEL = 0.3;
const BLACK: Picture = { columns: 1, rows: 1, greys: Uint8Array.of(0) };

function map(title: string, { min, max: far }: Box, content: Content): Drawing {
  return drawing(
    markup`<svg class="map" role="img" aria-label="${title}" viewBox="${min[0]} ${min[1]} ${far[0] - min[0]} ${far[1] - min[1]}" text-anchor="middle" font-size="2.6">${content}</svg>`
  );
}

function lines(
  { frame }: Anatomy,
  outlines: Outline[],
  { colour, dash }: LineStyle,
  widthMm: number
): Content {
  const path = outlines
    .map(outline =>
      pathOf(
        outline.map(point => toLocal(frame, point).slice(0, 2) as Vec2),
        true
      )
    )
    .join('');
  const dashMm = dash?.replace(/\d+/g, pixels => fixed(Number(pixels) * MM_PER_PIXEL, 1));
  return (
    path &&
    markup`<path d="${path}" fill="none" stroke="${colour}" stroke-width="${widthMm}" stroke-linejoin="round" stroke-dasharray="${dashMm ?? 'none'}"/>`
  );
}

function contoursAt(anatomy: Anatomy, z: number, palette: Palette): Content {
  const plane = { frame: anatomy.frame, z };
  return outlinedStructures(anatomy).map(structure =>
    lines(
      anatomy,
      crossSection(structure.solid, plane),
      { colour: colourOf(palette, anatomy.structures, structure) },
      0.45
    )
  );
}

function grid(template: Template, ink: string): Markup {
  const { columnLabels, rowLabels } = template;
  const label = (column: number, row: number, text: string): Markup => {
    const isSmall = letterCaseOf(template, column) === 'small';
    const [x, y] = holeXY(template, { column, row });
    return markup`<text x="${x}" y="${y + 0.9}" fill="${ink}" text-decoration="${isSmall ? 'underline' : 'none'}">${text}</text>`;
  };
  const dots = holesOf(template)
    .map(hole => `${pathOf([holeXY(template, hole)])}h0.01`)
    .join('');
  return markup`<path d="${dots}" stroke="#aaa" stroke-width="0.6" stroke-linecap="round"/>${columnLabels.map((text, column) => label(column, rowLabels.length - 0.3, text))}${rowLabels.map((text, row) => label(-1, row, text))}`;
}

/** The template with each needle's number, over the contours at mid-gland. */
export function templateMap(plan: TemplatePlan, anatomy: Anatomy): Drawing {
  const { template, settings } = plan;
  const blocked = closedHoles({ anatomy, template, settings }).map(hole => holeXY(template, hole));
  const needles = plan.needles.map(needle => {
    const [x, y] = needleXY(template, needle);
    return markup`<circle cx="${x}" cy="${y}" r="2.1" fill="#fff" stroke="#111" stroke-width="0.25"/><text x="${x}" y="${y + 0.9}" font-weight="bold">${needle.number}</text>`;
  });
  const z = centreOf(glandOf(anatomy).solid.box)[2];
  return map('Template map', withRectalWall(boxOfTemplate(template), anatomy, [z]), [
    grid(template, '#444'),
    contoursAt(anatomy, z, ON_PAPER),
    blocked.map(([x, y]) => markup`<text x="${x}" y="${y + 1.2}" font-size="4">×</text>`),
    needles,
  ]);
}

/** Over an image a seed is a ring with a dark edge, which shows on metal and leaves it in view. */
function seedMarks(seeds: Vec3[], isOnImage: boolean): Content {
  const circles = seeds.map(
    ([x, y]) => markup`<circle cx="${x.toFixed(2)}" cy="${y.toFixed(2)}" r="1"/>`
  );
  return isOnImage
    ? markup`<g fill="none"><g stroke="#000" stroke-width="0.8">${circles}</g><g stroke="#7dff5c" stroke-width="0.4">${circles}</g></g>`
    : circles;
}

function describeImages(backdrops: (Backdrop | null)[]): string {
  if (backdrops.length && !backdrops.some(Boolean))
    return ' No images of these planes were at hand.';
  return backdrops.some(backdrop => backdrop && describeBackdrop(backdrop))
    ? ' "Image +1.0" means that the nearest image lies 1.0 mm superior to the plane.'
    : '';
}

function describeBackdrop(backdrop: Backdrop | null): string {
  if (!backdrop) return '; no image';
  const { offsetMm } = backdrop;
  if (Math.abs(offsetMm) < 0.5) return '';
  return `; image ${offsetMm > 0 ? '+' : '−'}${fixed(Math.abs(offsetMm), 1)}`;
}

/** A map of each seed plane, with contours, seeds and isodose lines, over its image if it has one. */
export function planeMaps(
  plan: Plan,
  anatomy: Anatomy,
  backdrops: (Backdrop | null)[] = []
): Parts {
  const { frame } = anatomy;
  const { box, planes, reachMm } = layOutPlanes(plan, anatomy);
  const hasImages = backdrops.some(Boolean);
  const [palette, ink] = hasImages ? [ON_DARK, '#eee'] : [ON_PAPER, '#444'];
  const positions = seedsOf(plan).map(seed => seed.positionMm);
  const seeds = positions.map(position => toLocal(frame, position));
  const around = [...patientCornersOf(glandOf(anatomy).solid), ...positions];
  const template = onTemplate(plan)?.template;
  const background = template && grid(template, ink);
  const levelsGy = ISODOSE_PERCENTS.map(percent => (percent * plan.settings.prescriptionGy) / 100);
  const figures = planes.map(({ z, name }, p) => {
    const here = seeds.filter(seed => seed[2] - z <= reachMm && z - seed[2] < reachMm);
    const isodoses = isodoseLines(
      doseFieldOf(plan),
      { frame, z },
      around,
      levelsGy,
      ISODOSE_STEP_MM
    ).map((outlines, i) => lines(anatomy, outlines, palette.isodoses[i], 0.3));
    const drawn = map(name, box, [
      background,
      contoursAt(anatomy, z, palette),
      isodoses,
      seedMarks(here, hasImages),
    ]);
    const remark = hasImages && describeBackdrop(backdrops[p]);
    return [
      paragraph([bold(name), `, ${countOf(here.length, 'seed')}`, remark], 'caption'),
      hasImages ? { ...drawn, backdrop: backdrops[p]?.picture ?? BLACK } : drawn,
    ];
  });
  const key = [
    ...outlinedStructures(anatomy).map(structure => ({
      label: structure.label,
      colour: colourOf(palette, anatomy.structures, structure),
    })),
    ...ISODOSE_PERCENTS.map((percent, i) => ({
      label: `${percent} % (${fixed(levelsGy[i], 0)} Gy)`,
      ...palette.isodoses[i],
    })),
  ];
  return [
    paragraph(
      `Seen from the feet, with the patient's right on the left. Each ${hasImages ? 'green ring' : 'black dot'} is a seed.${describeImages(backdrops)}`,
      'small'
    ),
    legendOf(key, hasImages),
    gallery(figures),
  ];
}
