import type { Points, Vec3 } from '../geometry';

export interface Seed {
  /** The seed's centre, in patient coordinates. */
  positionMm: Vec3;
  /** A unit vector along the seed, in the direction of insertion. */
  axis: Vec3;
  strengthU: number;
}

/** Adds the seeds' total dose in Gy to `doseGy`, point by point. */
export type DoseEngine = (seeds: readonly Seed[], points: Points, doseGy: Float64Array) => void;

/** Dose in Gy at any points. NaN where it is not known. */
export type DoseField = (points: Points) => Float64Array;
