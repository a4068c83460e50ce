/** A cumulative dose-volume histogram. */
export interface Dvh {
  binGy: number;
  /** The volume that gets at least i · binGy. The first is the whole volume, the last zero. */
  cumulativeCc: Float64Array;
}

const FINEST_BIN_GY = 0.05;
const MAX_BINS = 100_000;

/** Points whose dose is NaN count as getting none, and those above `capGy` as getting that. */
export function computeDvh(
  doseGy: Float64Array,
  weightsCc: Float64Array,
  finestBinGy = FINEST_BIN_GY,
  capGy = Infinity
): Dvh {
  let maxGy = 0;
  for (let i = 0; i < doseGy.length; i++) if (doseGy[i] > maxGy) maxGy = doseGy[i];
  maxGy = Math.min(maxGy, capGy);
  const binGy = Math.max(finestBinGy, maxGy / MAX_BINS);
  const cumulativeCc = new Float64Array(Math.floor(maxGy / binGy) + 2);
  for (let i = 0; i < doseGy.length; i++)
    cumulativeCc[(Math.min(doseGy[i], maxGy) / binGy) | 0] += weightsCc[i];
  for (let bin = cumulativeCc.length - 2; bin >= 0; bin--)
    cumulativeCc[bin] += cumulativeCc[bin + 1];
  return { binGy, cumulativeCc };
}

export function volumeCcAbove({ binGy, cumulativeCc }: Dvh, doseGy: number): number {
  const bin = Math.floor(doseGy / binGy);
  if (bin + 1 >= cumulativeCc.length) return 0;
  return cumulativeCc[bin] + (doseGy / binGy - bin) * (cumulativeCc[bin + 1] - cumulativeCc[bin]);
}

export function percentAbove(dvh: Dvh, doseGy: number): number {
  return 100 * (volumeCcAbove(dvh, doseGy) / dvh.cumulativeCc[0]);
}

/** The least dose in the hottest `volumeCc`, which must not be more than the whole. */
export function doseToHottest({ binGy, cumulativeCc }: Dvh, volumeCc: number): number {
  let bin = 0;
  while (cumulativeCc[bin + 1] >= volumeCc) bin++;
  return (
    binGy * (bin + (cumulativeCc[bin] - volumeCc) / (cumulativeCc[bin] - cumulativeCc[bin + 1]))
  );
}

export function doseToHottestPercent(dvh: Dvh, percent: number): number {
  return doseToHottest(dvh, (dvh.cumulativeCc[0] * percent) / 100);
}

/** By the id of each structure. */
export type Dvhs = Map<string, Dvh>;
