import { randomNormal } from 'd3-random';

/** Uniform on [0, 1). */
export type Random = () => number;

/** Mulberry32. Integer arithmetic alone, so a seed gives the same stream on every machine. */
export function createRandom(seed: number): Random {
  const state = Int32Array.of(seed);
  return () => {
    const counter = (state[0] = (state[0] + 0x6d2b79f5) | 0);
    let mixed = Math.imul(counter ^ (counter >>> 15), counter | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 4294967296;
  };
}

export function randomIndex(random: Random, length: number): number {
  return (random() * length) | 0;
}

/** Standard normal draws. */
export function createGaussian(random: Random): () => number {
  return randomNormal.source(random)(0, 1);
}
