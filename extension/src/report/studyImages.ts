import { imageLoader } from '@cornerstonejs/core';
import { range } from 'd3-array';
import { InputError } from '@core/base';
import { cross } from '@core/geometry';
import type { ImageSlice, StudyImages } from '@core/report';
import type { Instance } from '../ohif';
import { dataSourceOf } from '../pacs/request';
import { imageSetsOf } from '../service/implant';
import type { Session } from '../service/Session';
import { instanceOf, placementOf } from '../viewport/imagePlanes';

async function readBrightness(imageId: string): Promise<Float32Array> {
  const image = await imageLoader.loadAndCacheImage(imageId).catch(() => {
    throw new InputError('An image could not be fetched or unpacked.');
  });
  const pixels = image.getPixelData();
  const values = new Float32Array(image.rows * image.columns);
  const channels = pixels.length / values.length;
  // Of a colour image the green is nearest to its brightness.
  const channel = channels > 1 ? 1 : 0;
  const [slope, intercept] = image.preScale?.scaled
    ? [1, 0]
    : [image.slope || 1, image.intercept || 0];
  const sign = image.invert ? -1 : 1;
  for (let i = 0; i < values.length; i++)
    values[i] = sign * (slope * pixels[i * channels + channel] + intercept);
  return values;
}

function imageIdsOfInstance(session: Session, instance: Instance): string[] {
  const frameCount = Number(instance.NumberOfFrames) || 1;
  if (frameCount === 1) return instance.imageId ? [instance.imageId] : [];
  const source = dataSourceOf(session);
  return range(1, frameCount + 1).map(frame => source.getImageIdsForInstance({ instance, frame }));
}

/** Every image of the study that has a place in the patient. */
function listImageSlices(session: Session): ImageSlice[] {
  const imageIds = imageSetsOf(session).flatMap(set =>
    set.instances.flatMap(instance => imageIdsOfInstance(session, instance))
  );
  return imageIds.flatMap(imageId => {
    const [instance, placement] = [instanceOf(imageId), placementOf(imageId)];
    if (!instance || 'missing' in placement) return [];
    const { position, rowDirection: x, columnDirection: y, spacingMm } = placement;
    return {
      seriesInstanceUid: instance.SeriesInstanceUID,
      frameOfReferenceUid: String(instance.FrameOfReferenceUID),
      frame: { x, y, z: cross(x, y) },
      positionMm: position,
      pixelMm: [spacingMm[1], spacingMm[0]],
      columns: Number(instance.Columns),
      rows: Number(instance.Rows),
      isCt: instance.Modality === 'CT',
      readValues: () => readBrightness(imageId),
    };
  });
}

export function listStudyImages(session: Session): StudyImages {
  return {
    slices: listImageSlices(session),
    contouredSeriesUid: session.state.study.structures?.imageSeriesUid ?? '',
  };
}
