import { utilities } from '@cornerstonejs/core';
import { greatest, minIndex } from 'd3-array';
import { glandOf, type Anatomy } from '@core/anatomy';
import { addScaled, centreOf, dot, subtract, toPatient, type Vec3 } from '@core/geometry';
import { planeAt, planeZ } from '@core/implant';
import type { DisplaySet } from '../ohif';
import type { Session } from '../service/Session';
import { cameraOf, panAndZoom, stepThroughVolume, windowOf } from './camera';
import { placementOf } from './imagePlanes';
import { depthsOf, imageProblem, isTransverse, sceneOf } from './scene';
import { allViewportsOf, imageIdsOf, isStack, viewportsOf, type Viewport } from './viewports';

/** How much of the patient a wide image, such as a CT, is first zoomed to. */
const FIELD_OF_VIEW_MM = 110;
const SIDE_MARGINS_MM = 20;
const SEED_FIELD_MM = 36;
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
  // A delayed jump throws if OHIF has replaced the viewport meanwhile.
  if (imageIndex >= 0)
    void utilities.jumpToSlice(viewport.element, { imageIndex, debounceLoading: false });
}

/** Brings every viewport to the slice through a point. */
export function goTo(session: Session, point: Vec3): void {
  for (const viewport of viewportsOf(session.services))
    if (sceneOf(session, viewport)) moveTo(viewport, point);
}

/** Brings the transverse views there, and leaves the side views as they are. */
export function goToSlice(session: Session, point: Vec3): void {
  const { frame } = session.requireAnatomy();
  for (const viewport of viewportsOf(session.services)) {
    const scene = sceneOf(session, viewport);
    if (scene && isTransverse(scene, frame)) moveTo(viewport, point);
  }
}

/** Centres a view on a point, with `fieldMm` across its shorter side, unless it shows under `unlessWithin` times that. */
function zoomTo(viewport: Viewport, point: Vec3, fieldMm: number, unlessWithin = 0): void {
  const camera = cameraOf(viewport);
  const { clientWidth, clientHeight } = viewport.element;
  const halfHeightMm = (fieldMm / 2) * Math.max(1, clientHeight / clientWidth);
  if (!camera || camera.halfHeightMm < unlessWithin * halfHeightMm) return;
  const towards = subtract(point, camera.focalPoint);
  const panMm = addScaled(towards, camera.normal, -dot(towards, camera.normal));
  panAndZoom(viewport, camera, panMm, halfHeightMm);
}

/** Brings a point to the middle of every view, close enough to judge one seed. */
export function zoomIn(session: Session, point: Vec3): void {
  for (const viewport of viewportsOf(session.services))
    if (sceneOf(session, viewport)) zoomTo(viewport, point, SEED_FIELD_MM);
  goTo(session, point);
}

/** A side view is small, so the gland fills it. */
function glandFieldMm(viewport: Viewport, anatomy: Anatomy): number {
  const { min, max } = glandOf(anatomy).solid.box;
  return isStack(viewport) ? FIELD_OF_VIEW_MM : Math.max(...subtract(max, min)) + SIDE_MARGINS_MM;
}

/** Shows the whole gland again, on the slices that are up. */
export function zoomOut(session: Session): void {
  const anatomy = session.requireAnatomy();
  const middle = toPatient(anatomy.frame, centreOf(glandOf(anatomy).solid.box));
  for (const viewport of viewportsOf(session.services))
    if (sceneOf(session, viewport)) zoomTo(viewport, middle, glandFieldMm(viewport, anatomy));
}

/** A new side view starts with the grey scale that the images have been given. */
function shareWindow({ ohif, services }: Session, viewport: Viewport): void {
  const source = viewportsOf(services).find(
    other => isStack(other) && imageIdsOf(other).includes(imageIdsOf(viewport)[0])
  );
  const range = source && source !== viewport && windowOf(source);
  if (range)
    ohif.commandsManager.runCommand('setViewportWindowLevel', {
      viewportId: viewport.id,
      ...utilities.windowLevel.toWindowLevel(range.lower, range.upper),
    });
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
    zoomTo(viewport, middle, glandFieldMm(viewport, anatomy), isStack(viewport) ? 1.6 : 0);
    shareWindow(session, viewport);
    moveTo(viewport, middle);
  }
}

export function showDisplaySet(
  { ohif, services }: Session,
  { displaySetInstanceUID }: DisplaySet
): void {
  const { viewportGridService } = services;
  const viewportId =
    viewportGridService.getActiveViewportId() ??
    [...viewportGridService.getState().viewports.keys()].at(0);
  if (
    !viewportId ||
    viewportGridService.getDisplaySetsUIDsForViewport(viewportId)?.includes(displaySetInstanceUID)
  )
    return;
  viewportGridService.setActiveViewportId(viewportId);
  ohif.commandsManager.runCommand('setDisplaySetsForViewports', {
    viewportsToUpdate: [{ viewportId, displaySetInstanceUIDs: [displaySetInstanceUID] }],
  });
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
  if (best) showDisplaySet(session, best);
  onImagesShown(session);
}
