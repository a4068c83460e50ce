import { metaData } from '@cornerstonejs/core';
import type { Instance } from '../ohif';
import type { Session } from '../service/Session';
import { placeImage } from './imagePlacement';

/** Above OHIF's own providers. */
const PRIORITY = 10_001;

export function instanceOf(imageId: string): Instance | undefined {
  const instance = metaData.get('instance', imageId) as Instance | undefined;
  // For one frame of many, OHIF gives a view of the instance with a made-up position where it has none.
  let original: object | null | undefined = instance;
  while (original && !Object.hasOwn(original, 'SOPInstanceUID'))
    original = Object.getPrototypeOf(original) as object | null;
  return (original ?? instance) as Instance | undefined;
}

export function placementOf(imageId: string): ReturnType<typeof placeImage> {
  const frame = /[/&?]frames?[/=](\d+)/.exec(imageId)?.[1];
  return placeImage(instanceOf(imageId) ?? {}, Number(frame ?? 1));
}

/** While the mode lasts, gives Cornerstone the true geometry of ultrasound that OHIF would misplace. */
export function provideImagePlanes(session: Session): void {
  const provider = (type: string, imageId: unknown): object | undefined => {
    if (type !== 'imagePlaneModule' || typeof imageId !== 'string') return undefined;
    const placement = placementOf(imageId);
    if ('missing' in placement || !placement.needsMending) return undefined;
    const { position, rowDirection, columnDirection, spacingMm } = placement;
    const instance = instanceOf(imageId);
    return {
      frameOfReferenceUID: instance?.FrameOfReferenceUID,
      rows: Number(instance?.Rows),
      columns: Number(instance?.Columns),
      imagePositionPatient: position,
      imageOrientationPatient: [...rowDirection, ...columnDirection],
      rowCosines: rowDirection,
      columnCosines: columnDirection,
      pixelSpacing: spacingMm,
      rowPixelSpacing: spacingMm[0],
      columnPixelSpacing: spacingMm[1],
    };
  };
  metaData.addProvider(provider, PRIORITY);
  session.onEnd(() => metaData.removeProvider(provider));
}
