import { group } from 'd3-array';
import { countOf, fixed } from '../base';
import { SEED_RADIUS_MM, type Seed } from '../dose';
import { distance } from '../geometry';

/** The sets of seeds that lie nearer to each other than real ones can. */
function heapsOf(seeds: Seed[]): Seed[][] {
  const spots = group(seeds, seed =>
    seeds.find(first => distance(first.positionMm, seed.positionMm) < SEED_RADIUS_MM)
  );
  return [...spots.values()].filter(heap => heap.length > 1);
}

/** What an export does to seeds that it stores twice, or whose place it does not know. */
export function coincidenceWarnings(seeds: Seed[]): string[] {
  const heaps = heapsOf(seeds);
  if (!heaps.length) return [];
  const { length: times, 0: first } = heaps[0];
  const heaped = heaps.flat().length;
  if (heaps.length > 1 && heaped === seeds.length && heaps.every(heap => heap.length === times))
    return [
      `Every seed stands ${times === 2 ? 'twice' : `${times} times`} on the same spot, so the dose is ${times === 2 ? 'doubled' : `${times} times too high`}: ${seeds.length} seeds on ${heaps.length} spots. Export the plan again.`,
    ];
  const place = `(${first.positionMm.map(mm => fixed(mm, 1)).join(', ')}) mm`;
  const spots =
    heaps.length > 1 ? `${countOf(heaps.length, 'spot')}, the first at` : 'one spot, at';
  return [
    `${heaped} seeds lie on ${spots} ${place}. Real seeds cannot, yet each was counted in the dose. Check whether they were stored twice or never placed.`,
  ];
}
