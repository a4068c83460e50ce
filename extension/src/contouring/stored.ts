import { range } from 'd3-array';
import type { StructureSet } from '@core/anatomy';
import { cross } from '@core/geometry';
import { encodeStructureSet, type ContouredImage, type EncodedObject } from '@core/rt';
import type { Session } from '../service/Session';
import { placeImage } from '../viewport/imagePlacement';
import { DRAWN } from './source';

/** So that a set is the same file whenever it is sent or downloaded. */
const encoded = new WeakMap<StructureSet, EncodedObject>();

/** Whether the current structures exist nowhere else as an RTSTRUCT, having been drawn or traced here. */
export function needsStoring({ study: { structures, entries } }: Session['state']): boolean {
  return !!structures && !entries.some(({ uid }) => uid === structures.set.sopInstanceUid);
}

/** Whether there are contours that would be lost. */
export function hasUnsavedContours(state: Session['state']): boolean {
  const { set, source } = state.study.structures ?? {};
  return needsStoring(state) && set !== source?.set;
}

function imagesOf({ services }: Session, seriesUid: string): ContouredImage[] {
  const instances = services.displaySetService
    .getActiveDisplaySets()
    .filter(
      ({ SeriesInstanceUID, numImageFrames }) => numImageFrames && SeriesInstanceUID === seriesUid
    )
    .flatMap(displaySet => displaySet.instances);
  return instances.flatMap(instance => {
    const frameCount = Number(instance.NumberOfFrames) || 1;
    return range(1, frameCount + 1).flatMap(frame => {
      const placement = placeImage(instance, frame);
      if ('missing' in placement) return [];
      const { position, rowDirection, columnDirection } = placement;
      return {
        sopClassUid: instance.SOPClassUID,
        sopInstanceUid: instance.SOPInstanceUID,
        seriesInstanceUid: seriesUid,
        frameOfReferenceUid: instance.FrameOfReferenceUID ?? '',
        frame: frameCount > 1 ? frame : undefined,
        plane: { position, normal: cross(rowDirection, columnDirection) },
      };
    });
  });
}

/** The RTSTRUCT that must go with any plan on the current structures, or null if they are stored. */
export function unstoredStructureSet(session: Session): EncodedObject | null {
  const { structures } = session.state.study;
  if (!structures || !needsStoring(session.state)) return null;
  const { set, study, source, imageSeriesUid } = structures;
  const origin = source?.origin ?? { study, images: [], methodOf: DRAWN };
  const images = imagesOf(session, imageSeriesUid);
  const object =
    encoded.get(set) ?? encodeStructureSet(set, images.length ? { ...origin, images } : origin);
  encoded.set(set, object);
  return object;
}
