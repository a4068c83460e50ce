import { SEED_LENGTH_MM } from '@core/dose';
import { addScaled, dot, toPatient, type Vec2 } from '@core/geometry';
import {
  holeLabel,
  holeXY,
  isFixed,
  needleXY,
  seedZ,
  sameHole,
  type Needle,
  type PlacedSeed,
  type Template,
} from '@core/implant';
import { markup, type Content, type Markup } from '@core/report';
import { isTransverse, offPlaneMm, piercing, type Scene } from '../viewport/scene';
import { casedLine, label } from './svg';

/** Neither white nor black: on CT a seed is a white blob, on which white would look hollow and black filled. */
export const SEED_COLOUR = '#14c234';
export const NEEDLE_COLOUR = '#9ad0ff';
const SELECTED_COLOUR = '#ffe94d';
/** A seed within this distance of the slice, but not on it, is drawn hollow. */
const NEAR_MM = 3.75;
const NEEDLE_RING_MM = 1.7;
const NEEDLE_TAIL_MM = 25;

/** A seed on the slice is filled. One near it is an outline, through which the image shows. */
function painted(tag: 'circle' | 'rect', shape: Markup, isHere: boolean, id: string): Markup {
  return isHere
    ? markup`<${tag} data-id="${id}" ${shape} fill="${SEED_COLOUR}" stroke="#000" stroke-width="1"/>`
    : markup`<g fill="none"><${tag} ${shape} stroke="#000" stroke-opacity="0.6" stroke-width="2.4"/><${tag} data-id="${id}" ${shape} stroke="${SEED_COLOUR}" stroke-width="1.3"/></g>`;
}

export function seedDot([x, y]: Vec2, radius: number, isHere: boolean, id: string): Markup {
  const circle = markup`cx="${x.toFixed(2)}" cy="${y.toFixed(2)}" r="${radius.toFixed(1)}"`;
  return painted('circle', circle, isHere, id);
}

function drawSeed(scene: Scene, { positionMm, axis }: PlacedSeed): Content {
  const offMm = offPlaneMm(scene, positionMm);
  // A seed midway between two slices belongs to one of them only.
  const isHere = offMm > -scene.halfThicknessMm + 0.01 && offMm <= scene.halfThicknessMm + 0.01;
  if (!isHere && Math.abs(offMm) > Math.max(NEAR_MM, 2.1 * scene.halfThicknessMm)) return null;
  const id = isHere ? 'seed-here' : 'seed-near';
  const radius = Math.max(3, 0.95 * scene.pixelsPerMm);
  if (Math.abs(dot(axis, scene.plane.frame.z)) > 0.9)
    return seedDot(scene.toCanvas(positionMm), radius, isHere, id);
  const [[x1, y1], [x2, y2]] = [-0.5, 0.5].map(along =>
    scene.toCanvas(addScaled(positionMm, axis, along * SEED_LENGTH_MM))
  );
  const width = Math.max(5, scene.pixelsPerMm);
  const length = Math.max(width, Math.hypot(x2 - x1, y2 - y1));
  const turn = `translate(${(x1 + x2) / 2} ${(y1 + y2) / 2}) rotate(${(Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI})`;
  const capsule = markup`transform="${turn}" x="${-length / 2}" y="${-width / 2}" width="${length}" height="${width}" rx="${width / 2}"`;
  return painted('rect', capsule, isHere, id);
}

function drawNeedle(scene: Scene, template: Template, needle: Needle): Content {
  const {
    state: { view },
    derived,
  } = scene.session;
  const isSelected = view.selected !== null && sameHole(view.selected, needle);
  const colour = isSelected ? SELECTED_COLOUR : NEEDLE_COLOUR;
  const [shiftX, shiftY] =
    view.drag && sameHole(view.drag.needle ?? needle, needle) ? view.drag.byMm : [0, 0];
  const [x, y] = needleXY(template, needle);
  const tipZ = seedZ(template, needle, needle.planes[0]) + SEED_LENGTH_MM / 2;
  const text = `${needle.number}${derived.violations.some(violation => violation.needle === needle) ? ' !' : ''}`;
  const id = `needle-${holeLabel(template, needle)}`;

  if (!isTransverse(scene, template.frame)) {
    const tailZ = seedZ(template, needle, needle.planes[needle.planes.length - 1]) - NEEDLE_TAIL_MM;
    const [tip, tail] = [tipZ, tailZ].map(z => toPatient(template.frame, [x, y, z]));
    if (Math.abs(offPlaneMm(scene, tip)) > NEAR_MM) return null;
    return [
      casedLine(id, scene.pathOf([[tip, tail]], false), { colour }, isSelected ? 2.5 : 1),
      label(scene.toCanvas(addScaled(tip, template.frame.z, 2)), text, colour, 'middle', 11),
    ];
  }
  const centre = piercing(scene, template.frame, [x + shiftX, y + shiftY]);
  const [cx, cy] = scene.toCanvas(centre);
  const r = Math.max(6, NEEDLE_RING_MM * scene.pixelsPerMm);
  // Square when locked or implanted; dashed on slices beyond its tip.
  const shape = isFixed(needle)
    ? `M${cx - r} ${cy - r}h${2 * r}v${2 * r}h${-2 * r}Z`
    : `M${cx - r} ${cy}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  const tether = needle.offsetMm.some(Boolean)
    ? scene.pathOf([[piercing(scene, template.frame, holeXY(template, needle)), centre]], false)
    : '';
  return markup`<g data-selected="${String(isSelected)}">${[
    casedLine(
      id,
      shape + tether,
      { colour, dash: dot(centre, template.frame.z) > tipZ ? '2 4' : undefined },
      isSelected ? 3 : 1.2
    ),
    label([cx + 0.8 * r + 1, cy - 0.8 * r - 4], text, colour, 'start', 11),
  ]}</g>`;
}

export function drawSeeds(scene: Scene): Content {
  const {
    state: {
      view: { layers },
    },
    derived: { plan, seeds },
  } = scene.session;
  const template = plan && scene.session.derived.template;
  const byNearness = [...seeds].sort(
    (a, b) => Math.abs(offPlaneMm(scene, b.positionMm)) - Math.abs(offPlaneMm(scene, a.positionMm))
  );
  return [
    layers.needles &&
      template &&
      scene.session.derived.needles.map(needle => drawNeedle(scene, template, needle)),
    layers.seeds && byNearness.map(seed => drawSeed(scene, seed)),
  ];
}
