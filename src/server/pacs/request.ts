import type { SearchResult } from '@core/dicom';
import type { Pacs } from './access';
import { connectionFault, PacsFault, refusal, wrongRoot } from './faults';

const CHECK_TIMEOUT_MS = 10_000;

/** Throws a PacsFault if the connection, the address or the credentials are at fault. */
export async function askPacs(pacs: Pacs, path: string, request: RequestInit): Promise<Response> {
  let reply: Response;
  try {
    const headers = new Headers(request.headers);
    const authorization = pacs.authorization();
    if (authorization) headers.set('authorization', authorization);
    // A redirect would take patient data and credentials to a host that nobody named.
    reply = await fetch(pacs.root + path, { ...request, headers, redirect: 'manual' });
  } catch (error) {
    throw connectionFault(pacs, error);
  }
  const fault = refusal(pacs, request.method ?? 'GET', reply.status);
  if (!fault) return reply;
  await reply.body?.cancel();
  throw fault;
}

/** Null unless the reply is a list of results. It can still be read afterwards. */
export async function resultsIn(reply: Response): Promise<SearchResult[] | null> {
  if (!reply.ok) return null;
  try {
    const results: unknown = JSON.parse((await reply.clone().text()) || '[]');
    return Array.isArray(results) ? (results as SearchResult[]) : null;
  } catch {
    return null;
  }
}

/** What stands in the way of a search for studies, with its remedy; null if nothing does. */
export async function checkPacs(pacs: Pacs): Promise<string | null> {
  try {
    const reply = await askPacs(pacs, '/studies?limit=1', {
      headers: { accept: 'application/dicom+json' },
      signal: AbortSignal.timeout(CHECK_TIMEOUT_MS),
    });
    if (await resultsIn(reply)) return null;
    if (reply.status >= 500 || reply.status === 429)
      return `The PACS at ${pacs.root} is busy or out of order (${reply.status}). Try later, or tell its administrator.`;
    return wrongRoot(pacs, reply.ok ? 'no list of studies' : String(reply.status)).message;
  } catch (error) {
    if (error instanceof PacsFault) return error.message;
    throw error;
  }
}
