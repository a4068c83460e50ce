import { imageLoader } from '@cornerstonejs/core';
import { InputError } from '@core/base';
import { studyOf, textOf, type Dataset } from '@core/dicom';
import { SCANNER_KEYWORDS, toGrey, type ScannerImage } from '@core/stack';
import type { DisplaySet, Instance } from '../ohif';
import { datasetFromMetadata } from '../pacs/fromMetadata';
import { dataSourceOf } from '../pacs/request';
import { imageSetsOf } from '../service/implant';
import type { Session } from '../service/Session';

const KEYWORDS = [...SCANNER_KEYWORDS, ...Object.keys(studyOf(new Map()))];

export function readHeader(instance: Instance): Promise<Dataset> {
  return datasetFromMetadata(Object.fromEntries(KEYWORDS.map(key => [key, instance[key]])));
}

/** OHIF lists each cine loop of a series apart. */
export function instancesOfSeries(session: Session, seriesUid: string): Instance[] {
  return imageSetsOf(session)
    .filter(set => set.SeriesInstanceUID === seriesUid)
    .flatMap(set => set.instances);
}

export function shownSetOf({ services }: Session): DisplaySet | undefined {
  const { viewportGridService, displaySetService } = services;
  const viewportId = viewportGridService.getActiveViewportId() ?? '';
  const uid = viewportGridService.getDisplaySetsUIDsForViewport(viewportId)?.at(0);
  return uid ? displaySetService.getDisplaySetByUID(uid) : undefined;
}

export function imageIdOf(session: Session, { dataset, frame }: ScannerImage): string {
  const instance = instancesOfSeries(session, textOf(dataset, 'SeriesInstanceUID')).find(
    ({ SOPInstanceUID }) => SOPInstanceUID === textOf(dataset, 'SOPInstanceUID')
  );
  if (!instance || !(Number(instance.NumberOfFrames) > 1)) return instance?.imageId ?? '';
  return dataSourceOf(session).getImageIdsForInstance({ instance, frame: frame + 1 });
}

/** Cornerstone decodes the image, however it is compressed or coloured. */
export async function fetchGrey(session: Session, image: ScannerImage): Promise<Uint8Array> {
  const loaded = await imageLoader.loadAndCacheImage(imageIdOf(session, image)).catch(() => {
    throw new InputError(
      `Image ${image.number} could not be fetched or unpacked. Check that the viewer shows it, and try again.`
    );
  });
  return toGrey(loaded.getPixelData(), image.dataset);
}
