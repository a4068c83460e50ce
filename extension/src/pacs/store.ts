import { InputError } from '@core/base';
import { tagOf } from '@core/dicom';
import type { EncodedObject } from '@core/rt';
import type { Session } from '../service/Session';
import { adviceIn, dataSourceOf, getFromPacs } from './request';
import { readStoreReply } from './storeReply';

const CAUSES: Record<number, string | undefined> = {
  0: 'the PACS could not be reached. Check the connection',
  401: 'the PACS did not accept your credentials (401). Sign in again',
  403: 'the PACS does not allow you to store (403). Ask its administrator for the right',
  409: 'the PACS refused it as a conflict (409)',
  413: 'the PACS refused it as too large (413)',
  415: 'the PACS does not accept this kind of object (415). Ask its administrator to allow RT objects and PDFs',
  502: 'the PACS could not be reached (502). Check that it is running',
};

/** Whether a search finds the object. A failed search counts as no. It goes on after the study is left, as a save does. */
export async function isOnPacs(
  session: Session,
  { seriesInstanceUid, sopInstanceUid }: EncodedObject
): Promise<boolean> {
  const config = dataSourceOf(session).getConfig?.();
  const url = `${config?.qidoRoot ?? config?.wadoRoot}/studies/${encodeURIComponent(session.studyUid)}/series/${seriesInstanceUid}/instances`;
  try {
    const results = (await (
      await getFromPacs(session, url, 'application/dicom+json', [])
    ).json()) as Partial<Record<string, { Value?: string[] }>>[];
    return results.some(result => result[tagOf('SOPInstanceUID')]?.Value?.[0] === sopInstanceUid);
  } catch {
    return false;
  }
}

/**
 * STOW-RS through OHIF's data source. Throws, with the cause, unless the PACS confirms this very
 * object. Gives the PACS's warning, if it has one.
 */
export async function storeObject(session: Session, object: EncodedObject): Promise<string | null> {
  // OHIF discards the reply, but lets us supply the request that receives it.
  const request = new XMLHttpRequest();
  request.addEventListener('readystatechange', () => {
    if (request.readyState === XMLHttpRequest.OPENED)
      request.setRequestHeader('Accept', 'application/dicom+json');
  });
  const { timeoutSeconds } = session.site;
  const deadline = AbortSignal.timeout(1000 * timeoutSeconds);
  deadline.addEventListener('abort', () => request.abort());
  await dataSourceOf(session)
    .store.dicom(object.bytes.slice().buffer, request)
    .catch(() => undefined);

  const { status } = request;
  const verdict = readStoreReply(request.responseText, object.sopInstanceUid);
  const accepted = status >= 200 && status < 300;
  if (accepted && verdict?.stored) return verdict.warning;
  if (accepted && !verdict && (await isOnPacs(session, object))) return null;
  const detail = verdict?.stored === false ? `, with ${verdict.reason}` : '';
  if (deadline.aborted && status === 0)
    throw new InputError(`the PACS did not answer within ${timeoutSeconds} s (time-out)`);
  if (accepted)
    throw new InputError(
      `the PACS answered ${status}, but ${verdict ? `refused it${detail}` : 'did not confirm that it has it'}`
    );
  const cause = adviceIn(request.responseText) ?? CAUSES[status];
  throw new InputError((cause ?? `the PACS answered with an error (${status})`) + detail);
}
