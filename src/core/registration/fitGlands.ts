import { mean } from 'd3-array';
import { centroidOf } from '../anatomy';
import {
  cross,
  dot,
  magnitude,
  solveSymmetric,
  subtract,
  toPatient,
  type Solid,
  type Vec3,
} from '../geometry';
import {
  distanceToSurface,
  findNearest,
  traceSurface,
  type Surface,
  type SurfacePoint,
} from './surface';
import {
  chain,
  invert,
  moveDirection,
  movePoint,
  shiftBy,
  turnAbout,
  type Transform,
} from './transform';

const SAMPLE_POINTS = 500;
const GOLDEN_STEP = 0.6180339887498949;
const UNKNOWNS = 7;
const MAX_ROUNDS = 30;
const SETTLED_MM = 0.02;
/**
 * A turn of one radian costs as much as this misfit of every point. Both scans are of a man on his
 * back, so a gland that is too round to show a turn is not turned.
 */
const TURN_COST_MM = 1;
/** Turns an angle into a distance on the gland's surface. */
const GLAND_RADIUS_MM = 20;

function samplePoints({ points }: Surface): SurfacePoint[] {
  return Array.from(
    { length: SAMPLE_POINTS },
    (_, i) => points[Math.floor(((i * GOLDEN_STEP) % 1) * points.length)]
  );
}

export function patientCentreOf(solid: Solid): Vec3 {
  return toPatient(solid.frame, centroidOf(solid));
}

/** From each surface to the other, once `transform` has carried the moving gland to the fixed one. */
export function measureSurfaceDistance(moving: Solid, fixed: Solid, transform: Transform): number {
  const oneWay = (from: Solid, to: Solid, by: Transform): number =>
    mean(samplePoints(traceSurface(from)), ({ position }) =>
      distanceToSurface(traceSurface(to), movePoint(by, position))
    ) ?? NaN;
  return (oneWay(moving, fixed, transform) + oneWay(fixed, moving, invert(transform))) / 2;
}

/**
 * The rigid transform that lays the moving gland on the fixed one: iterative closest points, point to
 * plane (Chen and Medioni, 1992), matched both ways. It starts with the centres of volume together.
 */
export function fitGlands(moving: Solid, fixed: Solid): Transform {
  const [movingSurface, fixedSurface] = [traceSurface(moving), traceSurface(fixed)];
  const centre = patientCentreOf(fixed);
  let transform = shiftBy(subtract(centre, patientCentreOf(moving)));
  const turned = [0, 0, 0];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    // The normal equations for a small turn about the centre and a shift. The last unknown is
    // an even gap between the surfaces, so that a gland outlined more generously does not pull the fit.
    const [matrix, rightSide] = [new Float64Array(UNKNOWNS ** 2), new Float64Array(UNKNOWNS)];
    const addPair = (moved: Vec3, goal: Vec3, normal: Vec3): void => {
      const row = [...cross(subtract(moved, centre), normal), ...normal, 1];
      const gapMm = dot(subtract(goal, moved), normal);
      for (let i = 0; i < UNKNOWNS; i++) {
        rightSide[i] += row[i] * gapMm;
        for (let j = 0; j <= i; j++) matrix[UNKNOWNS * i + j] += row[i] * row[j];
      }
    };
    for (const { position } of samplePoints(movingSurface)) {
      const moved = movePoint(transform, position);
      const goal = findNearest(fixedSurface, moved);
      addPair(moved, goal.position, goal.normal);
    }
    const back = invert(transform);
    for (const { position } of samplePoints(fixedSurface)) {
      const match = findNearest(movingSurface, movePoint(back, position));
      addPair(
        movePoint(transform, match.position),
        position,
        moveDirection(transform, match.normal)
      );
    }
    const stiffness = 2 * SAMPLE_POINTS * TURN_COST_MM ** 2;
    for (let i = 0; i < 3; i++) {
      matrix[UNKNOWNS * i + i] += stiffness;
      rightSide[i] -= stiffness * turned[i];
    }
    const step = [...solveSymmetric(matrix, rightSide)];
    const [turn, shift] = [step.slice(0, 3) as Vec3, step.slice(3, 6) as Vec3];
    turn.forEach((radians, i) => (turned[i] += radians));
    transform = chain(transform, turnAbout(centre, turn), shiftBy(shift));
    if (magnitude(shift) + GLAND_RADIUS_MM * magnitude(turn) < SETTLED_MM) break;
  }
  return transform;
}
