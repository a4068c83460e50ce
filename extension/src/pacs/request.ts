import type { DataSource } from '../ohif';
import type { Session } from '../service/Session';

export function dataSourceOf({ ohif }: Session): DataSource {
  return ohif.extensionManager.getActiveDataSource()[0];
}

/** False for OHIF's local files, and for any other source that is not DICOMweb. */
export function hasPacs(session: Session): boolean {
  return Boolean(dataSourceOf(session).getConfig?.()?.wadoRoot);
}

/** A GET to the PACS, with OHIF's own authorization. Throws unless it succeeds. */
export async function getFromPacs(
  session: Session,
  url: string,
  accept: string
): Promise<Response> {
  const response = await fetch(url, {
    headers: {
      ...session.services.userAuthenticationService.getAuthorizationHeader(),
      Accept: accept,
    },
    signal: AbortSignal.any([
      session.signal,
      AbortSignal.timeout(1000 * session.site.timeoutSeconds),
    ]),
  });
  if (!response.ok) throw new Error(`the PACS answered ${response.status}`);
  return response;
}
