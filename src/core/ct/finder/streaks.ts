import { median, quantile, range } from 'd3-array';
import type { Vec3 } from '../../geometry';
import type { CtVolume } from '../ctStack';
import { detailOf, placeOf, type Detail } from './detail';

// Hip prostheses throw a dark band and fine streaks across the gland, all running from side to side.

/** A gland holds neither gas nor bone, so only streaks take a fifth of it this low, or spread it this far. */
const DARKEST_TISSUE_HU = -200;
const WIDEST_SPREAD_HU = 200;
const FEWEST_SAMPLES = 30;
const SAMPLE_MM = 2;
/** Far longer than a seed, even one that lies along the streak. */
const STREAK_MM = 16;
const TISSUE_HU = 40;

export function hasStreaks(volume: CtVolume, isInTarget: (place: Vec3) => boolean): boolean {
  const { size, stepMm, hu } = volume;
  const [columns, rows] = [0, 1].map(axis =>
    range(0, size[axis], Math.ceil(SAMPLE_MM / stepMm[axis]))
  );
  const streaked = range(size[2]).filter(k => {
    const values = rows
      .flatMap(j => columns.map(i => (k * size[1] + j) * size[0] + i))
      .filter(voxel => isInTarget(placeOf(volume, voxel)))
      .map(voxel => hu[voxel]);
    const [low, high] = [0.2, 0.7].map(share => quantile(values, share) ?? 0);
    return (
      values.length >= FEWEST_SAMPLES && (low < DARKEST_TISSUE_HU || high - low > WIDEST_SPREAD_HU)
    );
  });
  return streaked.length * stepMm[2] >= 4;
}

/** Takes from each voxel the median of a line through it, from side to side. */
function withoutStreaks(volume: CtVolume): CtVolume {
  const { size, stepMm, frame, hu } = volume;
  const axis = Math.abs(frame.x[0]) >= Math.abs(frame.y[0]) ? 0 : 1;
  const [stride, length] = [axis ? size[0] : 1, size[axis]];
  const count = Math.min(length, 2 * Math.round(STREAK_MM / 2 / stepMm[axis]) + 1);
  const line = new Float32Array(count);
  const cleared = hu.map((value, voxel) => {
    const at = Math.floor(voxel / stride) % length;
    const first = Math.max(0, Math.min(length - count, at - (count >> 1))) - at;
    for (let i = 0; i < count; i++) line[i] = hu[voxel + (first + i) * stride];
    return value - line.sort()[count >> 1] + TISSUE_HU;
  });
  return { ...volume, hu: cleared };
}

/** What stands out of a scan once its streaks are taken away. What is left of them counts as noise. */
export function detailOfStreaked(volume: CtVolume, { isClipped }: Detail): Detail {
  const cleared = withoutStreaks(volume);
  const spreadHu = median(range(0, cleared.hu.length, 37), i =>
    Math.abs(cleared.hu[i] - TISSUE_HU)
  );
  const detail = detailOf(cleared);
  return { ...detail, isClipped, noiseHu: Math.max(detail.noiseHu, 1.4826 * (spreadHu ?? 0)) };
}
