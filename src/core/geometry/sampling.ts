import { sum } from 'd3-array';
import { pointsToPatient, toPatient } from './frame';
import { slabVolumeCc, solidContains, type Slab, type Solid } from './solid';
import { subtract, type Points, type Vec3 } from './vector';

/** Points in patient coordinates, each standing for a share of a volume. */
export interface VolumeSample {
  points: Points;
  weightsCc: Float64Array;
}

// Irrational steps of Roberts' low-discrepancy sequences, in one, two and three dimensions.
const R1 = 0.6180339887498949;
const R2 = [0.7548776662466927, 0.5698402909980532];
const R3 = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];
const MAX_TRIES_PER_POINT = 500;
/** Bounds the work on a thin sheet, whose pitch would otherwise be tiny. */
const MAX_ROWS = 500_000;

function fraction(index: number, step: number): number {
  const value = 0.5 + index * step;
  return value - Math.floor(value);
}

/** Points along x, from the first one given. */
type Run = Record<'x' | 'y' | 'z' | 'stepMm' | 'count', number>;

function writeRun(points: Points, next: number, { x, y, z, stepMm, count }: Run): number {
  for (let i = 0; i < count; i++) {
    points[next++] = x + i * stepMm;
    points[next++] = y;
    points[next++] = z;
  }
  return next;
}

/**
 * About `count` points on a lattice whose layers and rows are each shifted, so that it cannot
 * beat against the seeds' own lattice. The weights sum to the solid's volume.
 */
export function latticeSample(solid: Solid, count: number): VolumeSample {
  const [, height, length] = subtract(solid.box.max, solid.box.min);
  const pitchMm = Math.max(
    Math.cbrt((1000 * solid.volumeCc) / count),
    Math.sqrt((height * length) / MAX_ROWS)
  );
  let [layerIndex, rowIndex] = [0, 0];
  const runsBySlab = solid.slabs.map((slab): Run[] => {
    const { region, fromZ, toZ } = slab;
    const layers = Math.ceil((toZ - fromZ) / pitchMm);
    const stepMm = Math.sqrt((pitchMm * pitchMm * pitchMm * layers) / (toZ - fromZ));
    const runs: Run[] = [];
    for (let layer = 0; layer < layers; layer++) {
      const z = fromZ + ((layer + 0.5) * (toZ - fromZ)) / layers;
      for (
        let y = region.min[1] + fraction(layerIndex++, R2[0]) * stepMm;
        y < region.max[1];
        y += stepMm
      ) {
        const xs = region.crossingsAt(y);
        for (let k = 0; k < xs.length; k += 2) {
          const x = xs[k] + fraction(rowIndex++, R1) * stepMm;
          if (x < xs[k + 1])
            runs.push({ x, y, z, stepMm, count: Math.ceil((xs[k + 1] - x) / stepMm) });
        }
      }
    }
    return runs.length
      ? runs
      : [{ x: region.centroid[0], y: region.centroid[1], z: slab.z, stepMm, count: 1 }];
  });

  const counts = runsBySlab.map(runs => sum(runs, run => run.count));
  const weightsCc = new Float64Array(sum(counts));
  const points = new Float64Array(3 * weightsCc.length);
  let next = 0;
  runsBySlab.forEach((runs, s) => {
    weightsCc.fill(slabVolumeCc(solid.slabs[s]) / counts[s], next / 3, next / 3 + counts[s]);
    for (const run of runs) next = writeRun(points, next, run);
  });
  return { points: pointsToPatient(solid.frame, points), weightsCc };
}

/**
 * `count` evenly spread points of the solid that pass `accept`, which sees local coordinates.
 * Fewer come back where almost none pass.
 */
export function quasiRandomPoints(
  solid: Solid,
  count: number,
  accept: (local: Vec3) => boolean = () => true
): Points {
  const { min, max } = solid.box;
  const points = new Float64Array(3 * count);
  let found = 0;
  for (let i = 0; found < count && i < count * MAX_TRIES_PER_POINT; i++) {
    const local: Vec3 = [
      min[0] + fraction(i, R3[0]) * (max[0] - min[0]),
      min[1] + fraction(i, R3[1]) * (max[1] - min[1]),
      min[2] + fraction(i, R3[2]) * (max[2] - min[2]),
    ];
    if (solidContains(solid, local) && accept(local)) points.set(local, 3 * found++);
  }
  return pointsToPatient(solid.frame, points.slice(0, 3 * found));
}

function* edgesOf(
  solid: Solid
): Generator<{ slab: Slab; ring: Float64Array; i: number; j: number; areaMm2: number }> {
  for (const slab of solid.slabs) {
    for (const ring of slab.region.rings) {
      for (let i = 0; i < ring.length; i += 2) {
        const j = (i + 2) % ring.length;
        const dx = ring[j] - ring[i];
        const dy = ring[j + 1] - ring[i + 1];
        yield { slab, ring, i, j, areaMm2: Math.sqrt(dx * dx + dy * dy) * (slab.toZ - slab.fromZ) };
      }
    }
  }
}

/** `count` points at even steps along the contours themselves. */
export function contourPoints(solid: Solid, count: number): Points {
  let totalMm2 = 0;
  for (const edge of edgesOf(solid)) totalMm2 += edge.areaMm2;
  const points = new Float64Array(3 * count);
  let found = 0;
  let passedMm2 = 0;
  for (const { slab, ring, i, j, areaMm2 } of edgesOf(solid)) {
    for (; found < count; found++) {
      const t = (((found + 0.5) * totalMm2) / count - passedMm2) / areaMm2;
      if (!(t <= 1)) break;
      const local: Vec3 = [
        ring[i] + t * (ring[j] - ring[i]),
        ring[i + 1] + t * (ring[j + 1] - ring[i + 1]),
        slab.z,
      ];
      points.set(toPatient(solid.frame, local), 3 * found);
    }
    passedMm2 += areaMm2;
  }
  return points;
}

export function joinPoints(sets: Points[]): Points {
  const joined = new Float64Array(sets.reduce((sum, set) => sum + set.length, 0));
  let offset = 0;
  for (const set of sets) {
    joined.set(set, offset);
    offset += set.length;
  }
  return joined;
}
