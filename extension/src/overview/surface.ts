import { range } from 'd3-array';
import type { DoseField } from '@core/dose';
import {
  addScaled,
  boxAround,
  frameWithNormal,
  pointsToPatient,
  subtract,
  toLocal,
  toPatient,
  type Frame,
  type Slab,
  type Solid,
  type Vec3,
} from '@core/geometry';

/** Corners in patient coordinates, and faces that run anticlockwise as seen from outside. */
export interface Surface {
  corners: Vec3[];
  faces: number[][];
}

/** Values at every combination of three ascending lists of coordinates in a frame; x runs fastest. */
interface Samples {
  frame: Frame;
  axes: number[][];
  values: ArrayLike<number>;
}

const CELLS_ACROSS = 36;
const FINEST_STEP_MM = 0.75;
const TOUCHING_MM = 0.01;
const DOSE_STEP_MM = 1.5;
const DOSE_MARGIN_MM = 10;
const MOST_DOSE_STEPS = 64;
const TUBE_SIDES = 8;

/**
 * The surface around the positive values, by surface nets (Gibson 1998): each cell that it cuts
 * gets one corner, at the mean of the cuts, and each edge that it cuts joins its four cells.
 */
function traceSurface({ frame, axes, values }: Samples): Surface {
  const sizes = axes.map(axis => axis.length);
  const strides = [1, sizes[0], sizes[0] * sizes[1]];
  const cells = new Map<number, { index: number; sum: Vec3; count: number }>();
  const faces: number[][] = [];
  const joinCell = (key: number, cut: Vec3): number => {
    const cell = cells.get(key) ?? { index: cells.size, sum: [0, 0, 0], count: 0 };
    cells.set(key, cell);
    cut.forEach((value, axis) => (cell.sum[axis] += value));
    cell.count++;
    return cell.index;
  };
  for (let axis = 0; axis < 3; axis++) {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    for (let i = 0; i + strides[axis] < values.length; i++) {
      const here = values[i];
      const next = values[i + strides[axis]];
      if (here > 0 === next > 0) continue;
      const at = strides.map((stride, other) => Math.floor(i / stride) % sizes[other]);
      if (at[axis] === sizes[axis] - 1 || [u, v].some(w => !at[w] || at[w] === sizes[w] - 1))
        continue;
      const cut = at.map((step, other) => axes[other][step]) as Vec3;
      cut[axis] += ((axes[axis][at[axis] + 1] - cut[axis]) * here) / (here - next);
      const face = [strides[u] + strides[v], strides[v], 0, strides[u]].map(back =>
        joinCell(i - back, cut)
      );
      faces.push(here > 0 ? face : face.reverse());
    }
  }
  const corners = [...cells.values()].map(({ sum, count }) =>
    toPatient(frame, sum.map(value => value / count) as Vec3)
  );
  return { corners, faces };
}

/** Coordinates a step apart, which reach two steps beyond either end. */
function axisOver(from: number, to: number, stepMm: number): number[] {
  return range(from - 2 * stepMm, to + 2.5 * stepMm, stepMm);
}

/** A smooth skin over a solid's contours, which ends where its end slabs do. */
export function surfaceOfSolid({ frame, slabs, box: { min, max } }: Solid): Surface {
  const widthMm = Math.max(max[0] - min[0], max[1] - min[1]);
  const stepMm = Math.max(FINEST_STEP_MM, widthMm / CELLS_ACROSS);
  const [xs, ys] = [0, 1].map(axis => axisOver(min[axis], max[axis], stepMm));
  const depthInside = ({ region }: Slab): number[] =>
    ys.flatMap(y => xs.map(x => (region.contains(x, y) ? 1 : -1) * region.distanceToOutline(x, y)));
  const layers = slabs.flatMap((slab, i) => {
    const own = { z: slab.z, values: depthInside(slab) };
    // An empty layer just beyond a slab's free end makes a flat lid there.
    const capAt = (endZ: number, side: number, neighbourZ?: number): (typeof own)[] => {
      if (neighbourZ !== undefined && Math.abs(neighbourZ - endZ) < TOUCHING_MM) return [];
      const lid = [
        { z: endZ, values: own.values },
        { z: endZ + side * TOUCHING_MM, values: own.values.map(value => -Math.abs(value)) },
      ];
      return side < 0 ? lid.reverse() : lid;
    };
    return [
      ...capAt(slab.fromZ, -1, slabs[i - 1]?.toZ),
      own,
      ...capAt(slab.toZ, 1, slabs[i + 1]?.fromZ),
    ];
  });
  return traceSurface({
    frame,
    axes: [xs, ys, layers.map(({ z }) => z)],
    values: layers.flatMap(({ values }) => values),
  });
}

export function surfaceOfTubes(tubes: [from: Vec3, to: Vec3][], radiusMm: number): Surface {
  const corners = tubes.flatMap(([from, to]) => {
    const frame = frameWithNormal(subtract(to, from));
    return range(TUBE_SIDES).flatMap(side => {
      const angle = (2 * Math.PI * side) / TUBE_SIDES;
      const out = toPatient(frame, [Math.cos(angle), Math.sin(angle), 0]);
      return [from, to].map(end => addScaled(end, out, radiusMm));
    });
  });
  const faces = range(0, corners.length, 2 * TUBE_SIDES).flatMap(first => {
    const rim = range(first, first + 2 * TUBE_SIDES, 2);
    const sides = rim.map((corner, i) => {
      const next = rim[(i + 1) % TUBE_SIDES];
      return [corner, next, next + 1, corner + 1];
    });
    return [...sides, rim.toReversed(), rim.map(corner => corner + 1)];
  });
  return { corners, faces };
}

/** The surface at one dose, looked for around some points. Unknown dose counts as none. */
export function surfaceOfDose(
  field: DoseField,
  doseGy: number,
  frame: Frame,
  around: Vec3[]
): Surface {
  const local = around.map(point => toLocal(frame, point));
  for (let marginMm = DOSE_MARGIN_MM; ; marginMm *= 2) {
    const { min, max } = boxAround(local, marginMm);
    const axes = min.map((low, axis) =>
      axisOver(low, max[axis], Math.max(DOSE_STEP_MM, (max[axis] - low) / MOST_DOSE_STEPS))
    );
    const [xs, ys, zs] = axes;
    const points = new Float64Array(3 * xs.length * ys.length * zs.length);
    const rim: number[] = [];
    let next = 0;
    for (const z of zs)
      for (const y of ys)
        for (const x of xs) {
          if (x < min[0] || x > max[0] || y < min[1] || y > max[1] || z < min[2] || z > max[2])
            rim.push(next / 3);
          points[next++] = x;
          points[next++] = y;
          points[next++] = z;
        }
    // Dose falls steeply near a seed; its logarithm is nearly straight between samples.
    const values = field(pointsToPatient(frame, points)).map(dose =>
      Math.log((dose > 1e-3 ? dose : 1e-3) / doseGy)
    );
    if (marginMm > 8 * DOSE_MARGIN_MM || rim.every(i => values[i] <= 0))
      return traceSurface({ frame, axes, values });
  }
}
