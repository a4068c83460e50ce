import { blur2, sum } from 'd3-array';
import { contours } from 'd3-contour';
import { clamp } from '../base';
import { ringAreaMm2, type Vec2 } from '../geometry';
import { joinHoles } from './keyholes';

export interface Slice {
  columns: number;
  rows: number;
  /** Between columns, and between rows. */
  spacingMm: Vec2;
  values: ArrayLike<number> & Iterable<number>;
}

/** Blurs to try, in pixels. Thin parts and small islands stand less of it than a round gland. */
const BLUR_RADII = [1, 0.5, 0.2, 0];
/** A blur is too strong if it moves more than this share of the pixels across the outline. */
const MOST_MOVED = 0.03;
const MARGIN_PIXELS = 4;
/** Coarser pixels are divided, or the outline would have corners. */
const FINEST_MM = 0.75;
const AREA_TOLERANCE = 5e-4;

interface Field {
  width: number;
  height: number;
  /** Samples to a pixel, along each side. */
  scale: Vec2;
  values: Float32Array;
}

function fieldOf({ columns, rows, spacingMm, values }: Slice): Field {
  const scale = spacingMm.map(mm => clamp(Math.ceil(mm / FINEST_MM), 1, 8)) as Vec2;
  const width = (columns + 2 * MARGIN_PIXELS) * scale[0];
  const height = (rows + 2 * MARGIN_PIXELS) * scale[1];
  const samples = new Float32Array(width * height);
  for (let y = 0; y < rows * scale[1]; y++) {
    const start = (y + MARGIN_PIXELS * scale[1]) * width + MARGIN_PIXELS * scale[0];
    const row = Math.floor(y / scale[1]) * columns;
    for (let x = 0; x < columns * scale[0]; x++)
      samples[start + x] = values[row + Math.floor(x / scale[0])];
  }
  return { width, height, scale, values: samples };
}

/** The outline at the level that encloses `area` samples. At one half, blurring would shrink every bulge. */
function traceWithArea(
  { width, height }: Field,
  values: Float32Array,
  area: number
): { level: number; polygons: number[][][][] } {
  const tracer = contours().size([width, height]);
  const areaOf = (ring: number[][]): number => ringAreaMm2(Float64Array.from(ring.flat()));
  for (let low = 0, high = 1; ;) {
    const level = (low + high) / 2;
    const polygons = tracer.contour(values as unknown as number[], level).coordinates;
    const enclosed = sum(polygons, ([outer, ...holes]) => areaOf(outer) - sum(holes, areaOf));
    if (Math.abs(enclosed - area) < AREA_TOLERANCE * area || high - low < 1e-5)
      return { level, polygons };
    [low, high] = enclosed > area ? [level, high] : [low, level];
  }
}

/** Smooth closed outlines with the area of the slice's pixels, in column and row indices. */
export function outlineSlice(slice: Slice): Vec2[][] {
  if (!sum(slice.values)) return [];
  const field = fieldOf(slice);
  const { width, height, scale, values } = field;
  const area = sum(values);
  let polygons: number[][][][] = [];
  for (const radius of BLUR_RADII) {
    const blurred = values.slice();
    blur2({ data: blurred, width, height }, radius * scale[0], radius * scale[1]);
    const traced = traceWithArea(field, blurred, area);
    polygons = traced.polygons;
    if (
      sum(values, (value, i) => (blurred[i] < traced.level && value === 1 ? 1 : 0)) <=
      MOST_MOVED * area
    )
      break;
  }
  // d3 puts sample i at i + 0.5, and repeats a ring's first point.
  const toIndices = (ring: number[][]): Vec2[] =>
    ring
      .slice(1)
      .map(([x, y]) => [x / scale[0] - MARGIN_PIXELS - 0.5, y / scale[1] - MARGIN_PIXELS - 0.5]);
  return polygons.map(rings => joinHoles(rings.map(toIndices)));
}
