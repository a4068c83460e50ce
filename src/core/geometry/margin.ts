import { gridOn, traceRings, type PlaneGrid } from './planeGrid';
import { Region } from './region';
import { createSolid, patientCornersOf, slabAt, type Slab, type Solid } from './solid';

const RASTER_MM = 0.3;
const END_LAYERS = 3;

type Layer = Omit<Slab, 'region'>;

function layersOf({ slabs, box }: Solid, marginMm: number): Layer[] {
  const thickness = marginMm / END_LAYERS;
  const endLayers = (startZ: number): Layer[] =>
    Array.from({ length: END_LAYERS }, (_, i) => ({
      z: startZ + (i + 0.5) * thickness,
      fromZ: startZ + i * thickness,
      toZ: startZ + (i + 1) * thickness,
    }));
  return [...endLayers(box.min[2] - marginMm), ...slabs, ...endLayers(box.max[2])];
}

function paintRow(
  mask: Uint8Array,
  grid: PlaneGrid,
  row: number,
  crossings: number[],
  widenMm: number,
  value: number
): void {
  for (let k = 0; k < crossings.length; k += 2) {
    const from = Math.ceil((crossings[k] - widenMm - grid.first[0]) / grid.stepMm);
    const to = Math.floor((crossings[k + 1] + widenMm - grid.first[0]) / grid.stepMm) + 1;
    if (to > 0)
      mask.fill(
        value,
        row * grid.columns + Math.max(0, from),
        row * grid.columns + Math.min(grid.columns, to)
      );
  }
}

/** Grows a solid by a margin in every direction but backwards, and never into `spared`. */
export function growSparingBack(solid: Solid, marginMm: number, spared: Solid | null): Solid {
  const grid = gridOn(
    { frame: solid.frame, z: 0 },
    patientCornersOf(solid),
    marginMm + 1,
    RASTER_MM
  );
  const yOf = (row: number): number => grid.first[1] + row * grid.stepMm;
  const crossings = solid.slabs.map(({ region }) =>
    Array.from({ length: grid.rows }, (_, row) => region.crossingsAt(yOf(row)))
  );

  const slabs = layersOf(solid, marginMm).map((layer): Slab => {
    const mask = new Uint8Array(grid.columns * grid.rows);
    const sparedRegion = spared && slabAt(spared, layer.z)?.region;
    for (let row = 0; row < grid.rows; row++) {
      solid.slabs.forEach((slab, s) => {
        const dz = Math.max(0, slab.fromZ - layer.z, layer.z - slab.toZ);
        // Only rows at or behind this one reach it, which is what spares the back.
        for (let source = row; source < grid.rows; source++) {
          const dy = (source - row) * grid.stepMm;
          const reachSquared = marginMm * marginMm - dz * dz - dy * dy;
          if (reachSquared < 0) break;
          paintRow(mask, grid, row, crossings[s][source], Math.sqrt(reachSquared), 1);
        }
      });
      if (sparedRegion) paintRow(mask, grid, row, sparedRegion.crossingsAt(yOf(row)), 0, 0);
    }
    const rings = traceRings(grid, mask, 0.5).map(ring => Float64Array.from(ring.flat()));
    return { z: layer.z, fromZ: layer.fromZ, toZ: layer.toZ, region: new Region(rings) };
  });
  return createSolid(
    solid.frame,
    slabs.filter(slab => slab.region.areaMm2 > 0)
  );
}
