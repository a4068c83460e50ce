import { greatest, range } from 'd3-array';
import { structureToCover, type Anatomy } from '../anatomy';
import type { DoseField } from '../dose';
import {
  gridOn,
  gridPoints,
  insideMask,
  patientCornersOf,
  pointAt,
  toPatient,
  traceOutlines,
  traceRings,
  type Outline,
  type Plane,
  type PlaneGrid,
  type Solid,
  type Vec2,
  type Vec3,
} from '../geometry';

const STEP_MM = 0.5;
/** The usual lines lie within this of the seeds. The search widens for any that does not. */
const FIRST_MARGIN_MM = 7.5;
const LAST_MARGIN_MM = 120;

/** Where a stored grid ends, a traced ring runs along its edge. That part is no isodose line. */
function partsInKnownDose(ring: Vec2[], grid: PlaneGrid, doseGy: Float64Array): Outline[] {
  const parts: Outline[] = [[]];
  for (const point of ring) {
    const [columns, rows] = point.map((value, axis) => {
      const at = (value - grid.first[axis]) / grid.stepMm;
      return [Math.floor(at + 1e-6), Math.ceil(at - 1e-6)];
    });
    if (rows.some(j => columns.some(i => Number.isNaN(doseGy[j * grid.columns + i]))))
      parts.push([]);
    else parts[parts.length - 1].push(toPatient(grid.frame, [...point, grid.z]));
  }
  return parts.filter(part => part.length > 1);
}

/** The lines at each dose on a plane, looked for around the given points. A closed one ends where it began. */
export function isodoseLines(
  field: DoseField,
  plane: Plane,
  around: Vec3[],
  levelsGy: number[],
  stepMm = STEP_MM
): Outline[][] {
  for (let marginMm = FIRST_MARGIN_MM; ; marginMm *= 2) {
    const grid = gridOn(plane, around, marginMm, stepMm);
    const { columns, rows } = grid;
    const doseGy = field(gridPoints(grid));
    // A line that met the edge of the grid would be drawn along it, in the wrong place.
    const edge = [
      ...range(columns).flatMap(i => [i, doseGy.length - 1 - i]),
      ...range(rows).flatMap(j => [j * columns, (j + 1) * columns - 1]),
    ];
    const lowestGy = Math.min(...levelsGy);
    if (marginMm < LAST_MARGIN_MM && edge.some(i => doseGy[i] >= lowestGy)) continue;
    // Dose falls steeply near a seed; its logarithm is nearly straight between samples.
    const logDose = doseGy.map(dose => Math.log(dose > 1e-3 ? dose : 1e-3));
    return levelsGy.map(levelGy =>
      traceRings(grid, logDose, Math.log(levelGy)).flatMap(ring =>
        partsInKnownDose(ring, grid, doseGy)
      )
    );
  }
}

/** Outlines of the parts of a solid that get less than `doseGy` on a plane. */
export function coldOutlines(
  field: DoseField,
  plane: Plane,
  solid: Solid,
  doseGy: number,
  stepMm = STEP_MM / 2
): Outline[] {
  const grid = gridOn(plane, patientCornersOf(solid), 1, stepMm);
  const points = gridPoints(grid);
  const dose = field(points);
  return traceOutlines(
    grid,
    insideMask(solid, points).map((inside, i) => (inside && dose[i] < doseGy ? 1 : 0)),
    0.5
  );
}

/** A point on the target's slice that has the most area under `doseGy` or, if none has any, the lowest dose. */
export function coldestPoint(field: DoseField, anatomy: Anatomy, doseGy: number): Vec3 {
  const { frame, target } = anatomy;
  const solid = structureToCover(anatomy).solid;
  const slices = target.solid.slabs.map(({ z, region }) => {
    const points = gridPoints(gridOn({ frame, z }, patientCornersOf(solid), 0, STEP_MM));
    const inside = insideMask(solid, points);
    const slice = {
      coldCount: 0,
      lowestGy: Infinity,
      point: toPatient(frame, [...region.centroid, z]),
    };
    field(points).forEach((dose, i) => {
      if (!inside[i]) return;
      if (dose < doseGy) slice.coldCount++;
      if (dose < slice.lowestGy)
        Object.assign(slice, { lowestGy: dose, point: pointAt(points, i) });
    });
    return slice;
  });
  return (
    greatest(slices, (a, b) => a.coldCount - b.coldCount || b.lowestGy - a.lowestGy) ?? slices[0]
  ).point;
}
