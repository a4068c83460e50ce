import { range } from 'd3-array';
import { createGaussian, round, type Random } from '../../base';
import type { Seed } from '../../dose';
import type { Vec3 } from '../../geometry';
import { addSeed, reconstructionFilter } from './metal';
import { pelvisAround, renderTissue } from './pelvis';
import type { Scan, Scanner } from './scanner';

const AROUND_GLAND_MM = { inPlane: 42, axial: 22 };
const DENSITY_SPREAD = 0.06;

/** A scan of a gland that lies at the origin and has these half-sides. */
export function scanOf(scanner: Scanner, [wide, , long]: Vec3): Scan {
  const slices = Math.ceil((long + AROUND_GLAND_MM.axial) / scanner.sliceMm);
  return {
    ...scanner,
    pixels: 2 * Math.ceil((wide + AROUND_GLAND_MM.inPlane) / scanner.pixelMm),
    planesZ: range(-slices, slices + 1).map(k => round(k * scanner.sliceMm, 4)),
  };
}

/** Each slice in Hounsfield units. */
export function renderCt(
  scan: Scan,
  gland: Vec3,
  seeds: readonly Seed[],
  random: Random
): Int16Array[] {
  const lumps = pelvisAround(gland, random);
  const slices = scan.planesZ.map(z => renderTissue(scan, z, lumps, random));
  const filter = reconstructionFilter(scan);
  const gaussian = createGaussian(random);
  for (const seed of seeds) addSeed(slices, scan, filter, seed, 1 + DENSITY_SPREAD * gaussian());
  return slices.map(
    hu =>
      new Int16Array(hu.map(value => Math.round(Math.min(scan.ceilingHu, Math.max(-1024, value)))))
  );
}
