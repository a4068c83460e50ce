import { mean, range, sort } from 'd3-array';
import { distance, type Vec3 } from '../geometry';

/** Two positions further apart than this are not the same seed. */
export const SAME_SEED_MM = 3;

/** Two sets of seeds, by their indices. */
export interface SeedMatch {
  pairs: { first: number; second: number; apartMm: number }[];
  onlyFirst: number[];
  onlySecond: number[];
  meanMm: number | null;
}

/** Pairs as many seeds as can be, one to one, and near ones before far ones. */
export function matchSeeds(first: Vec3[], second: Vec3[]): SeedMatch {
  const options = first.map((position, i) =>
    sort(
      second
        .map((other, j) => ({ first: i, second: j, apartMm: distance(position, other) }))
        .filter(pair => pair.apartMm <= SAME_SEED_MM),
      pair => pair.apartMm
    )
  );
  const bySecond = new Map<number, SeedMatch['pairs'][number]>();
  const paired = new Set<number>();
  for (const pair of sort(options.flat(), ({ apartMm }) => apartMm)) {
    if (paired.has(pair.first) || bySecond.has(pair.second)) continue;
    bySecond.set(pair.second, pair);
    paired.add(pair.first);
  }
  // Along a strand, the nearest pairs can leave both ends unpaired until all move up by one.
  const makeRoom = (i: number, tried: Set<number>): boolean =>
    options[i].some(pair => {
      if (tried.has(pair.second)) return false;
      const holder = bySecond.get(pair.second);
      if (holder && !makeRoom(holder.first, tried.add(pair.second))) return false;
      bySecond.set(pair.second, pair);
      return true;
    });
  const onlyFirst = range(first.length).filter(i => !paired.has(i) && !makeRoom(i, new Set()));
  const pairs = sort(bySecond.values(), pair => pair.first);
  return {
    pairs,
    onlyFirst,
    onlySecond: range(second.length).filter(j => !bySecond.has(j)),
    meanMm: mean(pairs, pair => pair.apartMm) ?? null,
  };
}
