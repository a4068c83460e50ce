import { itemsOf, tagOf, textOf, type Dataset } from '../dicom';
import { placementOfImage } from './scannerImages';

/** Passes what images say of their placement on to contours that another program drew on them. */
export class Placements {
  private readonly byFrame = new Map<string, string>();

  noteImage(image: Dataset): void {
    const placement = placementOfImage(image);
    if (placement) this.byFrame.set(textOf(image, 'FrameOfReferenceUID'), placement);
  }

  /** Changes the data set as read, and never its file. */
  addTo(contours: Dataset): void {
    const placement = [contours, ...itemsOf(contours, 'ReferencedFrameOfReferenceSequence')]
      .map(item => textOf(item, 'FrameOfReferenceUID'))
      .map(uid => uid && this.byFrame.get(uid))
      .find(Boolean);
    if (placement)
      contours.set(tagOf('PositionReferenceIndicator'), { vr: 'LO', values: [placement] });
  }
}
