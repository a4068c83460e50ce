import { cross, least, mean, median } from 'd3-array';
import { glandOf, type Anatomy } from '../anatomy';
import { fixed } from '../base';
import { centreOf, distance, distanceOutside, toLocal, toPatient, type Vec3 } from '../geometry';

// A list of numbers says nothing of its units or axes, so they are tested against the gland.

/** Further out than planners put a seed. */
export const FAR_MM = 12;
const MOSTLY = 0.8;
const NEARLY_ALL = 0.95;
/** No implant has half of its seeds within this of their centre. One in cm does. */
const CLUMP_MM = 3.5;
const FEWEST_TO_CLUMP = 8;

interface Slip {
  cause: string;
  correct(point: Vec3): Vec3;
}

function scaled(cause: string, [a, b, c]: Vec3): Slip {
  return { cause, correct: ([x, y, z]) => [a * x, b * y, c * z] };
}

// In both lists the likelier slip comes first.
const UNITS = [
  scaled('', [1, 1, 1]),
  scaled('the numbers are in cm, not mm', [10, 10, 10]),
  scaled('the numbers are in metres, not mm', [1000, 1000, 1000]),
];
const AXES: Slip[] = [
  scaled('', [1, 1, 1]),
  scaled(
    'the x and y axes are mirrored, as in the RAS coordinates of NIfTI and 3D Slicer',
    [-1, -1, 1]
  ),
  scaled('the z axis is mirrored', [1, 1, -1]),
  scaled('the y axis is mirrored', [1, -1, 1]),
  scaled('the x axis is mirrored', [-1, 1, 1]),
  scaled('the y and z axes are mirrored', [1, -1, -1]),
  scaled('the x and z axes are mirrored', [-1, 1, -1]),
  scaled('all three axes are mirrored', [-1, -1, -1]),
  { cause: 'x and y are swapped', correct: ([x, y, z]) => [y, x, z] },
  { cause: 'y and z are swapped', correct: ([x, y, z]) => [x, z, y] },
  { cause: 'x and z are swapped', correct: ([x, y, z]) => [z, y, x] },
];

export function measureOutsideMm(anatomy: Anatomy, point: Vec3): number {
  return distanceOutside(glandOf(anatomy).solid, toLocal(anatomy.frame, point));
}

function centreOfSeeds(points: Vec3[]): Vec3 {
  return [0, 1, 2].map(axis => mean(points, point => point[axis])) as Vec3;
}

function isClump(points: Vec3[]): boolean {
  const centre = centreOfSeeds(points);
  // Seeds that all stand on one spot are another fault, which the assessment names.
  const spreadMm = median(points, point => distance(point, centre)) ?? 0;
  return points.length >= FEWEST_TO_CLUMP && spreadMm > 0 && spreadMm < CLUMP_MM;
}

function measureFit(anatomy: Anatomy, points: Vec3[]): { nearShare: number; meanMm: number } {
  const outsideMm = points.map(point => measureOutsideMm(anatomy, point));
  return {
    nearShare: isClump(points) ? 0 : outsideMm.filter(mm => mm <= FAR_MM).length / points.length,
    meanMm: mean(outsideMm) ?? 0,
  };
}

/** The slip whose correction puts the seeds in the gland. */
function findSlip(anatomy: Anatomy, points: Vec3[]): string | undefined {
  const fitting = cross(UNITS, AXES, (unit, axes) => ({
    cause: [unit.cause, axes.cause].filter(Boolean).join(', and '),
    ...measureFit(
      anatomy,
      points.map(point => axes.correct(unit.correct(point)))
    ),
  })).filter(({ nearShare }) => nearShare >= NEARLY_ALL);
  // A gland is nearly symmetric, so fits that differ by a hair are left to their likelihood.
  return least(fitting, ({ meanMm }) => Math.round(meanMm))?.cause;
}

/** Why these cannot be the seeds of this gland, with the likely cause; null if they can. */
export function explainMisplacement(anatomy: Anatomy, points: Vec3[]): string | null {
  const { nearShare } = measureFit(anatomy, points);
  if (nearShare >= MOSTLY) return null;
  const slip = findSlip(anatomy, points);
  if (!slip && nearShare >= 0.5) return null;
  const gland = glandOf(anatomy);
  const show = (point: Vec3): string => `(${point.map(mm => fixed(mm, 1)).join(', ')})`;
  const fault = isClump(points)
    ? 'The seeds lie within a few mm of each other'
    : `${Math.round((1 - nearShare) * points.length)} of the ${points.length} seeds lie far from "${gland.name}"`;
  const cause =
    slip ??
    `${isClump(points) ? 'the numbers are not in mm, and ' : ''}they are measured from another origin, such as the template's, or belong to another patient: their centre is at ${show(centreOfSeeds(points))}, and the gland's at ${show(toPatient(anatomy.frame, centreOf(gland.solid.box)))}`;
  return `${fault}. Most likely ${cause}. Give DICOM patient coordinates in mm: x to the patient's left, y to posterior and z to the head.`;
}
