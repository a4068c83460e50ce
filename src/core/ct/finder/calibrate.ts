import { least, median, range, sort, sum } from 'd3-array';
import { clamp } from '../../base';
import { SEED_LENGTH_MM } from '../../dose';
import { addScaled, distance, subtract } from '../../geometry';
import { placeOf, voxelAt, voxelsNear, type Detail } from './detail';
import { peakOf } from './evidence';
import { refine } from './refine';
import type { Placed, Scene } from './Scene';
import type { Look } from './stamp';

const SAMPLE_SEEDS = 20;
const LEAST_LONE_SEEDS = 6;
const RANGES = {
  xBlurMm: [0.2, 1.5],
  yBlurMm: [0.2, 1.5],
  zBlurMm: [0.25, 2.5],
  lengthMm: [1.5, SEED_LENGTH_MM],
  mass: [0, Infinity],
} as const;

/** A first guess, from the width and brightness of the peaks in their own slices. */
export function roughLook(detail: Detail, peaks: number[]): Look {
  const { excess, stepMm } = detail;
  const pixelMm2 = stepMm[0] * stepMm[1];
  const spots = peaks.map(peak => {
    const values = voxelsNear(detail, placeOf(detail, peak), [2, 2, 0]).map(i => excess[i]);
    const perMm = pixelMm2 * sum(values, value => (value > 0.05 * excess[peak] ? value : 0));
    return { perMm, varianceMm2: perMm / (2 * Math.PI * excess[peak]) };
  });
  const varianceMm2 = median(spots, spot => spot.varianceMm2) ?? 0;
  const blurMm = Math.sqrt(Math.max(0.09, varianceMm2 - pixelMm2 / 6));
  return {
    lengthMm: 4,
    xBlurMm: blurMm,
    yBlurMm: blurMm,
    zBlurMm: 0.25 * Math.max(stepMm[2], detail.thicknessMm, 1.5),
    mass: SEED_LENGTH_MM * (median(spots, spot => spot.perMm) ?? 0),
  };
}

/** Rods whose images run into one another. */
function clustersOf(scene: Scene, rods: Placed[]): Placed[][] {
  const { detail } = scene;
  const touch = (a: Placed, b: Placed): boolean =>
    distance(a.centre, b.centre) < 2 * SEED_LENGTH_MM &&
    [0.35, 0.5, 0.65].every(share => {
      const between = addScaled(a.centre, subtract(b.centre, a.centre), share);
      return detail.excess[voxelAt(detail, between)] > 0.25 * peakOf(scene, a);
    });
  const left = new Set(rods);
  const clusters: Placed[][] = [];
  for (const first of left) {
    const cluster = [first];
    left.delete(first);
    for (const member of cluster)
      for (const other of left) if (touch(member, other) && left.delete(other)) cluster.push(other);
    clusters.push(cluster);
  }
  return clusters;
}

/** The weight of which those of the clusters are most nearly whole multiples. */
function commonWeight(scene: Scene, clusters: Placed[][]): number {
  const weights = clusters.map(cluster => sum(cluster, rod => rod.weight / scene.usualWeight(rod)));
  const unevenness = (unit: number): number =>
    sum(weights, weight => (weight / unit - Math.max(1, Math.round(weight / unit))) ** 2);
  // The rods are about as many as the seeds, which rules out half the true weight.
  const perRod = sum(weights) / clusters.flat().length;
  const units = range(0.68, 1.25, 0.01).map(share => share * perRod);
  return least(units, unevenness) ?? 1;
}

function middleOf(rods: Placed[]): Placed[] {
  const spare = Math.floor(Math.max(rods.length / 8, (rods.length - SAMPLE_SEEDS) / 2));
  return sort(rods, rod => rod.weight).slice(spare, rods.length - spare);
}

/** The look that best fits the plainest seeds of a scene. The scene is used up. */
export function measureLook(scene: Scene, isBright: (rod: Placed) => boolean): Look {
  const clusters = clustersOf(scene, [...scene.rods].filter(isBright));
  // The brightness of a seed that touches no other is surely that of one.
  const lone = clusters.filter(cluster => cluster.length === 1).flat();
  const isCrowded = lone.length < LEAST_LONE_SEEDS && clusters.length > lone.length;
  let rods = middleOf(isCrowded ? clusters.flat() : lone);
  const crowdedMass = isCrowded && scene.look.mass * commonWeight(scene, clusters);
  let { look } = scene;
  const redraw = (next: Look): boolean => {
    const before = scene.cost;
    const redrawn = rods.map(rod => scene.place(rod, next));
    scene.swap(rods, redrawn);
    if (scene.cost >= before) {
      scene.swap(redrawn, rods);
      return false;
    }
    [rods, look] = [redrawn, next];
    return true;
  };
  for (const factor of [1.15, 1.1, 1.06, 1.03]) {
    for (const key of Object.keys(RANGES) as (keyof Look)[]) {
      const scaled = (by: number): Look => ({
        ...look,
        [key]: clamp(look[key] * by, RANGES[key][0], RANGES[key][1]),
      });
      for (const by of [factor, 1 / factor]) for (let n = 0; n < 5 && redraw(scaled(by)); n++);
    }
    rods = rods.flatMap(rod => refine(scene, [rod], look));
  }
  const usual = median(rods, rod => rod.weight / scene.usualWeight(rod)) ?? 1;
  return { ...look, mass: crowdedMass || look.mass * usual };
}
