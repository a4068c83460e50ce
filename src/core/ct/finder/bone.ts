import type { Detail } from './detail';

const BONE_HU = 160;
const SMALLEST_BONE_CC = 1;
/** A cluster of seeds can be as large, but stands out of its surroundings far more. */
const MOST_MEAN_EXCESS_HU = 600;

/** 1 in large, dense bodies: bone, and contrast in the bladder. */
export function boneMask({ hu, excess, size, stepMm }: Detail): Uint8Array {
  const [mask, seen] = [new Uint8Array(hu.length), new Uint8Array(hu.length)];
  const strides = [1, size[0], size[0] * size[1]].flatMap(stride => [stride, -stride]);
  const voxelCc = (stepMm[0] * stepMm[1] * stepMm[2]) / 1000;
  for (let start = 0; start < hu.length; start++) {
    if (seen[start] || hu[start] < BONE_HU) continue;
    const body = [start];
    seen[start] = 1;
    let sum = 0;
    for (const voxel of body) {
      sum += excess[voxel];
      for (const stride of strides) {
        const next = voxel + stride;
        if (seen[next] || !(hu[next] >= BONE_HU)) continue;
        seen[next] = 1;
        body.push(next);
      }
    }
    if (body.length * voxelCc > SMALLEST_BONE_CC && sum / body.length < MOST_MEAN_EXCESS_HU)
      for (const voxel of body) mask[voxel] = 1;
  }
  return mask;
}
