import { least } from 'd3-array';
import { addScaled, distance, toPatient, type Vec2, type Vec3 } from '@core/geometry';
import type { Run } from '../commands/run';
import type { Gesture } from './gestures';
import { offPlaneMm, type Scene } from './scene';

const REACH_MM = 1.6;
const REACH_PIXELS = 7;
/** A seed's end shows on a slice that its centre is this far beyond. */
const BEYOND_SLICE_MM = 1.5;

/** Corrects seeds that lie on no template, in any view. A dragged seed keeps its depth. */
export function seedGesture(scene: Scene, point: Vec3, run: Run): Gesture {
  const onPlane = (place: Vec3): Vec3 =>
    addScaled(place, scene.plane.frame.z, -offPlaneMm(scene, place));
  const inReach = scene.session.derived.seeds
    .map(seed => seed.positionMm)
    .filter(
      place =>
        Math.abs(offPlaneMm(scene, place)) <= scene.halfThicknessMm + BEYOND_SLICE_MM &&
        distance(onPlane(place), onPlane(point)) <=
          Math.max(REACH_MM, REACH_PIXELS / scene.pixelsPerMm)
    );
  const at = least(inReach, place => distance(place, point));
  if (!at) return { click: shiftKey => shiftKey || run('addSeed', { at: onPlane(point) }) };
  const moved = (byMm: Vec2): Vec3 => addScaled(at, toPatient(scene.plane.frame, [...byMm, 0]), 1);
  return {
    click: shiftKey => run(shiftKey ? 'deleteSeed' : 'showSpot', { at }),
    drag: byMm => run('dragSeed', { at, to: moved(byMm) }),
    release: () => run('dragSeed', { at, to: null }),
    drop: byMm => run('moveSeed', { at, to: moved(byMm) }),
  };
}
