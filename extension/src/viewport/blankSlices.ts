import { Enums, imageLoader, metaData, utilities } from '@cornerstonejs/core';
import { range } from 'd3-array';
import type { Anatomy } from '@core/anatomy';
import { clamp } from '@core/base';
import { newUid } from '@core/dicom';
import { centreOf, toPatient } from '@core/geometry';
import { BLANK_HANDLER_ID } from '../id';
import type { DisplaySet, Instance } from '../ohif';
import { dataSourceOf } from '../pacs/request';
import type { Session } from '../service/Session';
import { showImagesOfStructures } from './navigate';

// Cornerstone draws nothing without an image. A study that has none gets black slices on the planes
// of its contours, which exist only in this tab, so that every overlay and tool works as usual.

const NOT_IMAGES = /^(RT(?!IMAGE)|SR$|SEG$|REG$|PR$|KO$|DOC$)/;
const PIXELS = 55;
const PIXEL_MM = 2;
const BEYOND_TARGET_MM = 15;

function sliceDepths({ target }: Anatomy): number[] {
  const depths = target.solid.slabs.map(slab => slab.z).sort((a, b) => a - b);
  const [low, high] = [depths[0], depths[depths.length - 1]];
  const stepMm = clamp((high - low) / Math.max(1, depths.length - 1), 1, 5);
  const beyond = range(stepMm, BEYOND_TARGET_MM + stepMm / 2, stepMm);
  return [...beyond.map(mm => low - mm), ...depths, ...beyond.map(mm => high + mm)].sort(
    (a, b) => b - a
  );
}

function blankImages({ studyUid, state }: Session, anatomy: Anatomy): Instance[] {
  const { frame, frameOfReferenceUid } = anatomy;
  const [x, y] = centreOf(anatomy.target.solid.box);
  const halfMm = (PIXEL_MM * (PIXELS - 1)) / 2;
  const seriesUid = newUid();
  return sliceDepths(anatomy).map((z, i) => {
    const imageId = `${BLANK_HANDLER_ID}:${seriesUid}.${i}`;
    const origin = toPatient(frame, [x - halfMm, y - halfMm, z]);
    const image = imageLoader.createAndCacheLocalImage(imageId, {
      scalarData: new Uint8Array(PIXELS * PIXELS),
      dimensions: [PIXELS, PIXELS],
      spacing: [PIXEL_MM, PIXEL_MM],
      origin,
      direction: [...frame.x, ...frame.y, ...frame.z],
      frameOfReferenceUID: frameOfReferenceUid,
    });
    image.imageQualityStatus = Enums.ImageQualityStatus.FULL_RESOLUTION;
    return {
      ...state.study.structures?.study,
      imageId,
      SOPClassUID: '',
      SOPInstanceUID: `${seriesUid}.${i}`,
      SeriesInstanceUID: seriesUid,
      StudyInstanceUID: studyUid,
      FrameOfReferenceUID: frameOfReferenceUid,
      SeriesDescription: 'No images in this study',
      InstanceNumber: i + 1,
      Rows: PIXELS,
      Columns: PIXELS,
      PixelSpacing: [PIXEL_MM, PIXEL_MM],
      ImagePositionPatient: origin,
      ImageOrientationPatient: [...frame.x, ...frame.y],
    };
  });
}

function replaceBlankSlices(session: Session, anatomy: Anatomy): void {
  const { displaySetService, cornerstoneCacheService } = session.services;
  const instances = blankImages(session, anatomy);
  const imageIds = instances.map(instance => instance.imageId ?? '');
  const provider = (type: string, imageId: unknown): object | undefined => {
    const instance = instances[imageIds.indexOf(imageId as string)] as Instance | undefined;
    if (type === 'instance' || !instance) return instance;
    // Ahead of OHIF's providers, which would put an image that they do not know at the origin.
    const modules: Partial<Record<string, object>> = {
      generalSeriesModule: { modality: 'OT', seriesInstanceUID: instance.SeriesInstanceUID },
      generalImageModule: { instanceNumber: instance.InstanceNumber },
    };
    return (
      modules[type] ??
      (utilities.genericMetadataProvider.get(type, imageId as string) as object | undefined)
    );
  };
  metaData.addProvider(provider, 10_001);
  session.onEnd(() => metaData.removeProvider(provider));

  const { SeriesInstanceUID, StudyInstanceUID } = instances[0];
  const displaySet: DisplaySet = {
    displaySetInstanceUID: SeriesInstanceUID,
    SOPClassHandlerId: BLANK_HANDLER_ID,
    SeriesInstanceUID,
    StudyInstanceUID,
    Modality: 'OT',
    instances,
    instance: instances[0],
    numImageFrames: instances.length,
    excludeFromThumbnailBrowser: true,
  };
  // Otherwise OHIF would ask the data source for them.
  cornerstoneCacheService.stackImageIds.set(SeriesInstanceUID, imageIds);
  for (const earlier of displaySetService.getActiveDisplaySets())
    if (earlier.SOPClassHandlerId === BLANK_HANDLER_ID) earlier.numImageFrames = 0;
  displaySetService.addDisplaySets(displaySet);
}

export async function showBlankSlicesIfNoImages(session: Session): Promise<void> {
  const signal = session.begin('blankSlices');
  const { anatomy } = session.derived;
  if (!anatomy) return;
  // Series arrive one by one, so only a search can tell that none of them holds images.
  const series = await dataSourceOf(session).query.series.search(session.studyUid);
  if (signal.aborted || !series.every(({ modality }) => NOT_IMAGES.test(modality))) return;
  replaceBlankSlices(session, anatomy);
  showImagesOfStructures(session);
}
