import { greatest, max, min, sum } from 'd3-array';
import { voxelsNear } from './detail';
import { refine } from './refine';
import type { Placed, Scene } from './Scene';
import type { Look } from './stamp';

/** What the image says of one rod. */
export interface Evidence {
  /** Its brightest voxel, above the surroundings. */
  peakHu: number;
  /** Its summed brightness, where that of a usual seed at its tilt is 1. */
  weight: number;
  /** What is left unexplained around it, as a share of its own image. */
  misfit: number;
  /** How much better a ball explains it than a rod does, as a share of its image. */
  roundness: number;
}

const BALL_RADII_MM = [0.4, 0.7, 1, 1.4];

/** The brightest voxel in the core of a rod's image. */
export function peakVoxelOf({ detail }: Scene, { stamp }: Placed): number {
  const least = 0.6 * (max(stamp.values) ?? 0);
  const core = stamp.voxels.filter((_, i) => stamp.values[i] >= least);
  return greatest(core, voxel => detail.excess[voxel]) ?? 0;
}

export function peakOf(scene: Scene, rod: Placed): number {
  return Math.max(0, scene.detail.excess[peakVoxelOf(scene, rod)]);
}

/** `rivals` are lifted off first: a lump that takes several rods to explain is no seed. */
export function weighEvidence(scene: Scene, rod: Placed, rivals: Placed[]): Evidence {
  const { detail, look } = scene;
  const around = voxelsNear(detail, rod.centre, [3, 3, 3]);
  const unexplained = (): number => sum(around, voxel => scene.errorAt(voxel) ** 2);
  scene.swap(rivals, []);
  const [alone] = refine(scene, [rod]);
  const asRod = unexplained();
  const energy = scene.energyOf(alone);
  scene.swap([alone], []);
  const asBalls = BALL_RADII_MM.map(radius => {
    const ballLook: Look = {
      ...look,
      lengthMm: 0,
      xBlurMm: Math.hypot(look.xBlurMm, radius),
      yBlurMm: Math.hypot(look.yBlurMm, radius),
      zBlurMm: Math.hypot(look.zBlurMm, radius),
    };
    const start = [scene.place(alone, ballLook)];
    scene.swap([], start);
    const ball = refine(scene, start, ballLook);
    const left = unexplained();
    scene.swap(ball, []);
    return left;
  });
  scene.swap([], [rod, ...rivals]);
  return {
    peakHu: peakOf(scene, rod),
    weight: alone.weight / scene.usualWeight(alone),
    misfit: Math.max(0, asRod - around.length * detail.noiseHu ** 2) / energy,
    roundness: (asRod - (min(asBalls) ?? 0)) / energy,
  };
}
