import { memoizeByObject } from '@core/base';
import { decodeAdvice } from '@core/dicom';
import type { DataSource } from '../ohif';
import type { Session } from '../service/Session';

/** The one that the study came from, even once OHIF has gone on to another. */
export const dataSourceOf = memoizeByObject(
  ({ ohif }: Session): DataSource => ohif.extensionManager.getActiveDataSource()[0]
);

/** False for OHIF's local files, and for any other source that is not DICOMweb. */
export function hasPacs(session: Session): boolean {
  return Boolean(dataSourceOf(session).getConfig?.()?.wadoRoot);
}

/** The cause and remedy that `serve --pacs` gives for a failure, worded to follow a colon. */
export function adviceIn(body: string): string | undefined {
  return decodeAdvice(body)?.replace(/^The /, 'the ').replace(/\.$/, '');
}

/** A GET to the PACS, with OHIF's own authorization. Throws unless it succeeds. */
export async function getFromPacs(
  session: Session,
  url: string,
  accept: string,
  signals = [session.signal]
): Promise<Response> {
  const response = await fetch(url, {
    headers: {
      ...session.services.userAuthenticationService.getAuthorizationHeader(),
      Accept: accept,
    },
    signal: AbortSignal.any([...signals, AbortSignal.timeout(1000 * session.site.timeoutSeconds)]),
  });
  if (response.ok) return response;
  throw new Error(adviceIn(await response.text()) ?? `the PACS answered ${response.status}`);
}
