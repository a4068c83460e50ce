import { extent, max, range } from 'd3-array';
import { glandOf, structureIn, type Anatomy } from '../anatomy';
import { fixed } from '../base';
import { boxAround, slabAt, toLocal, type Box } from '../geometry';
import { holeXY, planeZ, seedsOf, type Plan, type Template } from '../implant';

// Which planes the report shows, and how much of each.

const FREE_PLANE_STEP_MM = 5;
const WALL_SHOWN_MM = 8;

export interface SeedPlanes {
  /** From base to apex. */
  planes: { z: number; name: string }[];
  box: Box;
  /** A seed belongs to the plane that is this near. */
  reachMm: number;
}

/** With room for the labels of rows and columns. */
export function boxOfTemplate(template: Template): Box {
  const { columnLabels, rowLabels } = template;
  const corners = [
    holeXY(template, { column: -1.5, row: -1.5 }),
    holeXY(template, { column: columnLabels.length - 0.3, row: rowLabels.length + 0.2 }),
  ];
  return boxAround(corners.map(([x, y]) => [x, y, 0]));
}

/** The box, taken as far back as it needs to show the rectum's anterior wall at each of `depths`. */
export function withRectalWall(box: Box, anatomy: Anatomy, depths: number[]): Box {
  const rectum = structureIn(anatomy, 'rectum')?.solid;
  const wallY = (rectum && max(depths, z => slabAt(rectum, z)?.region.min[1])) ?? -Infinity;
  return { ...box, max: [box.max[0], Math.max(box.max[1], wallY + WALL_SHOWN_MM), box.max[2]] };
}

function planesOf(plan: Plan, { frame, target }: Anatomy): SeedPlanes['planes'] {
  if (plan.kind === 'template') {
    const { template, needles } = plan;
    const [first = 0, last = 0] = extent(needles.flatMap(needle => needle.planes));
    return range(first, last + 1).map(plane => ({
      z: planeZ(template, plane),
      name: `${fixed(plane * template.seedPitchMm, 1)} mm from base`,
    }));
  }
  const seedZs = seedsOf(plan).map(seed => toLocal(frame, seed.positionMm)[2]);
  // In step with a contoured slice, so that the planes fall on images where the spacing allows.
  const sliceZ = target.solid.slabs[0].z;
  const steps = new Set(seedZs.map(z => Math.ceil((z - sliceZ) / FREE_PLANE_STEP_MM - 0.5)));
  const planes = [...steps].sort((a, b) => b - a).map(step => sliceZ + step * FREE_PLANE_STEP_MM);
  return planes.map(z => ({ z, name: `z = ${fixed(z, 1)} ± ${FREE_PLANE_STEP_MM / 2} mm` }));
}

export function layOutPlanes(plan: Plan, anatomy: Anatomy): SeedPlanes {
  const planes = planesOf(plan, anatomy);
  const gland = glandOf(anatomy).solid.box;
  const template = plan.kind === 'template' ? plan.template : null;
  const box = template ? boxOfTemplate(template) : boxAround([gland.min, gland.max], 12);
  return {
    planes,
    box: withRectalWall(
      box,
      anatomy,
      planes.map(({ z }) => z)
    ),
    reachMm: (template?.seedPitchMm ?? FREE_PLANE_STEP_MM) / 2,
  };
}
