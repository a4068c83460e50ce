import { minIndex } from 'd3-array';
import { InputError } from '@core/base';
import {
  distance,
  dot,
  frameWithNormal,
  addScaled,
  cross,
  magnitude,
  type Frame,
} from '@core/geometry';
import { BLANK_HANDLER_ID } from '../id';
import type { Session } from '../service/Session';
import { cameraOf, shownImageId } from '../viewport/camera';
import { instanceOf, placementOf } from '../viewport/imagePlanes';
import { imageProblem } from '../viewport/scene';
import { imageIdsOf, isStack, viewportsOf, type Viewport } from '../viewport/viewports';
import type { Slices } from './levels';

/** Images that can be drawn on. */
export interface Stack extends Slices {
  viewport: Viewport;
  /** The depth of the slice that is shown. */
  shownZ: number;
  imageId: string;
}

const MIN_TRANSVERSE_COSINE = 0.7;
const SAME_SLICE_MM = 0.1;
const REACH_PIXELS = 8;

function depthsIn(viewport: Viewport, frame: Frame): number[] {
  const depths = imageIdsOf(viewport).map(imageId => {
    const placement = placementOf(imageId);
    if ('missing' in placement)
      throw new InputError(
        `Some of these images cannot be placed in the patient, so they cannot be contoured. They lack ${placement.missing.join(', and ')}.`
      );
    if (magnitude(cross(cross(placement.rowDirection, placement.columnDirection), frame.z)) > 1e-3)
      throw new InputError(
        'These images are not parallel slices, so they cannot be contoured. Show a transverse series.'
      );
    return dot(placement.position, frame.z);
  });
  const distinct = depths
    .sort((a, b) => a - b)
    .filter((z, i) => !i || z - depths[i - 1] > SAME_SLICE_MM);
  if (distinct.length < 2)
    throw new InputError(
      'These images all have the same position (ImagePositionPatient), so contours on them would enclose no volume. Show a series of stepped slices.'
    );
  return distinct;
}

/** Throws, with the reason, if the viewport's images cannot be contoured. */
export function stackIn(session: Session, viewport: Viewport | undefined): Stack {
  const imageId = viewport && shownImageId(viewport);
  const camera = viewport && cameraOf(viewport);
  if (!viewport || !imageId || !camera || imageId.startsWith(BLANK_HANDLER_ID))
    throw new InputError('No images are shown, so there is nothing to draw on.');
  const problem = imageProblem(session, viewport);
  if (problem) throw new InputError(problem);
  const placement = placementOf(imageId);
  if (!isStack(viewport) || 'missing' in placement)
    throw new InputError('Draw on the transverse view, which shows the slices as they were taken.');
  const instance = instanceOf(imageId);
  if (instance?.StudyInstanceUID !== session.studyUid)
    throw new InputError('These images belong to another study. Open that study to contour them.');
  const normal = cross(placement.rowDirection, placement.columnDirection);
  if (Math.abs(normal[2]) < MIN_TRANSVERSE_COSINE)
    throw new InputError(
      "These slices are not transverse, so the needles' direction would be unknown. Show a transverse series."
    );
  const frame = frameWithNormal(addScaled([0, 0, 0], normal, Math.sign(normal[2])));
  const depths = depthsIn(viewport, frame);
  const z = dot(placement.position, frame.z);
  return {
    viewport,
    imageId,
    frame,
    depths,
    frameOfReferenceUid: instance.FrameOfReferenceUID ?? '',
    shownZ: depths[minIndex(depths, depth => Math.abs(depth - z))],
  };
}

/** The active viewport's images or, if it shows a cut through a volume, the first slices in view. */
export function stackInView(session: Session): Stack {
  const activeId = session.services.viewportGridService.getActiveViewportId();
  const all = viewportsOf(session.services);
  const stacks = all.filter(viewport => isStack(viewport) && shownImageId(viewport));
  return stackIn(session, stacks.find(({ id }) => id === activeId) ?? stacks.at(0) ?? all.at(0));
}

/** How near to a point or an outline the pointer counts as on it, at the present zoom. */
export function reachMmIn({ viewport }: Stack): number {
  return distance(
    [...viewport.canvasToWorld([0, 0])],
    [...viewport.canvasToWorld([REACH_PIXELS, 0])]
  );
}

/** The stack, or why there is none. */
export function tryStack(find: () => Stack): Stack | string {
  try {
    return find();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
