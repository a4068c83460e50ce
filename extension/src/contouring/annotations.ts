import { utilities as coreUtilities, type Types } from '@cornerstonejs/core';
import { annotation, type Types as ToolTypes } from '@cornerstonejs/tools';
import { minIndex, range } from 'd3-array';
import { toLocal, toPatient, type Frame, type Ring, type Vec3 } from '@core/geometry';
import { CONTOUR_TOOLS } from '../id';
import type { Stack } from './stack';

// Contours are the study's structures. Cornerstone is lent a copy of the few that a tool works on.

export type Outline = ToolTypes.ContourAnnotation;

export function lentOutlines(): Outline[] {
  return annotation.state
    .getAllAnnotations()
    .filter(({ metadata }) => metadata?.toolName === CONTOUR_TOOLS.draw) as Outline[];
}

export function takeBackOutlines(): void {
  for (const { annotationUID } of lentOutlines())
    if (annotationUID) annotation.state.removeAnnotation(annotationUID);
}

export function ringOf(outline: Outline, frame: Frame): Ring {
  return Float64Array.from(
    outline.data.contour.polyline.flatMap(point => toLocal(frame, [...point] as Vec3).slice(0, 2))
  );
}

/**
 * Cornerstone's tools take every outline to run clockwise on the screen. Push also misses the side
 * that closes it, and takes a press level with that side for one outside, so it starts at the top.
 */
function clockwise(points: Vec3[], { viewport }: Stack): Vec3[] {
  const onScreen = points.map(point => viewport.worldToCanvas(point));
  const twiceArea = onScreen.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = onScreen[(i + 1) % onScreen.length];
    return sum + x * nextY - nextX * y;
  }, 0);
  const top = minIndex(onScreen, ([, y]) => y);
  const fromTop = [...points.slice(top), ...points.slice(0, top)];
  return twiceArea < 0 ? fromTop.reverse() : fromTop;
}

/** The tools move and join corners, so a long side gives them nothing to hold. */
const LONGEST_SIDE_MM = 0.5;

function pointsOf(ring: Ring, z: number, frame: Frame): Vec3[] {
  return range(0, ring.length, 2).flatMap(i => {
    const next = (i + 2) % ring.length;
    const [dx, dy] = [ring[next] - ring[i], ring[next + 1] - ring[i + 1]];
    const parts = Math.ceil(Math.hypot(dx, dy) / LONGEST_SIDE_MM);
    return range(parts).map(part =>
      toPatient(frame, [ring[i] + (dx * part) / parts, ring[i + 1] + (dy * part) / parts, z])
    );
  });
}

/** Puts a ring on the shown slice, or on the image with `sliceIndex`. */
export function lendOutline(
  stack: Stack,
  ring: Ring,
  { uid = coreUtilities.uuidv4(), sliceIndex }: { uid?: string; sliceIndex?: number }
): Outline {
  const { viewport, frame, shownZ } = stack;
  const reference: Types.ViewReference | undefined = viewport.getViewReference(
    sliceIndex === undefined ? {} : { sliceIndex }
  );
  const outline = {
    annotationUID: uid,
    isVisible: true,
    metadata: { ...reference, toolName: CONTOUR_TOOLS.draw },
    data: {
      contour: {
        polyline: clockwise(pointsOf(ring, shownZ, frame), stack),
        closed: true,
        windingDirection: 1,
      },
      handles: { points: [], activeHandleIndex: null, textBox: { hasMoved: false } },
      cachedStats: {},
    },
  } as unknown as Outline;
  annotation.state.addAnnotation(outline, viewport.element);
  return outline;
}
