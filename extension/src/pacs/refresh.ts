import { RT_KINDS } from '@core/dicom';
import type { SeriesLoader } from '../ohif';
import type { Session } from '../service/Session';
import { dataSourceOf, hasPacs } from './request';

/** OHIF keeps a study's list of series for as long as the page lives. */
export function forgetSeriesList(session: Session): void {
  if (!hasPacs(session)) return;
  const source = dataSourceOf(session);
  // OHIF 3.13 files the list under the source's name, but deletes by whatever key it is given.
  for (const key of [session.studyUid, `${source.getConfig?.()?.name}:${session.studyUid}`])
    source.deleteStudyMetadataPromise?.(key);
}

/** Asks the PACS anew which series the study has, and loads those that are wanted. */
export async function loadSeries(
  session: Session,
  isWanted: (series: SeriesLoader) => boolean
): Promise<void> {
  forgetSeriesList(session);
  const all = await dataSourceOf(session).retrieve.series.metadata({
    StudyInstanceUID: session.studyUid,
    returnPromises: true,
  });
  session.signal.throwIfAborted();
  if (Array.isArray(all))
    await Promise.all((all as SeriesLoader[]).filter(isWanted).map(series => series.start()));
}

function loadNewSeries(session: Session): Promise<void> {
  const known = session.state.study.entries.map(entry => entry.instance.SeriesInstanceUID);
  const mayBeNew = ({ metadata }: SeriesLoader): boolean => {
    const modality = String(metadata.Modality);
    const count = known.filter(uid => uid === metadata.SeriesInstanceUID).length;
    // Some systems add each plan to one series, and some servers do not say how many it holds.
    return (
      Object.values<string | undefined>(RT_KINDS).includes(modality) &&
      (!count ||
        (modality === 'RTPLAN' && count !== Number(metadata.NumberOfSeriesRelatedInstances)))
    );
  };
  return loadSeries(session, mayBeNew);
}

/** Brings in the RT objects that were stored since the study was opened. False if the PACS did not tell. */
export async function fetchNewObjects(session: Session): Promise<boolean> {
  if (!hasPacs(session)) return true;
  const deadline = AbortSignal.timeout(1000 * session.site.timeoutSeconds);
  return Promise.race([
    loadNewSeries(session).then(
      () => true,
      () => false
    ),
    new Promise<boolean>(resolve => deadline.addEventListener('abort', () => resolve(false))),
  ]);
}
