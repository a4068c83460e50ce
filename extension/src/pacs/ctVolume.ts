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
  type CtStack,
  type CtVolume,
} from '@core/ct';
import { textOf } from '@core/dicom';
import type { Instance } from '../ohif';
import { imageSetsOf } from '../service/implant';
import type { Session } from '../service/Session';
import { datasetFromMetadata } from './fromMetadata';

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
async function hounsfieldOf({ imageId = '' }: Instance): Promise<ArrayLike<number>> {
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
    : new Float32Array(pixels).map(value => value * image.slope + image.intercept);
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
    for (const [k, { sopInstanceUid }] of waiting) {
      fillSlice(volume, stack, k, await hounsfieldOf(byUid.get(sopInstanceUid) as Instance));
      signal.throwIfAborted();
      onProgress(k / stack.slices.length);
    }
  };
  await Promise.all(Array.from({ length: IMAGES_AT_ONCE }, work));
  return volume;
}
