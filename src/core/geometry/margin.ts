import { gridOn, traceRings, type PlaneGrid } from './planeGrid';
import { type Ring, Region } from './region';
import { createSolid, patientCornersOf, slabAt, type Slab, type Solid } from './solid';
import type { Vec2 } from './vector';

const RASTER_MM = 0.3;
const END_LAYERS = 3;
const SMOOTHING_POINTS = 3;

/** In mm: to left and right, to the front and back, and towards the head and the feet. */
export type Margins = Record<'sides' | 'front' | 'back' | 'base' | 'apex', number>;

type Layer = Omit<Slab, 'region'>;

function layersOf({ slabs, box }: Solid, { base, apex }: Margins): Layer[] {
  const endLayers = (startZ: number, marginMm: number): Layer[] => {
    const thickness = marginMm / END_LAYERS;
    return Array.from({ length: marginMm > 0 ? END_LAYERS : 0 }, (_, i) => ({
      z: startZ + (i + 0.5) * thickness,
      fromZ: startZ + i * thickness,
      toZ: startZ + (i + 1) * thickness,
    }));
  };
  return [...endLayers(box.min[2] - apex, apex), ...slabs, ...endLayers(box.max[2], base)];
}

/** How much of an ellipsoid's equation a distance uses up, along an axis with this margin. */
function spent(distanceMm: number, marginMm: number): number {
  return distanceMm > 0 ? (distanceMm / marginMm) ** 2 : 0;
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

/** Takes the raster's stairs out of a traced ring. */
function smoothed(closed: Vec2[]): Ring {
  const count = closed.length - 1;
  const reach = Math.min(SMOOTHING_POINTS, Math.floor(count / 16));
  const ring = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    for (let k = -reach; k <= reach; k++) {
      const point = closed[(i + k + count) % count];
      ring[2 * i] += point[0] / (2 * reach + 1);
      ring[2 * i + 1] += point[1] / (2 * reach + 1);
    }
  }
  return ring;
}

/** Grows a solid by an ellipsoid with a radius for each direction, and never into `spared`. */
export function grow(solid: Solid, margins: Margins, spared: Solid | null): Solid {
  const { sides, front, back, base, apex } = margins;
  const grid = gridOn(
    { frame: solid.frame, z: 0 },
    patientCornersOf(solid),
    Math.max(sides, front, back) + 1,
    RASTER_MM
  );
  const yOf = (row: number): number => grid.first[1] + row * grid.stepMm;
  const crossings = solid.slabs.map(({ region }) =>
    Array.from({ length: grid.rows }, (_, row) => region.crossingsAt(yOf(row)))
  );

  const [rowsBehind, rowsInFront] = [front, back].map(mm => Math.floor(mm / grid.stepMm + 1e-9));

  const slabs = layersOf(solid, margins).map((layer): Slab => {
    const mask = new Uint8Array(grid.columns * grid.rows);
    solid.slabs.forEach((slab, s) => {
      const left = 1 - spent(slab.fromZ - layer.z, apex) - spent(layer.z - slab.toZ, base);
      for (let shift = -rowsInFront; left >= 0 && shift <= rowsBehind; shift++) {
        const share = left - spent(Math.abs(shift) * grid.stepMm, shift > 0 ? front : back);
        if (share < -1e-9) continue;
        const widenMm = sides * Math.sqrt(Math.max(0, share));
        crossings[s].forEach((xs, source) => paintRow(mask, grid, source - shift, xs, widenMm, 1));
      }
    });
    const sparedRegion = spared && slabAt(spared, layer.z)?.region;
    for (let row = 0; sparedRegion && row < grid.rows; row++)
      paintRow(mask, grid, row, sparedRegion.crossingsAt(yOf(row)), 0, 0);
    const rings = traceRings(grid, mask, 0.5).map(smoothed);
    return { z: layer.z, fromZ: layer.fromZ, toZ: layer.toZ, region: new Region(rings) };
  });
  return createSolid(
    solid.frame,
    slabs.filter(slab => slab.region.areaMm2 > 0)
  );
}
