import { leastIndex, minIndex, sort } from 'd3-array';
import type { Ring, Vec2 } from '../geometry';

// DICOM allows no plain inner contour (PS3.3 C.8.8.6.3). Of its two forms for a hole, viewers draw
// the keyhole: a channel of no width that leads from the outline to the hole and back.

/** One ring that takes in its holes, which must wind the other way. */
export function joinHoles([outer, ...holes]: Vec2[][]): Vec2[] {
  const fromLeftmost = holes.map(hole => {
    const first = minIndex(hole, ([x]) => x);
    return [...hole.slice(first), ...hole.slice(0, first + 1)];
  });
  // Each channel leads to the left, where the holes are already part of the ring.
  return sort(fromLeftmost, hole => hole[0][0]).reduce((ring, hole) => {
    const [x, y] = hole[0];
    const gate =
      leastIndex(ring, p => (p[0] <= x ? Math.hypot(p[0] - x, p[1] - y) : Infinity)) ?? 0;
    return [...ring.slice(0, gate + 1), ...hole, ...ring.slice(gate)];
  }, outer);
}

/** The outline and the holes of a ring with keyholes. */
export function splitKeyholes(ring: Ring): Ring[] {
  const loops: Vec2[][] = [];
  const path: Vec2[] = [];
  const placeInPath = new Map<string, number>();
  for (let i = 0; i < ring.length; i += 2) {
    const point: Vec2 = [ring[i], ring[i + 1]];
    const earlier = placeInPath.get(String(point));
    if (earlier !== undefined) {
      const loop = path.splice(earlier);
      for (const left of loop) placeInPath.delete(String(left));
      loops.push(loop);
    }
    placeInPath.set(String(point), path.push(point) - 1);
  }
  const rings = [path, ...loops].filter(points => points.length > 2);
  return rings.length > 1 ? rings.map(points => Float64Array.from(points.flat())) : [ring];
}
