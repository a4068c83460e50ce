import { extent, max, range } from 'd3-array';
import { glandOf, outlinedStructures, structureIn, type Anatomy } from '../anatomy';
import { countOf, fixed } from '../base';
import { isodoseLines } from '../evaluate';
import {
  boxAround,
  centreOf,
  crossSection,
  patientCornersOf,
  slabAt,
  toLocal,
  type Box,
  type Outline,
  type Vec2,
} from '../geometry';
import {
  closedHoles,
  doseFieldOf,
  holesOf,
  holeXY,
  needleXY,
  planeZ,
  seedsOf,
  type Plan,
  type Template,
  type TemplatePlan,
  onTemplate,
} from '../implant';
import { legend, pathOf } from './chart';
import { markup, type Content, type Markup } from './markup';
import { colourOf, ON_PAPER, type LineStyle } from './palette';
import { letterCaseOf } from './formParts';

// Maps are drawn in millimetres, as seen from the feet: the patient's right is on the left.

export const ISODOSE_PERCENTS = [100, 150, 200];
/** A millimetre of the patient is under one on paper. */
const ISODOSE_STEP_MM = 1;
const FREE_PLANE_STEP_MM = 5;
const WALL_SHOWN_MM = 8;

function map(title: string, { min, max: far }: Box, content: Content): Markup {
  return markup`<svg class="map" role="img" aria-label="${title}" viewBox="${min[0]} ${min[1]} ${far[0] - min[0]} ${far[1] - min[1]}" text-anchor="middle" font-size="2.6">${content}</svg>`;
}

function lines(
  { frame }: Anatomy,
  outlines: Outline[],
  { colour, dash }: LineStyle,
  width: number
): Markup {
  const path = outlines
    .map(outline =>
      pathOf(
        outline.map(point => toLocal(frame, point).slice(0, 2) as Vec2),
        true
      )
    )
    .join('');
  return markup`<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-dasharray="${dash ?? 'none'}" vector-effect="non-scaling-stroke"/>`;
}

function contoursAt(anatomy: Anatomy, z: number): Content {
  const plane = { frame: anatomy.frame, z };
  return outlinedStructures(anatomy).map(structure =>
    lines(
      anatomy,
      crossSection(structure.solid, plane),
      { colour: colourOf(ON_PAPER, anatomy.structures, structure) },
      1.8
    )
  );
}

function grid(template: Template): { box: Box; drawing: Markup } {
  const { columnLabels, rowLabels } = template;
  const corners = [
    holeXY(template, { column: -1.5, row: -1.5 }),
    holeXY(template, { column: columnLabels.length - 0.3, row: rowLabels.length + 0.2 }),
  ];
  const label = (column: number, row: number, text: string): Markup => {
    const isSmall = letterCaseOf(template, column) === 'small';
    const [x, y] = holeXY(template, { column, row });
    return markup`<text x="${x}" y="${y + 0.9}" fill="#444" text-decoration="${isSmall ? 'underline' : 'none'}">${text}</text>`;
  };
  const dots = holesOf(template)
    .map(hole => `${pathOf([holeXY(template, hole)])}h0`)
    .join('');
  return {
    box: boxAround(corners.map(([x, y]) => [x, y, 0])),
    drawing: markup`<path d="${dots}" stroke="#aaa" stroke-width="0.6" stroke-linecap="round"/>${columnLabels.map((text, column) => label(column, rowLabels.length - 0.3, text))}${rowLabels.map((text, row) => label(-1, row, text))}`,
  };
}

/** The template with each needle's number, over the contours at mid-gland. */
export function templateMap(plan: TemplatePlan, anatomy: Anatomy): Markup {
  const { template, settings } = plan;
  const { box, drawing } = grid(template);
  const blocked = closedHoles({ anatomy, template, settings }).map(hole => holeXY(template, hole));
  const needles = plan.needles.map(needle => {
    const [x, y] = needleXY(template, needle);
    return markup`<circle cx="${x}" cy="${y}" r="2.1" fill="#fff" stroke="#111" stroke-width="0.25"/><text x="${x}" y="${y + 0.9}" font-weight="bold">${needle.number}</text>`;
  });
  const z = centreOf(glandOf(anatomy).solid.box)[2];
  return map('Template map', withRectalWall(box, anatomy, [z]), [
    drawing,
    contoursAt(anatomy, z),
    blocked.map(([x, y]) => markup`<text x="${x}" y="${y + 1.2}" font-size="4">×</text>`),
    needles,
  ]);
}

