import { least, sort } from 'd3-array';
import { LIMITS } from '../../base';
import { SEED_LENGTH_MM } from '../../dose';
import { addScaled, distance, subtract, type Vec3 } from '../../geometry';
import { peaksOf, placeOf } from './detail';
import { refine } from './refine';
import type { Placed, Scene } from './Scene';
import type { Rod } from './stamp';

const H = Math.SQRT1_2;
const ALONG_SCAN: Vec3 = [0, 0, 1];
const ACROSS_SCAN: Vec3[] = [
  [1, 0, 0],
  [H, H, 0],
  [0, 1, 0],
  [-H, H, 0],
];
const MOST_ROUNDS = 8;
/** A change must gain this share of a seed's image, so that the search ends. */
const WORTHWHILE = 0.003;

/** Puts `into` in the place of `out`, lets the neighbours settle, and keeps that only if it fits better. */
function attempt(scene: Scene, centre: Vec3, out: Placed[], into: Rod[]): boolean {
  const staying = scene.near(centre).filter(rod => !out.includes(rod));
  const before = scene.cost;
  const added = into.map(rod => scene.place(rod));
  scene.swap(out, added);
  const settled = refine(scene, [...staying, ...added]);
  if (scene.cost < before - WORTHWHILE * scene.seedEnergy) return true;
  scene.swap(settled, [...staying, ...out]);
  return false;
}

function costWith(scene: Scene, rod: Rod): number {
  const placed = [scene.place(rod)];
  scene.swap([], placed);
  const { cost } = scene;
  scene.swap(placed, []);
  return cost;
}

function addAt(scene: Scene, centre: Vec3): boolean {
  const rodAlong = (axis: Vec3): Rod => ({ centre, axis, weight: axis[2] ? 0.8 : 0.6 });
  const cost = (rod: Rod): number => costWith(scene, rod);
  const across = least(ACROSS_SCAN.map(rodAlong), cost) as Rod;
  return sort([rodAlong(ALONG_SCAN), across], cost).some(rod => attempt(scene, centre, [], [rod]));
}

/** Adds rods at the peaks of what is still unexplained, until no more are wanted. */
export function addRods(scene: Scene, leastHu: number, mayTry: (voxel: number) => boolean): void {
  const refused = new Set<number>();
  const { residual, detail } = scene;
  for (let round = 0, grew = true; grew && round < MOST_ROUNDS; round++) {
    grew = false;
    for (const voxel of peaksOf(detail, residual, leastHu)) {
      if (scene.rods.size >= LIMITS.seeds) return;
      if (refused.has(voxel) || residual[voxel] < leastHu || !mayTry(voxel)) continue;
      if (addAt(scene, placeOf(detail, voxel))) grew = true;
      else refused.add(voxel);
    }
  }
}

function halves({ centre, axis, weight }: Rod, direction: Vec3, apartMm: number): Rod[] {
  return [-0.5, 0.5].map(side => ({
    centre: addScaled(centre, direction, side * apartMm),
    axis,
    weight: Math.max(0.7, weight / 2),
  }));
}

/** A seed that lies between two slices shows faintly in both, and may have drawn a rod in each. */
function merge(scene: Scene, rod: Placed, other: Placed): boolean {
  if (distance(rod.centre, other.centre) > SEED_LENGTH_MM || rod.weight + other.weight > 1.5)
    return false;
  const centre = addScaled(rod.centre, subtract(other.centre, rod.centre), 0.5);
  return attempt(scene, centre, [rod, other], [{ centre, axis: other.axis, weight: 0.8 }]);
}

/** Gets out of a wrong count: a bright rod may be two, and a dim one may belong to its neighbours. */
export function recount(scene: Scene): void {
  for (const { centre } of sort(scene.rods, rod => rod.weight)) {
    const [rod, ...neighbours] = scene.near(centre);
    if (!rod) continue;
    const isSpare =
      neighbours.length > 0 &&
      (attempt(scene, centre, [rod], []) || merge(scene, rod, neighbours[0]));
    if (isSpare) continue;
    const isSplit =
      rod.weight > 1.15 &&
      [
        halves(rod, rod.axis, 3),
        halves(rod, ACROSS_SCAN[0], 1),
        halves(rod, ACROSS_SCAN[2], 1),
      ].some(pair => attempt(scene, centre, [rod], pair));
    if (isSplit) continue;
    // A rod that lies across two seeds hides that both run along the scan.
    const isTurned =
      Math.abs(rod.axis[2]) < 0.85 &&
      (attempt(scene, centre, [rod], [{ ...rod, axis: ALONG_SCAN }]) ||
        attempt(scene, centre, [rod], halves({ ...rod, axis: ALONG_SCAN }, rod.axis, 2)));
    if (!isTurned) refine(scene, scene.near(centre));
  }
}
