import { greatest } from 'd3-array';
import { isPlacement, VOLUME_PLACEMENT } from '@core/anatomy';
import { messageOf } from '@core/base';
import { textOf } from '@core/dicom';
import { hasPositions, mayBeUltrasound, placementOfImage } from '@core/stack';
import type { DisplaySet } from '../ohif';
import { imageSetsOf } from '../service/implant';
import type { Session } from '../service/Session';
import { stacking, type ScannerSeries } from '../service/state/stacking';
import { showDisplaySet, showImagesOfStructures } from '../viewport/navigate';
import { instancesOfSeries, readHeader, shownSetOf } from './scannerSeries';

async function readScannerSeries(session: Session, uid: string): Promise<ScannerSeries | null> {
  const instances = instancesOfSeries(session, uid);
  if (!instances.length || !mayBeUltrasound(await readHeader(instances[0]))) return null;
  const headers = await Promise.all(instances.map(readHeader));
  const isVolume = placementOfImage(headers[0]) === VOLUME_PLACEMENT;
  return hasPositions(headers) ? null : { uid, headers, isVolume };
}

/** Storing can fail part of the way. */
function isPartial({ instances }: DisplaySet): boolean {
  return (
    isPlacement(String(instances[0].PositionReferenceIndicator)) &&
    instances.length < Number(instances[0].ImagesInAcquisition)
  );
}

/** The newest whole stack that names one of the series' images as its source. */
function findStackOf(session: Session, { headers }: ScannerSeries): DisplaySet | undefined {
  const uids = headers.map(header => textOf(header, 'SOPInstanceUID'));
  const stacks = imageSetsOf(session).filter(({ instances: [first] }) => {
    const [source] = [first.SourceImageSequence].flat() as (Record<string, string> | undefined)[];
    return (
      session.state.stacking.placements[first.FrameOfReferenceUID ?? ''] &&
      uids.includes(source?.ReferencedSOPInstanceUID ?? '')
    );
  });
  return greatest(
    stacks.filter(set => !isPartial(set)),
    ({ instances: [first] }) => `${first.SeriesDate}${first.SeriesTime}`
  );
}

/** Contours that were drawn on typed or assumed geometry carry that fact, whoever drew them. */
function recordPlacement(session: Session): void {
  const { structures } = session.state.study;
  if (!structures || structures.set.placement) return;
  const { set, source } = structures;
  const placement = session.state.stacking.placements[set.rois.at(0)?.frameOfReferenceUid ?? ''];
  if (!placement) return;
  const placed = { ...set, placement };
  session.update({
    study: {
      structures: {
        ...structures,
        set: placed,
        source: source?.set === set ? { ...source, set: placed } : source,
      },
    },
  });
}

/** Keeps in the state which ultrasound has no place in the patient, and how the rest got its place. */
export function followImages(session: Session): void {
  let hasShownStack = false;
  const examine = async (): Promise<void> => {
    const signal = session.begin('scannerSeries');
    const ultrasound = imageSetsOf(session).filter(set => set.Modality === 'US');
    const headers = await Promise.all(ultrasound.map(set => readHeader(set.instances[0])));
    const series = await readScannerSeries(session, shownSetOf(session)?.SeriesInstanceUID ?? '');
    const known = session.state.stacking;
    if (signal.aborted) return;
    const placements = Object.fromEntries(
      headers.map(header => [textOf(header, 'FrameOfReferenceUID'), placementOfImage(header)])
    );
    const isSame =
      series?.uid === known.series?.uid && series?.headers.length === known.series?.headers.length;
    // What was typed for one series must not pass to another.
    session.update({ stacking: { ...(isSame ? {} : { ...stacking, series }), placements } });
    const shownSet = shownSetOf(session);
    if (shownSet && isPartial(shownSet))
      session.warn(
        `The PACS has only a part of "${shownSet.SeriesDescription}". Make the stack again from the scanner's images.`
      );
    // OHIF puts up the scanner's series first. After that, the choice is the user's.
    hasShownStack ||= !series && !!placements[shownSet?.instances[0].FrameOfReferenceUID ?? ''];
    const made = series && !hasShownStack && findStackOf(session, series);
    if (!made) return;
    hasShownStack = true;
    if (!session.state.study.structures) showDisplaySet(session, made);
    showImagesOfStructures(session);
  };
  const start = (): void =>
    void examine().catch((error: unknown) =>
      session.warn(`The images' headers could not be read: ${messageOf(error)}`)
    );

  let shown = '';
  session.watch(() => {
    recordPlacement(session);
    if (shown === session.state.contouring.series) return;
    shown = session.state.contouring.series;
    start();
  });
  const { displaySetService } = session.services;
  const added = displaySetService.subscribe(displaySetService.EVENTS.DISPLAY_SETS_ADDED, start);
  session.onEnd(() => added.unsubscribe());
}
