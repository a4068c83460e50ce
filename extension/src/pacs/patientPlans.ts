import { InputError, messageOf } from '@core/base';
import { displayDateTime, tagOf } from '@core/dicom';
import type { Instance } from '../ohif';
import type { Session } from '../service/Session';
import type { PlanOnPacs } from '../service/state/postImplant';
import { dataSourceOf, getFromPacs } from './request';

/** One answer to a QIDO-RS search, in the DICOM JSON model. */
type Match = Record<string, { Value?: unknown[] } | undefined>;

function textIn(match: Match, keyword: string): string {
  const value = match[tagOf(keyword)]?.Value?.[0];
  return typeof value === 'string' ? value.trim() : '';
}

/** A PACS may match loosely, or ignore a key, so its answers are sifted again. */
async function search(
  session: Session,
  path: string[],
  keys: Record<string, string> = {}
): Promise<Match[]> {
  const { qidoRoot, wadoRoot } = dataSourceOf(session).getConfig?.() ?? {};
  const query = Object.entries(keys).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  const url = `${qidoRoot ?? wadoRoot}/${path.map(encodeURIComponent).join('/')}${query.length ? '?' : ''}${query.join('&')}`;
  try {
    const text = await (await getFromPacs(session, url, 'application/dicom+json')).text();
    return (JSON.parse(text || '[]') as Match[]).filter(match =>
      Object.entries(keys).every(([key, value]) => textIn(match, key) === value)
    );
  } catch (error) {
    session.signal.throwIfAborted();
    throw new InputError(
      `The PACS could not be searched for this patient's studies: ${messageOf(error)}.`
    );
  }
}

async function objectsIn(
  session: Session,
  studyUid: string,
  Modality: string
): Promise<PlanOnPacs[]> {
  const objects: PlanOnPacs[] = [];
  for (const series of await search(session, ['studies', studyUid, 'series'], { Modality })) {
    const seriesUid = textIn(series, 'SeriesInstanceUID');
    for (const match of await search(session, [
      'studies',
      studyUid,
      'series',
      seriesUid,
      'instances',
    ]))
      objects.push({
        label: textIn(series, 'SeriesDescription') || Modality,
        instance: {
          wadoRoot: dataSourceOf(session).getConfig?.()?.wadoRoot,
          StudyInstanceUID: studyUid,
          SeriesInstanceUID: seriesUid,
          SOPInstanceUID: textIn(match, 'SOPInstanceUID'),
          SOPClassUID: textIn(match, 'SOPClassUID'),
        },
      });
  }
  return objects;
}

/** The RT Plans in the patient's other studies. */
export async function plansElsewhere(session: Session, PatientID: string): Promise<PlanOnPacs[]> {
  const plans: PlanOnPacs[] = [];
  for (const study of await search(session, ['studies'], { PatientID })) {
    const uid = textIn(study, 'StudyInstanceUID');
    if (uid === session.studyUid) continue;
    const day = displayDateTime(textIn(study, 'StudyDate')) || 'no date';
    for (const { label, instance } of await objectsIn(session, uid, 'RTPLAN'))
      plans.push({ label: `Study of ${day}: ${label}`, instance });
  }
  return plans;
}

/** The objects of some modalities in every study of the patient. With no ID, only this study is searched. */
export async function objectsOfPatient(
  session: Session,
  PatientID: string,
  modalities: string[]
): Promise<(PlanOnPacs & { modality: string })[]> {
  const studies = PatientID ? await search(session, ['studies'], { PatientID }) : [];
  const names = new Map(
    studies.map(study => [
      textIn(study, 'StudyInstanceUID'),
      displayDateTime(textIn(study, 'StudyDate')) || 'No date',
    ])
  ).set(session.studyUid, 'This study');
  const searches = [...names].flatMap(([uid, name]) =>
    modalities.map(async modality =>
      (await objectsIn(session, uid, modality)).map(({ label, instance }) => ({
        label: `${name}: ${label}`,
        instance,
        modality,
      }))
    )
  );
  return (await Promise.all(searches)).flat();
}

export async function findStructureSet(
  session: Session,
  studyUid: string,
  uid: string
): Promise<Instance | undefined> {
  const sets = await objectsIn(session, studyUid, 'RTSTRUCT');
  return sets.find(({ instance }) => instance.SOPInstanceUID === uid)?.instance;
}
