import {
  type Dvhs,
  doseToHottest,
  doseToHottestPercent,
  percentAbove,
  volumeCcAbove,
  type Dvh,
} from './dvh';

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
  /** The target with its margin. */
  grownTarget: TargetMetrics | null;
  urethra: UrethraMetrics | null;
  rectum: RectumMetrics | null;
}

export const PARTS = ['target', 'grownTarget', 'urethra', 'rectum'] as const;
export type Part = (typeof PARTS)[number];

export function metricsOf(dvhs: Dvhs, prescriptionGy: number): Metrics {
  const [target, grownTarget, urethra, rectum] = ['target', 'ptv', 'urethra', 'rectum'].map(
    id => dvhs.get(id) ?? null
  );
  const v = (dvh: Dvh, percent: number): number =>
    percentAbove(dvh, (prescriptionGy * percent) / 100);
  const dCc = (dvh: Dvh, volumeCc: number): number | null =>
    volumeCc <= dvh.cumulativeCc[0] ? doseToHottest(dvh, volumeCc) : null;
  const ofTarget = (dvh: Dvh): TargetMetrics => ({
    volumeCc: dvh.cumulativeCc[0],
    v100Percent: v(dvh, 100),
    v150Percent: v(dvh, 150),
    v200Percent: v(dvh, 200),
    d90Gy: doseToHottestPercent(dvh, 90),
    dnr: v(dvh, 100) > 0 ? v(dvh, 150) / v(dvh, 100) : null,
  });
  return {
    target: ofTarget(target as Dvh),
    grownTarget: grownTarget && ofTarget(grownTarget),
    urethra: urethra && {
      volumeCc: urethra.cumulativeCc[0],
      v140Percent: v(urethra, 140),
      v150Percent: v(urethra, 150),
      v160Percent: v(urethra, 160),
      v200Percent: v(urethra, 200),
      d10Gy: doseToHottestPercent(urethra, 10),
      d30Gy: doseToHottestPercent(urethra, 30),
    },
    rectum: rectum && {
      volumeCc: rectum.cumulativeCc[0],
      v100Cc: volumeCcAbove(rectum, prescriptionGy),
      d2ccGy: dCc(rectum, 2),
      d01ccGy: dCc(rectum, 0.1),
    },
  };
}
