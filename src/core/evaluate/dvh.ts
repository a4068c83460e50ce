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
  const [wholeCc] = dvh.cumulativeCc;
  return wholeCc > 0 ? 100 * (volumeCcAbove(dvh, doseGy) / wholeCc) : 0;
}

/** The least dose in the hottest `volumeCc`. Of no volume it is the greatest dose, and of the whole the least. */
export function doseToHottest({ binGy, cumulativeCc }: Dvh, volumeCc: number): number {
  // 100 % of a volume can round to more than that volume.
  const wantedCc = Math.min(volumeCc, cumulativeCc[0]);
  let bin = 0;
  while (cumulativeCc[bin + 1] > 0 && cumulativeCc[bin + 1] >= wantedCc) bin++;
  const inBinCc = cumulativeCc[bin] - cumulativeCc[bin + 1];
  return binGy * (bin + (inBinCc > 0 ? (cumulativeCc[bin] - wantedCc) / inBinCc : 0));
}

export function doseToHottestPercent(dvh: Dvh, percent: number): number {
  return doseToHottest(dvh, (dvh.cumulativeCc[0] * percent) / 100);
}

/** By the id of each structure. */
export type Dvhs = Map<string, Dvh>;
