import { range } from 'd3-array';
import { round } from '../base';
import { magnitude, type Points } from '../geometry';
import { positionIn, type Mask } from './mask';
import { outlineSlice } from './outlineSlice';

/** Smooth contours on the planes of constant last index. Each plane keeps the area of its voxels. */
export function contoursOfMask(mask: Mask): Points[] {
  const [columns, rows, planes] = mask.size;
  return range(planes).flatMap(k =>
    outlineSlice({
      columns,
      rows,
      spacingMm: [magnitude(mask.steps[0]), magnitude(mask.steps[1])],
      values: mask.values.subarray(k * columns * rows, (k + 1) * columns * rows),
    }).map(ring =>
      Float64Array.from(
        ring.flatMap(([i, j]) => positionIn(mask, [i, j, k])),
        value => round(value, 4)
      )
    )
  );
}
