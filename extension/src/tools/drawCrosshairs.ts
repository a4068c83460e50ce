import { addScaled, cross, dot, magnitude, normalize, subtract } from '@core/geometry';
import type { Content } from '@core/report';
import { MOUSE_TOOLS } from '../id';
import { cameraOf } from '../viewport/camera';
import { sceneOf, type Scene } from '../viewport/scene';
import { viewportsOf } from '../viewport/viewports';
import { casedLine } from './svg';

const REACH_MM = 1000;

/** Where the other views cut this one. OHIF's own crosshairs leave out a view of the images as they were taken. */
export function drawCrosshairs(scene: Scene): Content {
  const { session, viewport } = scene;
  const own = cameraOf(viewport);
  const tool = session.services.toolGroupService.getActiveToolForViewport(viewport.id);
  if (!own || tool !== MOUSE_TOOLS.crosshairs) return null;
  return viewportsOf(session.services).map(other => {
    const camera = sceneOf(session, other) && cameraOf(other);
    if (!camera || magnitude(cross(own.normal, camera.normal)) < 0.1) return null;
    const along = normalize(cross(own.normal, camera.normal));
    const across = cross(along, own.normal);
    const offMm = dot(subtract(camera.focalPoint, own.focalPoint), camera.normal);
    const middle = addScaled(own.focalPoint, across, offMm / dot(across, camera.normal));
    const ends = [-REACH_MM, REACH_MM].map(mm => addScaled(middle, along, mm));
    return casedLine(
      `crosshair-${other.id}`,
      scene.pathOf([ends], false),
      { colour: '#ffe94d' },
      1
    );
  });
}
