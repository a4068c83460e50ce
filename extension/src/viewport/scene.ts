import { extent, min } from 'd3-array';
import {
  addScaled,
  dot,
  planeThrough,
  toLocal,
  toPatient,
  type Frame,
  type Outline,
  type Plane,
  type Vec2,
  type Vec3,
} from '@core/geometry';
import { pathOf } from '@core/report';
import type { Session } from '../service/Session';
import { cameraOf, shownImageId } from './camera';
import { instanceOf, placementOf } from './imagePlanes';
import { imageIdsOf, isStack, showsSlices, type Viewport } from './viewports';

/** A plane through the patient, drawn somewhere on the screen. */
export interface Slice {
  session: Session;
  /** Names the place where it is drawn. */
  id: string;
  plane: Plane;
  /** A small picture is traced more coarsely, and with thinner lines. */
  traceStepMm?: number;
  lineScale: number;
  toCanvas(point: Vec3): Vec2;
  /** SVG path data. */
  pathOf(outlines: Outline[], closed?: boolean): string;
}

/** A viewport whose place in the patient is known, and is in the structures' frame of reference. */
export interface Scene extends Slice {
  viewport: Viewport;
  /** Whatever is nearer to the plane than this belongs to this slice. */
  halfThicknessMm: number;
  pixelsPerMm: number;
}

const MIN_HALF_THICKNESS_MM = 0.5;
const VOLUME_HALF_THICKNESS_MM = 1.25;

function frameOfReferenceOf({ state, derived }: Session): string | undefined {
  return (
    derived.anatomy?.frameOfReferenceUid ??
    derived.storedDose?.frameOfReferenceUid ??
    state.study.structures?.set.rois.at(0)?.frameOfReferenceUid
  );
}

/** How far each of a stack's images lies along a direction; NaN for one that cannot be placed. */
export function depthsOf(viewport: Viewport, direction: Vec3): number[] {
  return imageIdsOf(viewport)
    .map(placementOf)
    .map(placement => ('missing' in placement ? NaN : dot(placement.position, direction)));
}

/** Why nothing may be drawn on a viewport's images, if that is so. */
export function imageProblem(session: Session, viewport: Viewport): string | null {
  if (!showsSlices(viewport))
    return 'Contours, seeds and dose are drawn on slices only, and not in a volume rendering or any other kind of view. Choose a layout with slices. Plan in 3D, in the toolbar, then shows them in space.';
  const imageId = shownImageId(viewport);
  if (!imageId) return null;
  const placement = placementOf(imageId);
  if ('missing' in placement)
    return `These images cannot be placed in the patient, so nothing is drawn on them. They lack ${placement.missing.join(', and ')}.${instanceOf(imageId)?.Modality === 'US' ? ' Make a stack of them under Contours.' : ''}`;
  const frameOfReferenceUid = frameOfReferenceOf(session);
  if (frameOfReferenceUid && instanceOf(imageId)?.FrameOfReferenceUID !== frameOfReferenceUid) {
    return 'These images are in a different frame of reference from the structures, so nothing is drawn on them. Show the series that was contoured.';
  }
  const { anatomy } = session.derived;
  if (!placement.isStepped || !anatomy) return null;
  // The file does not say which way its frames run, so the contours must bear it out.
  const [low = 0, high = 0] = extent(depthsOf(viewport, anatomy.frame.z));
  if (anatomy.target.solid.slabs.every(({ z }) => z > low - 0.5 && z < high + 0.5)) return null;
  return 'These frames have only one position, and stepping from it by SpacingBetweenSlices does not reach the contours, so nothing is drawn on them. They lack a position for each frame.';
}

function halfThicknessOf(viewport: Viewport, plane: Plane): number {
  if (!isStack(viewport)) return VOLUME_HALF_THICKNESS_MM;
  const gapMm = min(
    depthsOf(viewport, plane.frame.z)
      .map(depth => Math.abs(depth - plane.z))
      .filter(gap => gap > 0.05)
  );
  return Math.max(MIN_HALF_THICKNESS_MM, (gapMm ?? 0) / 2);
}

export function sceneOf(session: Session, viewport: Viewport): Scene | null {
  const camera = cameraOf(viewport);
  if (!camera || !shownImageId(viewport) || imageProblem(session, viewport)) return null;
  const { focalPoint, normal } = camera;
  const plane = planeThrough(focalPoint, normal);
  plane.z = Math.round(plane.z * 1000) / 1000;

  // The projection is affine, so three probes give it whole and spare a call for each point.
  const origin = viewport.worldToCanvas(focalPoint);
  const [alongX, alongY] = [plane.frame.x, plane.frame.y].map(axis => {
    const probe = viewport.worldToCanvas(addScaled(focalPoint, axis, 100));
    return [(probe[0] - origin[0]) / 100, (probe[1] - origin[1]) / 100];
  });
  const [centreX, centreY] = toLocal(plane.frame, focalPoint);
  const toCanvas = (point: Vec3): Vec2 => {
    const [x, y] = [dot(point, plane.frame.x) - centreX, dot(point, plane.frame.y) - centreY];
    return [origin[0] + x * alongX[0] + y * alongY[0], origin[1] + x * alongX[1] + y * alongY[1]];
  };
  return {
    session,
    id: viewport.id,
    viewport,
    plane,
    lineScale: 1,
    halfThicknessMm: halfThicknessOf(viewport, plane),
    pixelsPerMm: Math.hypot(...alongX),
    toCanvas,
    pathOf: (outlines, closed = true) =>
      outlines.map(outline => pathOf(outline.map(toCanvas), closed)).join(''),
  };
}

/** How far a point is from the scene's plane, signed. */
export function offPlaneMm({ plane }: Scene, point: Vec3): number {
  return dot(point, plane.frame.z) - plane.z;
}

/** Whether the scene looks along a frame's z, or nearly. */
export function isTransverse({ plane }: Scene, frame: Frame): boolean {
  return Math.abs(dot(plane.frame.z, frame.z)) > 0.9;
}

/** Where the line through `xy` along a frame's z meets the scene's plane. */
export function piercing(scene: Scene, frame: Frame, xy: Vec2): Vec3 {
  const start = toPatient(frame, [...xy, 0]);
  return addScaled(start, frame.z, -offPlaneMm(scene, start) / dot(frame.z, scene.plane.frame.z));
}
