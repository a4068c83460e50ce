import { greatest } from 'd3-array';
import type { Role } from '@core/anatomy';
import { InputError, messageOf } from '@core/base';
import { studyOf } from '@core/dicom';
import { isStructureSource, readSource } from '../contouring/source';
import { RT_HANDLER_ID } from '../id';
import { fetchCompanionSegs } from '../pacs/companionSegs';
import { dataSourceOf } from '../pacs/request';
import { retrieveDataset } from '../pacs/retrieve';
import { toEntries } from '../service/entries';
import type { Session } from '../service/Session';
import type { Changes } from '../service/state';
import type { Entry, Structures } from '../service/state/study';
import { showImagesOfStructures } from '../viewport/navigate';
import { askBeforeLosing } from './ask';
import { forgetOtherAnatomy } from './forget';
import { changeWork, requireIdle } from './history';
import { imageSeriesOf } from '@core/rt';

const NO_STRUCTURES =
  'This study has no RTSTRUCT or SEG, so there is nothing to plan on yet. Draw the prostate under Contours.';

export function entryFor({ state }: Session, uid: string): Entry {
  const entry = state.study.entries.find(known => known.uid === uid);
  if (!entry)
    throw new InputError(
      'That object belongs to another study. Open that study in this mode to use it.'
    );
  return entry;
}

export async function fetchStructures(session: Session, uid: string): Promise<Structures> {
  const dataset = await retrieveDataset(session, entryFor(session, uid).instance);
  const source = readSource(dataset, await fetchCompanionSegs(session, dataset));
  return {
    set: source.set,
    source,
    study: studyOf(dataset),
    imageSeriesUid: source.origin.images.at(0)?.seriesInstanceUid ?? imageSeriesOf(dataset),
  };
}

/** The state that shows a structure set, or says why it cannot be shown. */
async function stateWithStructures(session: Session, uid: string): Promise<Changes> {
  const signal = session.begin('structures');
  const loaded = await fetchStructures(session, uid).then(
    structures => ({ structures, structuresProblem: null }),
    (error: unknown) => ({
      structures: null,
      structuresProblem: `The ${entryFor(session, uid).kind} cannot be read. ${messageOf(error)}`,
    })
  );
  signal.throwIfAborted();
  return { study: { ...loaded, shownStructureSetUid: uid }, ...forgetOtherAnatomy(session) };
}

export const studyCommands = {
  /** Series arrive one by one, so only a search can tell that none of them is a structure set. */
  async checkForStructures(session: Session): Promise<void> {
    const series = await dataSourceOf(session).query.series.search(session.studyUid);
    const isAbsent =
      !series.some(({ modality }) => modality === 'RTSTRUCT' || modality === 'SEG') &&
      !session.state.study.shownStructureSetUid;
    if (isAbsent)
      session.update({ study: { structuresProblem: NO_STRUCTURES }, view: { tab: 'Contours' } });
  },

  /** Lists the RT objects that have arrived, and shows the newest structure set until another is wanted. */
  async refreshStudy(session: Session): Promise<void> {
    const displaySets = session.services.displaySetService
      .getActiveDisplaySets()
      .filter(
        ({ SOPClassHandlerId, StudyInstanceUID }) =>
          SOPClassHandlerId === RT_HANDLER_ID && StudyInstanceUID === session.studyUid
      );
    const known = session.state.study.entries.map(entry => entry.uid);
    // The sort is stable, so of two from the same second the later arrival stays first.
    const entries = [
      ...displaySets.flatMap(toEntries).filter(entry => !known.includes(entry.uid)),
      ...session.state.study.entries,
    ].sort((a, b) => (b.date + b.time).localeCompare(a.date + a.time));
    session.update({ study: { entries } });
    const { wantedStructureSetUid, shownStructureSetUid, structures } = session.state.study;
    // Contours that were drawn here are in no entry, and must not give way to one.
    if (wantedStructureSetUid === shownStructureSetUid && structures) return;
    const sets = entries.filter(isStructureSource);
    const best =
      sets.find(entry => entry.uid === wantedStructureSetUid) ??
      greatest(
        sets,
        ({ kind, date, time, uid }) => Number(kind === 'RTSTRUCT') + date + time + uid
      );
    if (!best || best.uid === shownStructureSetUid) return;
    session.update({ study: { shownStructureSetUid: best.uid } });
    session.update(await stateWithStructures(session, best.uid));
    showImagesOfStructures(session);
  },

  async chooseStructureSet(session: Session, { uid }: { uid: string }): Promise<void> {
    requireIdle(session);
    const { structures, shownStructureSetUid } = session.state.study;
    if (structures && uid === shownStructureSetUid) return;
    entryFor(session, uid);
    await askBeforeLosing(session, { plan: false, contours: true }, 'Discard and open');
    const shown = await stateWithStructures(session, uid);
    changeWork(
      session,
      {},
      { ...shown, study: { ...shown.study, wantedStructureSetUid: uid, roles: {} } }
    );
    showImagesOfStructures(session);
  },

  chooseRole(
    session: Session,
    { role, roiNumber }: { role: Role; roiNumber: number | number[] | null }
  ): void {
    const { roles, shownStructureSetUid } = session.state.study;
    changeWork(
      session,
      {},
      {
        study: {
          roles: {
            ...roles,
            [role]: roiNumber,
            unchecked: roles.unchecked?.filter(other => other !== role),
          },
          wantedStructureSetUid: shownStructureSetUid,
        },
        ...forgetOtherAnatomy(session),
      }
    );
  },
};
