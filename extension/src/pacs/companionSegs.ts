import { messageOf } from '@core/base';
import { isSegmentation, textOf, type Dataset } from '@core/dicom';
import { companionSegs, readSegmentation } from '@core/rt';
import type { Session } from '../service/Session';
import type { Entry } from '../service/state/study';
import { dataSourceOf } from './request';
import { retrieveDataset } from './retrieve';

const LONGEST_WAIT_MS = 15_000;

function segsOf({ state }: Session): Entry[] {
  return state.study.entries.filter(entry => entry.kind === 'SEG');
}

/** Series arrive one by one, so only a search can tell how many SEGs to wait for. */
async function waitForSegs(session: Session): Promise<void> {
  const series = await dataSourceOf(session).query.series.search(session.studyUid);
  const expected = series.filter(({ modality }) => modality === 'SEG').length;
  await new Promise<void>((resolve, reject) => {
    const check = (): void => {
      const arrived = new Set(segsOf(session).map(({ instance }) => instance.SeriesInstanceUID));
      if (arrived.size >= expected) resolve();
    };
    session.watch(check);
    setTimeout(() => reject(new Error('Some did not arrive.')), LONGEST_WAIT_MS);
    check();
  });
}

/** The study's other SEGs that hold further segments. None for an RTSTRUCT. */
export async function fetchCompanionSegs(session: Session, chosen: Dataset): Promise<Dataset[]> {
  if (!isSegmentation(chosen)) return [];
  try {
    await waitForSegs(session);
    const others = segsOf(session).filter(({ uid }) => uid !== textOf(chosen, 'SOPInstanceUID'));
    const datasets = await Promise.all(
      others.map(({ instance }) => retrieveDataset(session, instance))
    );
    const companions = companionSegs(chosen, datasets);
    // One that cannot be read must not stand in the way of the chosen one.
    for (const companion of companions) readSegmentation(companion);
    return companions;
  } catch (error) {
    session.warn(
      `The study's other SEGs were left out, so structures may be missing. ${messageOf(error)}`
    );
    return [];
  }
}
