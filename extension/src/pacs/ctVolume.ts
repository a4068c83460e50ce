import { imageLoader } from '@cornerstonejs/core';
import { InputError, messageOf } from '@core/base';
import {
  chooseSeries,
  CT_SLICE_KEYWORDS,
  emptyVolume,
  fillSlice,
  isCtSlice,
  readCtSlices,
  stackAround,
  type CtSlice,
  type CtStack,
  type CtVolume,
} from '@core/ct';
import { textOf } from '@core/dicom';
import type { Instance } from '../ohif';
import { imageSetsOf } from '../service/implant';
import type { Session } from '../service/Session';
import { datasetFromMetadata } from './fromMetadata';
import { dataSourceOf } from './request';

const IMAGES_AT_ONCE = 4;

function instancesOf(session: Session): Instance[] {
  return imageSetsOf(session).flatMap(set => set.instances);
}

/** The CT that was contoured or, where the structures do not say, the one that is shown. */
export async function stackOf(session: Session): Promise<CtStack> {
  const { frameOfReferenceUid, target } = session.requireAnatomy();
  const { viewportGridService, displaySetService } = session.services;
  const headers = await Promise.all(
    instancesOf(session).map(instance =>
      datasetFromMetadata(Object.fromEntries(CT_SLICE_KEYWORDS.map(key => [key, instance[key]])))
    )
  );
  const slices = headers.filter(isCtSlice).flatMap(readCtSlices);
  const [shownSet = ''] =
    viewportGridService.getDisplaySetsUIDsForViewport(
      viewportGridService.getActiveViewportId() ?? ''
    ) ?? [];
  const wanted = [
    session.state.study.structures?.imageSeriesUid,
    shownSet && displaySetService.getDisplaySetByUID(shownSet)?.SeriesInstanceUID,
  ];
  const series = chooseSeries(
    slices,
    headers.map(header => textOf(header, 'Modality')),
    {
      frameOfReferenceUid,
      contouredUid: wanted.find(uid => slices.some(slice => slice.seriesInstanceUid === uid)) ?? '',
      howToChoose: 'Show the one to search:',
    }
  );
  return stackAround(series, target.solid);
}

/** Cornerstone decodes the image, however it is compressed, and has mostly done so already. */
async function hounsfieldOf(
  session: Session,
  instance: Instance,
  slice: CtSlice
): Promise<ArrayLike<number>> {
  const imageId =
    Number(instance.NumberOfFrames) > 1
      ? dataSourceOf(session).getImageIdsForInstance({ instance, frame: slice.frameIndex + 1 })
      : (instance.imageId ?? '');
  const image = await imageLoader.loadAndCacheImage(imageId).catch((failure: unknown) => {
    const cause = (failure as { error?: unknown } | null)?.error ?? failure;
    throw new InputError(
      `A CT slice could not be fetched or unpacked${cause instanceof Error ? ` (${messageOf(cause)})` : ''}. Check that the viewer shows every slice, and try again.`
    );
  });
  const pixels = image.getPixelData();
  if (pixels.length !== image.rows * image.columns)
    throw new InputError('The CT cannot be used: its pixels are not grey values.');
  return image.preScale?.scaled
    ? pixels
    : new Float32Array(pixels).map(value => value * slice.rescale.slope + slice.rescale.intercept);
}

export async function fetchVolume(
  session: Session,
  stack: CtStack,
  signal: AbortSignal,
  onProgress: (fraction: number) => void
): Promise<CtVolume> {
  const byUid = new Map(instancesOf(session).map(instance => [instance.SOPInstanceUID, instance]));
  const volume = emptyVolume(stack);
  const waiting = stack.slices.entries();
  const work = async (): Promise<void> => {
    for (const [k, slice] of waiting) {
      const instance = byUid.get(slice.sopInstanceUid) as Instance;
      fillSlice(volume, stack, k, await hounsfieldOf(session, instance, slice));
      signal.throwIfAborted();
      onProgress(k / stack.slices.length);
    }
  };
  await Promise.all(Array.from({ length: IMAGES_AT_ONCE }, work));
  return volume;
}