function planesOf(plan: Plan, seedZs: number[]): { z: number; name: string }[] {
  if (plan.kind === 'template') {
    const { template, needles } = plan;
    const [first = 0, last = 0] = extent(needles.flatMap(needle => needle.planes));
    return range(first, last + 1).map(plane => ({
      z: planeZ(template, plane),
      name: `${fixed(plane * template.seedPitchMm, 1)} mm from base`,
    }));
  }
  const [low = 0, high = 0] = extent(seedZs);
  const planes = range(high, low - FREE_PLANE_STEP_MM / 2, -FREE_PLANE_STEP_MM).filter(z =>
    seedZs.some(seedZ => Math.abs(seedZ - z) <= FREE_PLANE_STEP_MM / 2)
  );
  return planes.map(z => ({ z, name: `z = ${fixed(z, 1)} ± ${FREE_PLANE_STEP_MM / 2} mm` }));
}

/** The box, taken as far back as it needs to show the rectum's front wall at each of `depths`. */
function withRectalWall(box: Box, anatomy: Anatomy, depths: number[]): Box {
  const rectum = structureIn(anatomy, 'rectum')?.solid;
  const wallY = (rectum && max(depths, z => slabAt(rectum, z)?.region.min[1])) ?? -Infinity;
  return { ...box, max: [box.max[0], Math.max(box.max[1], wallY + WALL_SHOWN_MM), box.max[2]] };
}

/** A map of each seed plane, with contours, seeds and isodose lines. */
export function planeMaps(plan: Plan, anatomy: Anatomy): Markup {
  const { frame } = anatomy;
  const target = glandOf(anatomy);
  const seeds = seedsOf(plan).map(seed => toLocal(frame, seed.positionMm));
  const around = [...patientCornersOf(target.solid), ...seedsOf(plan).map(seed => seed.positionMm)];
  const template = onTemplate(plan)?.template;
  const background = template
    ? grid(template)
    : { box: boxAround([target.solid.box.min, target.solid.box.max], 12), drawing: null };
  const levelsGy = ISODOSE_PERCENTS.map(percent => (percent * plan.settings.prescriptionGy) / 100);
  const reachMm = (template?.seedPitchMm ?? FREE_PLANE_STEP_MM) / 2;
  const planes = planesOf(
    plan,
    seeds.map(seed => seed[2])
  );
  const box = withRectalWall(
    background.box,
    anatomy,
    planes.map(({ z }) => z)
  );
  const figures = planes.map(({ z, name }) => {
    const here = seeds.filter(seed => seed[2] - z <= reachMm && z - seed[2] < reachMm);
    const isodoses = isodoseLines(
      doseFieldOf(plan),
      { frame, z },
      around,
      levelsGy,
      ISODOSE_STEP_MM
    ).map((outlines, i) => lines(anatomy, outlines, ON_PAPER.isodoses[i], 1));
    const dots = here.map(
      ([x, y]) => markup`<circle cx="${x.toFixed(2)}" cy="${y.toFixed(2)}" r="1"/>`
    );
    return markup`<figure><figcaption><b>${name}</b>, ${countOf(here.length, 'seed')}</figcaption>${map(name, box, [background.drawing, contoursAt(anatomy, z), isodoses, dots])}</figure>`;
  });
  const key = legend([
    ...outlinedStructures(anatomy).map(structure => ({
      label: structure.label,
      colour: colourOf(ON_PAPER, anatomy.structures, structure),
    })),
    ...ISODOSE_PERCENTS.map((percent, i) => ({
      label: `${percent} % (${fixed(levelsGy[i], 0)} Gy)`,
      ...ON_PAPER.isodoses[i],
    })),
  ]);
  return markup`${key}<div class="three">${figures}</div>`;
}
