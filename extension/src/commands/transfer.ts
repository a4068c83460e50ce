import { InputError, messageOf } from '@core/base';
import {
  checkFileSize,
  isSegmentation,
  parseDicom,
  rtKindOf,
  SEG_CLASSES,
  studyOf,
  textOf,
  type Dataset,
} from '@core/dicom';
import {
  isRegistration,
  NO_ADJUSTMENT,
  patientCentreOf,
  type Adjustment,
} from '@core/registration';
import { companionSegs } from '@core/rt';
import { changeRois, roisOf } from '../contouring/edit';
import { isStructureSource, readSource } from '../contouring/source';
import { previewTransfer } from '../images/transferPreview';
import { objectsOfPatient } from '../pacs/patientPlans';
import { hasPacs } from '../pacs/request';
import { retrieveDataset } from '../pacs/retrieve';
import type { Session } from '../service/Session';
import { transfer, type TransferSource } from '../service/state/transfer';
import { goTo } from '../viewport/navigate';

function showLesion(session: Session): void {
  const preview = previewTransfer(session);
  if (preview && typeof preview !== 'string') goTo(session, patientCentreOf(preview.solid));
}

function addFound(session: Session, sources: TransferSource[], registrations: Dataset[]): void {
  const known = session.state.transfer;
  const once = <Item>(items: Item[], uidOf: (item: Item) => string): Item[] => [
    ...new Map(items.map(item => [uidOf(item), item])).values(),
  ];
  session.update({
    transfer: {
      sources: once([...(known.sources ?? []), ...sources], ({ uid }) => uid),
      registrations: once([...known.registrations, ...registrations], dataset =>
        textOf(dataset, 'SOPInstanceUID')
      ),
    },
  });
}

async function searchPacs(session: Session, signal: AbortSignal): Promise<void> {
  const patientId = session.state.study.structures?.study.PatientID ?? '';
  const found = await objectsOfPatient(session, patientId, ['RTSTRUCT', 'SEG', 'REG']);
  const registrations: Dataset[] = [];
  for (const { label, instance } of found.filter(({ modality }) => modality === 'REG'))
    await retrieveDataset(session, instance).then(
      dataset => registrations.push(dataset),
      (error: unknown) =>
        session.notify(
          'warning',
          `The registration "${label}" cannot be read, so it is not offered. ${messageOf(error)}`
        )
    );
  signal.throwIfAborted();
  const sources = found
    .filter(({ modality }) => modality !== 'REG')
    .map(({ label, instance }) => ({ uid: instance.SOPInstanceUID, label, object: instance }));
  addFound(session, sources, registrations.filter(isRegistration));
}

async function readObject(session: Session, object: TransferSource['object']): Promise<Dataset> {
  return object instanceof Map ? object : retrieveDataset(session, object);
}

/** The gland and the lesion may each have a SEG of their own. */
async function fetchCompanions(session: Session, chosen: Dataset): Promise<Dataset[]> {
  const [chosenUid, studyUid] = ['SOPInstanceUID', 'StudyInstanceUID'].map(key =>
    textOf(chosen, key)
  );
  const others = (session.state.transfer.sources ?? []).filter(
    ({ uid, object }) =>
      uid !== chosenUid &&
      (object instanceof Map
        ? isSegmentation(object)
        : SEG_CLASSES.includes(object.SOPClassUID) && object.StudyInstanceUID === studyUid)
  );
  return companionSegs(
    chosen,
    await Promise.all(others.map(({ object }) => readObject(session, object)))
  );
}

async function chooseTransferSource(session: Session, { uid }: { uid: string }): Promise<void> {
  const signal = session.begin('transferSource');
  const { object } = session.state.transfer.sources?.find(source => source.uid === uid) ?? {};
  session.update({
    transfer: {
      sourceUid: uid,
      from: null,
      roiNumber: null,
      method: null,
      adjustment: NO_ADJUSTMENT,
    },
  });
  if (!object) return;
  const dataset = await readObject(session, object);
  const companions = isSegmentation(dataset) ? await fetchCompanions(session, dataset) : [];
  signal.throwIfAborted();
  session.update({
    transfer: { from: { set: readSource(dataset, companions).set, study: studyOf(dataset) } },
  });
}

function closeTransfer(session: Session): void {
  for (const task of ['transferSearch', 'transferSource']) session.cancel(task);
  session.update({ transfer });
}

export const transferCommands = {
  chooseTransferSource,
  closeTransfer,

  async openTransfer(session: Session): Promise<void> {
    if (!roisOf(session).length) throw new InputError('Draw the prostate first.');
    const signal = session.begin('transferSearch');
    session.update({ transfer: { ...transfer, isOpen: true } });
    try {
      if (hasPacs(session)) await searchPacs(session, signal);
    } finally {
      const here = session.state.study.entries
        .filter(isStructureSource)
        .map(({ uid, label, instance }) => ({
          uid,
          label: `This study: ${label}`,
          object: instance,
        }));
      if (!signal.aborted) addFound(session, here, []);
    }
  },

  /** For an MRI that is not on the PACS. Its images may be among the files, and are passed over. */
  async openTransferFiles(session: Session, { files }: { files: File[] }): Promise<void> {
    const [sources, registrations]: [TransferSource[], Dataset[]] = [[], []];
    for (const file of files) {
      try {
        checkFileSize(file.size);
        const dataset = parseDicom(new Uint8Array(await file.arrayBuffer()));
        if (isRegistration(dataset)) registrations.push(dataset);
        else if (isSegmentation(dataset) || rtKindOf(dataset) === 'RTSTRUCT')
          sources.push({
            uid: textOf(dataset, 'SOPInstanceUID'),
            label: `File: ${file.name}`,
            object: dataset,
          });
      } catch (error) {
        throw new InputError(`${file.name}: ${messageOf(error)}`);
      }
    }
    if (!sources.length && !registrations.length)
      throw new InputError('That is no RTSTRUCT, SEG or registration (REG). Choose another file.');
    addFound(session, sources, registrations);
    if (sources.length) await chooseTransferSource(session, sources[0]);
  },

  chooseTransferRoi(session: Session, { roiNumber }: { roiNumber: number | null }): void {
    session.update({ transfer: { roiNumber } });
    showLesion(session);
  },

  chooseTransferMethod(session: Session, { method }: { method: string }): void {
    session.update({ transfer: { method, adjustment: NO_ADJUSTMENT } });
    showLesion(session);
  },

  adjustTransfer(session: Session, adjustment: Adjustment): void {
    session.update({ transfer: { adjustment } });
  },

  acceptTransfer(session: Session): void {
    session.requireValidFields();
    const preview = previewTransfer(session) ?? 'Choose the ROI to bring over first.';
    if (typeof preview === 'string') throw new InputError(preview);
    changeRois(session, [...roisOf(session), preview.roi], {
      also: { contouring: { roiNumber: preview.roi.number } },
    });
    closeTransfer(session);
  },
};
