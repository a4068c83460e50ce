import { utilities } from '@cornerstonejs/core';
import { greatest, minIndex } from 'd3-array';
import { addScaled, centreOf, dot, subtract, toPatient, type Vec3 } from '@core/geometry';
import { planeAt, planeZ } from '@core/implant';
import type { Session } from '../service/Session';
import { cameraOf, panAndZoom, stepThroughVolume } from './camera';
import { placementOf } from './imagePlanes';
import { depthsOf, imageProblem, sceneOf } from './scene';
import { allViewportsOf, imageIdsOf, isStack, viewportsOf, type Viewport } from './viewports';

/** How much of the patient a wide image, such as a CT, is first zoomed to. */
const FIELD_OF_VIEW_MM = 110;
const LAYOUT_POLL_MS = 20;
const STEPPED =
  'These frames have one position only. They were placed by SpacingBetweenSlices, along the normal of the first. Check the contours against the images.';

/** The images that each viewport was last centred for. */
const centredOn = new WeakMap<Viewport, string>();

function moveTo(viewport: Viewport, point: Vec3): void {
  const camera = cameraOf(viewport);
  if (!camera) return;
  const { focalPoint, normal } = camera;
  if (!isStack(viewport))
    return stepThroughVolume(viewport, camera, dot(subtract(point, focalPoint), normal));
  const imageIndex = minIndex(depthsOf(viewport, normal), depth =>
    Math.abs(depth - dot(point, normal))
  );
  if (imageIndex >= 0) void utilities.jumpToSlice(viewport.element, { imageIndex });
}

/** Brings every viewport to the slice through a point. */
export function goTo(session: Session, point: Vec3): void {
  for (const viewport of viewportsOf(session.services))
    if (sceneOf(session, viewport)) moveTo(viewport, point);
}

function zoomTo(viewport: Viewport, point: Vec3): void {
  const camera = cameraOf(viewport);
  // The field must fit the shorter side.
  const { clientWidth, clientHeight } = viewport.element;
  const halfHeightMm = (FIELD_OF_VIEW_MM / 2) * Math.max(1, clientHeight / clientWidth);
  if (!camera || camera.halfHeightMm < 1.6 * halfHeightMm) return;
  const towards = subtract(point, camera.focalPoint);
  const panMm = addScaled(towards, camera.normal, -dot(towards, camera.normal));
  panAndZoom(viewport, camera, panMm, halfHeightMm);
}

/** Checks newly shown images, and starts them on the seed plane at mid-gland. */
export function onImagesShown(session: Session): void {
  const viewports = viewportsOf(session.services).filter(viewport => imageIdsOf(viewport).length);
  const isStepped = viewports
    .map(viewport => placementOf(imageIdsOf(viewport)[0]))
    .some(placement => 'isStepped' in placement && placement.isStepped);
  const imageWarning =
    allViewportsOf(session.services)
      .map(viewport => imageProblem(session, viewport))
      .find(Boolean) ?? (isStepped ? STEPPED : null);
  if (imageWarning !== session.state.messages.imageWarning)
    session.update({ messages: { imageWarning } });

  const { anatomy, template } = session.derived;
  if (!anatomy) return;
  const [x, y, z] = centreOf(anatomy.target.solid.box);
  const middle = toPatient(anatomy.frame, [
    x,
    y,
    template ? planeZ(template, Math.round(planeAt(template, z))) : z,
  ]);
  for (const viewport of viewports.filter(
    shown => centredOn.get(shown) !== imageIdsOf(shown)[0] && sceneOf(session, shown)
  )) {
    centredOn.set(viewport, imageIdsOf(viewport)[0]);
    zoomTo(viewport, middle);
    moveTo(viewport, middle);
  }
}

/** Puts up the series that was contoured, whatever its modality. */
export function showImagesOfStructures(session: Session): void {
  const { structures } = session.state.study;
  const { displaySetService, viewportGridService } = session.services;
  const signal = session.begin('showImages');
  // Until the layout is set, the grid holds a stand-in viewport that is never drawn. OHIF's event
  // for a new layout can come before its state does, so the state itself is watched.
  if (!viewportGridService.getState().layout.numRows)
    return void setTimeout(() => signal.aborted || showImagesOfStructures(session), LAYOUT_POLL_MS);
  const frames = structures?.set.rois.map(roi => roi.frameOfReferenceUid) ?? [];
  const candidates = displaySetService
    .getActiveDisplaySets()
    .filter(
      ({ numImageFrames, instances }) =>
        numImageFrames && frames.includes(instances[0].FrameOfReferenceUID ?? '')
    );
  const best = greatest(
    candidates,
    ({ SeriesInstanceUID, numImageFrames = 0 }) =>
      (SeriesInstanceUID === structures?.imageSeriesUid ? 1e6 : 0) + numImageFrames
  );
  const viewportId =
    viewportGridService.getActiveViewportId() ??
    [...viewportGridService.getState().viewports.keys()].at(0);
  if (
    best &&
    viewportId &&
    !viewportGridService
      .getDisplaySetsUIDsForViewport(viewportId)
      ?.includes(best.displaySetInstanceUID)
  ) {
    viewportGridService.setActiveViewportId(viewportId);
    session.ohif.commandsManager.runCommand('setDisplaySetsForViewports', {
      viewportsToUpdate: [{ viewportId, displaySetInstanceUIDs: [best.displaySetInstanceUID] }],
    });
  }
  onImagesShown(session);
}
