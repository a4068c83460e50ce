import { range } from 'd3-array';
import {
  addScaled,
  boxAround,
  cornersOf,
  cross,
  dot,
  frameWithNormal,
  magnitude,
  subtract,
  toLocal,
  toPatient,
  type Vec3,
} from '../geometry';
import { planeStepOf, positionIn, type Mask } from './mask';

/** Each new voxel is sampled this many times along each index. */
const SAMPLES: Vec3 = [2, 2, 6];

/** The mask on planes with another normal, its voxels about as large as before. */
export function reslice(mask: Mask, normal: Vec3): Mask {
  const frame = frameWithNormal(normal);
  const corners = cornersOf({
    min: [-0.5, -0.5, -0.5],
    max: mask.size.map(count => count - 0.5) as Vec3,
  });
  const { min, max } = boxAround(corners.map(index => toLocal(frame, positionIn(mask, index))));
  const pixelMm = Math.sqrt(magnitude(cross(mask.steps[0], mask.steps[1])));
  const spacing: Vec3 = [pixelMm, pixelMm, planeStepOf(mask)];
  const size = spacing.map((mm, axis) => Math.ceil((max[axis] - min[axis]) / mm)) as Vec3;
  const steps = [frame.x, frame.y, frame.z].map((direction, axis) =>
    addScaled([0, 0, 0], direction, spacing[axis])
  ) as Mask['steps'];
  const first = spacing.map((mm, axis) => (min[axis] + max[axis] - (size[axis] - 1) * mm) / 2);
  const grid = { size, steps, origin: toPatient(frame, first as Vec3) };

  // The rows of the inverse of the old steps turn a displacement into old indices.
  const [a, b, c] = mask.steps;
  const toIndices = (offset: Vec3): Vec3 =>
    [cross(b, c), cross(c, a), cross(a, b)].map(
      row => dot(row, offset) / dot(a, cross(b, c))
    ) as Vec3;
  const inOld = {
    size,
    origin: toIndices(subtract(grid.origin, mask.origin)),
    steps: steps.map(toIndices) as Mask['steps'],
  };
  const [xs, ys, zs] = SAMPLES.map(count => range(count).map(n => (n + 0.5) / count - 0.5));
  const offsets = xs.flatMap(x =>
    ys.flatMap(y => zs.map(z => positionIn({ ...inOld, origin: [0, 0, 0] }, [x, y, z])))
  );
  const [columns, rows, planes] = mask.size;
  const values = new Float32Array(size[0] * size[1] * size[2]).map((_, voxel) => {
    const line = Math.floor(voxel / size[0]);
    const centre = positionIn(inOld, [voxel % size[0], line % size[1], Math.floor(line / size[1])]);
    let sum = 0;
    for (const offset of offsets) {
      const i = Math.round(centre[0] + offset[0]);
      const j = Math.round(centre[1] + offset[1]);
      const k = Math.round(centre[2] + offset[2]);
      if (i >= 0 && i < columns && j >= 0 && j < rows && k >= 0 && k < planes)
        sum += mask.values[i + columns * (j + rows * k)];
    }
    return sum / offsets.length;
  });
  return { ...grid, values };
}
