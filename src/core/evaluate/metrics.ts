import type { StructureRole } from '../anatomy';
import type { Dvhs } from './dvh';
import { REPORTED } from './indices';

export interface TargetMetrics {
  volumeCc: number;
  v100Percent: number;
  v150Percent: number;
  v200Percent: number;
  d90Gy: number;
  /** V150 / V100; null where V100 is zero. */
  dnr: number | null;
}

export interface UrethraMetrics {
  volumeCc: number;
  v140Percent: number;
  v150Percent: number;
  v160Percent: number;
  v200Percent: number;
  d10Gy: number;
  d30Gy: number;
}

export interface RectumMetrics {
  volumeCc: number;
  v100Cc: number;
  /** Null where less rectum than this is contoured. */
  d2ccGy: number | null;
  d01ccGy: number | null;
}

/** An organ that is absent is null. */
export interface Metrics {
  target: TargetMetrics;
  /** The drawn PTV, or the target with its margin. */
  ptv: TargetMetrics | null;
  /** Another name for `ptv`. */
  grownTarget: TargetMetrics | null;
  /** The whole gland, where the target is only a part of it. */
  gland: TargetMetrics | null;
  boost: TargetMetrics | null;
  urethra: UrethraMetrics | null;
  rectum: RectumMetrics | null;
}

export function computeMetrics(dvhs: Dvhs, prescriptionGy: number): Metrics {
  const figuresOf = (role: StructureRole): object | null => {
    const dvh = dvhs.get(role);
    if (!dvh) return null;
    const figures = REPORTED[role].map(({ key, measure }) => [key, measure(dvh, prescriptionGy)]);
    return { volumeCc: dvh.cumulativeCc[0], ...Object.fromEntries(figures) };
  };
  return {
    target: figuresOf('target'),
    ptv: figuresOf('ptv'),
    grownTarget: figuresOf('ptv'),
    gland: figuresOf('gland'),
    boost: figuresOf('boost'),
    urethra: figuresOf('urethra'),
    rectum: figuresOf('rectum'),
  } as Metrics;
}
