import { utilities } from '@cornerstonejs/core';
import { zipSync } from 'fflate';
import { InputError, messageOf } from '@core/base';
import { newUid } from '@core/dicom';
import { emptyRoi, type EncodedObject } from '@core/rt';
import {
  encodeStack,
  findRepeats,
  layOutStack,
  nameStackFiles,
  type ScannerImage,
} from '@core/stack';
import { fetchGrey, imageIdOf, shownSetOf } from '../images/scannerSeries';
import { studyFromMetadata } from '../pacs/fromMetadata';
import { loadSeries } from '../pacs/refresh';
import { hasPacs } from '../pacs/request';
import { isOnPacs, storeObject } from '../pacs/store';
import { imageSetsOf } from '../service/implant';
import type { Session } from '../service/Session';
import type { State } from '../service/state';
import { showDisplaySet } from '../viewport/navigate';
import { imageIdsOf, viewportsOf } from '../viewport/viewports';
import { askBeforeLosing } from './ask';
import { download } from './download';
import { forgetOtherAnatomy } from './forget';
import { changeWork } from './history';

type Typed = Pick<State['stacking'], 'stepMm' | 'first' | 'leftOut' | 'isRequested'>;

async function encodeShownSeries(session: Session): Promise<EncodedObject[]> {
  session.requireValidFields();
  const { series, stepMm, first, leftOut } = session.state.stacking;
  if (!series) throw new InputError("Show the scanner's images first.");
  if (stepMm === null || !first)
    throw new InputError('Type the step, and say whether the first image is the base or the apex.');
  const layout = layOutStack(series.headers, { stepMm, first, leftOut });
  const greys: Uint8Array[] = [];
  for (const { image } of layout.slices) greys.push(await fetchGrey(session, image));
  session.signal.throwIfAborted();
  const repeats = findRepeats(layout, greys);
  for (const warning of [...layout.warnings, ...repeats]) session.warn(warning);
  for (const warning of repeats) session.notify('warning', warning);
  return encodeStack(layout, greys);
}

async function storeStack(session: Session, objects: EncodedObject[]): Promise<void> {
  const { unsent } = session.state.stacking;
  for (let i = unsent?.storedCount ?? 0; i < objects.length; i++) {
    session.update({ stacking: { progress: i / objects.length } });
    try {
      // After a time-out it may have arrived after all.
      const isThere = i === unsent?.storedCount && (await isOnPacs(session, objects[i]));
      const warning = isThere ? null : await storeObject(session, objects[i]);
      if (warning)
        session.warn(
          `The PACS stored the stack, but ${warning}. Reload the study and check what it kept.`
        );
    } catch (error) {
      session.update({ stacking: { unsent: { objects, storedCount: i } } });
      throw new InputError(
        `${i ? `Only ${i} of the stack's ${objects.length} images were` : 'The stack was not'} stored: ${messageOf(error).replace(/\.$/, '')}. Try again, or download the stack.`
      );
    }
  }
  session.update({ stacking: { unsent: { objects, storedCount: objects.length } } });
}

function downloadObjects(session: Session, objects: EncodedObject[]): void {
  download('stack.zip', zipSync(nameStackFiles(objects), { level: 1 }));
  session.notify(
    'info',
    'The stack was downloaded. Unpack it, and open its files to contour them.'
  );
}

export const stackCommands = {
  setStepping(session: Session, changes: Partial<Typed>): void {
    if (session.state.stacking.progress === null)
      session.update({ stacking: { ...changes, unsent: null } });
  },

  goToScannerImage(session: Session, { image }: { image: ScannerImage }): void {
    for (const viewport of viewportsOf(session.services)) {
      const imageIndex = imageIdsOf(viewport).indexOf(imageIdOf(session, image));
      if (imageIndex >= 0) void utilities.jumpToSlice(viewport.element, { imageIndex });
    }
  },

  /** Stores the stack and shows it or, where there is no PACS, downloads it. */
  async makeStack(session: Session): Promise<void> {
    if (session.state.stacking.progress !== null) return;
    session.update({ stacking: { progress: 0 } });
    try {
      const objects = session.state.stacking.unsent?.objects ?? (await encodeShownSeries(session));
      if (!hasPacs(session)) return downloadObjects(session, objects);
      await storeStack(session, objects);
      const { seriesInstanceUid } = objects[0];
      await loadSeries(session, ({ metadata }) => metadata.SeriesInstanceUID === seriesInstanceUid);
      const made = imageSetsOf(session).find(set => set.SeriesInstanceUID === seriesInstanceUid);
      if (made?.instances.length !== objects.length)
        throw new InputError(
          'The stack was stored, but the PACS does not list all of it yet. Reload the study in a moment.'
        );
      showDisplaySet(session, made);
      session.notify('success', `Saved to PACS: a stack of ${objects.length} slices.`);
    } finally {
      session.update({ stacking: { progress: null } });
    }
  },

  async downloadStack(session: Session): Promise<void> {
    downloadObjects(
      session,
      session.state.stacking.unsent?.objects ?? (await encodeShownSeries(session))
    );
  },

  /** Contours belong to one frame of reference, so a new stack needs a new structure set. */
  async startNewContours(session: Session): Promise<void> {
    const instance = shownSetOf(session)?.instances[0];
    if (!instance?.FrameOfReferenceUID) throw new InputError('Show the images to contour first.');
    await askBeforeLosing(session, { plan: false, contours: true }, 'Discard and start');
    const uid = newUid();
    const prostate = { ...emptyRoi(1, 'Prostate', instance.FrameOfReferenceUID), type: 'ORGAN' };
    const structures = {
      set: { sopInstanceUid: uid, label: 'Seed Plan', rois: [prostate] },
      study: studyFromMetadata(instance),
      imageSeriesUid: instance.SeriesInstanceUID,
      source: null,
    };
    session.cancel('structures');
    changeWork(
      session,
      {},
      {
        ...forgetOtherAnatomy(session),
        study: {
          structures,
          structuresProblem: null,
          shownStructureSetUid: uid,
          wantedStructureSetUid: uid,
          roles: {},
        },
      }
    );
  },
};
