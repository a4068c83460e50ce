import { least, median, minIndex, pairs, range, sort } from 'd3-array';
import { boxAround, type Box, type Vec3 } from '@core/geometry';

/** Which slices are shown together, and how much of each. Coordinates are in the anatomy's frame. */
export interface Sheet {
  box: Box;
  /** From base to apex. Each seed belongs to the nearest slice. */
  slices: { z: number; seeds: Vec3[] }[];
  /** Seeds that are too far from the gland to be shown. */
  farSeedCount: number;
}

const MARGIN_MM = 8;
const SEED_MARGIN_MM = 3;
const FARTHEST_SEED_MM = 25;
/** Thinner slices are passed over, or a CT would give a hundred. */
const FINEST_STEP_MM = 2;
const SAME_MM = 0.01;

/** The depths, carried on at their usual step until they span `from` to `to`. */
function extend(depths: number[], from: number, to: number, stepMm: number): number[] {
  const [first, last] = [depths[0], depths[depths.length - 1]];
  return [
    ...range(first - stepMm, from - stepMm, -stepMm).reverse(),
    ...depths,
    ...range(last + stepMm, to + stepMm, stepMm),
  ];
}

export function layOutSheet({
  gland,
  seeds,
  depths,
  anchorZ,
}: {
  /** The box of what is to be covered, from its first contour to its last. */
  gland: Box;
  seeds: Vec3[];
  /** Where there are slices. */
  depths: number[];
  /** Where slices are passed over, the one nearest to this stays. */
  anchorZ: number;
}): Sheet {
  const near = seeds.filter(seed =>
    seed.every(
      (mm, i) => mm > gland.min[i] - FARTHEST_SEED_MM && mm < gland.max[i] + FARTHEST_SEED_MM
    )
  );
  const reach = boxAround([gland.min, gland.max, ...near]);
  const [from, to] = [reach.min[2], reach.max[2]];
  const distinct = sort(depths).filter((z, i, all) => !i || z - all[i - 1] > SAME_MM);
  const stepMm = median(pairs(distinct, (a, b) => b - a)) ?? FINEST_STEP_MM;
  const stride = Math.ceil(FINEST_STEP_MM / stepMm - SAME_MM);
  const all = extend(distinct, from - stride * stepMm, to + stride * stepMm, stepMm);
  const anchor = minIndex(all, z => Math.abs(z - anchorZ));
  const kept = all.filter((_, i) => (i - anchor) % stride === 0);
  const nearest = (z: number): number => least(kept, other => Math.abs(other - z)) ?? z;
  const around = [
    boxAround([gland.min, gland.max], MARGIN_MM),
    boxAround([reach.min, reach.max], SEED_MARGIN_MM),
  ];
  const homes = near.map(seed => nearest(seed[2]));
  return {
    box: boxAround(around.flatMap(({ min, max }) => [min, max])),
    slices: kept
      .filter(z => z >= nearest(from) && z <= nearest(to))
      .reverse()
      .map(z => ({ z, seeds: near.filter((_, i) => homes[i] === z) })),
    farSeedCount: seeds.length - near.length,
  };
}

/** The number of columns, and the width, at which tiles of this shape are largest in a space. */
export function fitTiles(
  count: number,
  heightPerWidth: number,
  [width, height]: number[],
  { gap, narrowest }: { gap: number; narrowest: number }
): { columns: number; width: number } {
  const across = (columns: number): number => width / columns - gap;
  const widthAt = (columns: number): number =>
    Math.min(across(columns), (height / Math.ceil(count / columns) - gap) / heightPerWidth);
  const best = least(range(1, count + 1), columns => -widthAt(columns)) ?? 1;
  if (widthAt(best) >= narrowest) return { columns: best, width: Math.floor(widthAt(best)) };
  // They scroll instead, beside a bar.
  return { columns: Math.max(1, Math.floor((width - 12) / (narrowest + gap))), width: narrowest };
}
