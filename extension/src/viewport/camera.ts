// What Cornerstone's two families of viewport each do in their own way.

import type { Types } from '@cornerstonejs/core';
import { addScaled, type Vec3 } from '@core/geometry';
import { imageIdsOf, isGeneric, isStack, showsSlices, type Viewport } from './viewports';

export interface Camera {
  focalPoint: Vec3;
  normal: Vec3;
  /** How much of the patient lies between the middle of the viewport and its top. */
  halfHeightMm: number;
}

export function cameraOf(viewport: Viewport): Camera | null {
  if (!showsSlices(viewport)) return null;
  const camera = isGeneric(viewport)
    ? viewport.getResolvedView()?.toICamera()
    : viewport.getCamera();
  if (!camera?.focalPoint || !camera.viewPlaneNormal) return null;
  return {
    focalPoint: [...camera.focalPoint],
    normal: [...camera.viewPlaneNormal],
    halfHeightMm: camera.parallelScale ?? 0,
  };
}

/** None until a stack's first image has arrived: its camera is not yet on any slice. */
export function shownImageId(viewport: Viewport): string | undefined {
  if (!isStack(viewport)) return imageIdsOf(viewport).at(0);
  const image = isGeneric(viewport)
    ? (viewport.getResolvedView()?.state as { image?: Types.IImage } | undefined)?.image
    : ((viewport as Types.IStackViewport).getCornerstoneImage() as Types.IImage | undefined);
  return image?.imageId;
}

/** The values that are shown as black and as white. */
export function windowOf(viewport: Viewport): Types.VOIRange | undefined {
  if (!isGeneric(viewport)) return viewport.getProperties()?.voiRange;
  const dataId = viewport.getSourceDataId();
  const { image } = (viewport.getResolvedView()?.state ?? {}) as { image?: Types.IImage };
  const own = dataId ? viewport.getDisplaySetPresentation(dataId)?.voiRange : undefined;
  return (
    own ??
    viewport.getDefaultVOIRange(dataId) ??
    (image && { lower: image.minPixelValue, upper: image.maxPixelValue })
  );
}

function shiftCamera(
  viewport: Types.IStackViewport | Types.IVolumeViewport,
  byMm: Vec3,
  changes: Types.ICamera = {}
): void {
  const { focalPoint, position } = viewport.getCamera();
  if (!focalPoint || !position) return;
  viewport.setCamera({
    ...changes,
    focalPoint: addScaled([...focalPoint], byMm, 1),
    position: addScaled([...position], byMm, 1),
  });
}

/** Cuts a volume further along the camera's normal. */
export function stepThroughVolume(viewport: Viewport, camera: Camera, stepMm: number): void {
  const byMm = addScaled([0, 0, 0], camera.normal, stepMm);
  if (isGeneric(viewport))
    viewport.setViewState({
      slice: { kind: 'volumePoint', sliceWorldPoint: addScaled(camera.focalPoint, byMm, 1) },
    });
  else shiftCamera(viewport, byMm);
  viewport.render();
}

export function panAndZoom(
  viewport: Viewport,
  camera: Camera,
  panMm: Vec3,
  halfHeightMm: number
): void {
  if (isGeneric(viewport)) {
    viewport.setZoom((viewport.getZoom() * camera.halfHeightMm) / halfHeightMm);
    viewport.setViewState({
      anchorWorld: addScaled(camera.focalPoint, panMm, 1),
      anchorCanvas: [0.5, 0.5],
    });
  } else shiftCamera(viewport, panMm, { parallelScale: halfHeightMm });
  viewport.render();
}
