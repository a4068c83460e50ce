import ttest from '@stdlib/stats-ttest';
import { deviation, max, mean, min } from 'd3-array';

export interface Summary {
  count: number;
  mean: number | null;
  /** The sample standard deviation. */
  sd: number | null;
  max: number | null;
  min: number | null;
}

export function summarize(values: (number | null)[]): Summary {
  const known = values.filter(value => value !== null);
  return {
    count: known.length,
    mean: mean(known) ?? null,
    sd: deviation(known) ?? null,
    max: max(known) ?? null,
    min: min(known) ?? null,
  };
}

/** The two-tailed p of a paired t test. Null with fewer than two pairs, or differences that never vary. */
export function pairedTTest(pairs: [number | null, number | null][]): number | null {
  const differences = pairs.flatMap(([a, b]) => (a === null || b === null ? [] : [a - b]));
  return deviation(differences) ? ttest(differences).pValue : null;
}

export const GLAND_SIZES = ['small', 'medium', 'large'] as const;

/** The paper's classes: under 25 cc, 25 to 40 cc, and over 40 cc. */
export function glandSize(volumeCc: number): (typeof GLAND_SIZES)[number] {
  return volumeCc < 25 ? 'small' : volumeCc <= 40 ? 'medium' : 'large';
}
