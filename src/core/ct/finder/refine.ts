import { clamp } from '../../base';
import { solveSymmetric, addScaled, normalize, type Vec3 } from '../../geometry';
import type { Placed, Scene } from './Scene';
import { PARAMETERS, tiltsOf, type Rod } from './stamp';

const MOST_STEPS = 12;
/** A step that gains less than this share of a seed's image is the last. */
const SETTLED = 3e-4;

/** The Gauss-Newton equations for moving these rods together. */
function normalEquations(scene: Scene, rods: Placed[]): [Float64Array, Float64Array] {
  const n = rods.length * PARAMETERS;
  const [matrix, gradient] = [new Float64Array(n * n), new Float64Array(n)];
  rods.forEach((rod, r) => {
    const { voxels, slopes } = rod.stamp;
    const row = r * PARAMETERS;
    for (let s = 0; s <= r; s++) {
      const other = rods[s].stamp;
      for (let i = 0, j = 0; i < voxels.length; i++) {
        while (other.voxels[j] < voxels[i]) j++;
        if (j >= other.voxels.length) break;
        if (other.voxels[j] !== voxels[i]) continue;
        const error = scene.errorAt(voxels[i]);
        if (error === 0 && scene.detail.isClipped[voxels[i]]) continue;
        for (let p = 0; p < PARAMETERS; p++) {
          const slope = slopes[i * PARAMETERS + p];
          if (s === r) gradient[row + p] += slope * error;
          for (let q = 0; q < PARAMETERS; q++)
            matrix[(row + p) * n + s * PARAMETERS + q] += slope * other.slopes[j * PARAMETERS + q];
        }
      }
    }
    const weight = row + PARAMETERS - 1;
    matrix[weight * n + weight] += scene.stiffnessOf(rod);
    gradient[weight] += scene.stiffnessOf(rod) * (scene.usualWeight(rod) - rod.weight);
  });
  return [matrix, gradient];
}

function moved({ centre, axis, weight }: Rod, step: Float64Array): Rod {
  const [u, v] = tiltsOf(axis);
  return {
    centre: centre.map((place, a) => place + clamp(step[a], -1, 1)) as Vec3,
    axis: normalize(addScaled(addScaled(axis, u, step[3]), v, step[4])),
    weight: Math.max(0.05, weight + step[5]),
  };
}

/** Moves, turns and weighs rods of the scene until they fit (Levenberg-Marquardt). Gives their successors. */
export function refine(scene: Scene, start: Placed[], look = scene.look): Placed[] {
  let rods = start;
  let damping = 0.02 * scene.seedEnergy;
  for (let steps = 0; steps < MOST_STEPS && rods.length; steps++) {
    const [matrix, gradient] = normalEquations(scene, rods);
    for (let i = 0; i < gradient.length; i++) matrix[i * gradient.length + i] += damping;
    const step = solveSymmetric(matrix, gradient);
    const next = rods.map((rod, r) => scene.place(moved(rod, step.subarray(r * PARAMETERS)), look));
    const before = scene.cost;
    scene.swap(rods, next);
    const gain = before - scene.cost;
    if (gain > 0) rods = next;
    else scene.swap(next, rods);
    if (Math.abs(gain) < SETTLED * scene.seedEnergy) break;
    damping *= gain > 0 ? 0.4 : 6;
  }
  return rods;
}
