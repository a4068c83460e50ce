import { Hono, type Context } from 'hono';
import { encodeAdvice } from '@core/dicom';
import { DICOM_WEB_PATH } from '../appConfig';
import { rootOf } from '../dicomWebRoot';
import type { Pacs } from './access';
import { PacsFault, wrongRoot } from './faults';
import { askPacs } from './request';
import { searchStudies, searchWithinStudy } from './searches';

const FORWARDED_HEADERS = ['accept', 'content-type', 'authorization'];
const RESOURCE = /^\/(studies|series|instances)(\/[\w.,-]+)*\/?$/;
const STUDY_SEARCH = /^\/studies\/?$/;
const SEARCH_WITHIN_STUDY = /^\/studies\/[^/]+\/(series|instances|series\/[^/]+\/instances)\/?$/;

/** Points bulk data back at this server, whatever name the PACS has for itself. */
function relink(json: string, ownRoot: string): string {
  return json.replace(
    /("BulkDataURI"\s*:\s*")(?=https?:|\\?\/)[^"]*?(?=\\?\/studies\\?\/)/g,
    (_match, key: string) => key + ownRoot
  );
}

/** Not every PACS reads + as a space, or takes a list whose commas are escaped. */
function searchOf(query: URLSearchParams): string {
  return query.size ? `?${String(query).replaceAll('+', '%20').replaceAll('%2C', ',')}` : '';
}

async function forward(pacs: Pacs, { req }: Context, path: string): Promise<Response> {
  const { search, searchParams } = new URL(req.url);
  const request = {
    method: req.method,
    headers: [...req.raw.headers].filter(([name]) => FORWARDED_HEADERS.includes(name)),
    signal: req.raw.signal,
  };
  if (req.method === 'POST')
    return askPacs(pacs, path + search, { ...request, body: await req.arrayBuffer() });
  const ask = (query: URLSearchParams): Promise<Response> =>
    askPacs(pacs, path + searchOf(query), request);
  if (SEARCH_WITHIN_STUDY.test(path)) return searchWithinStudy(ask, searchParams);
  if (!STUDY_SEARCH.test(path)) return askPacs(pacs, path + search, request);
  const reply = await searchStudies(ask, searchParams);
  if (reply.status === 404) throw wrongRoot(pacs, '404');
  return reply;
}

async function passOn(reply: Response, ownRoot: string): Promise<Response> {
  const contentType = reply.headers.get('content-type') ?? 'application/octet-stream';
  const warning = reply.headers.get('warning');
  const body =
    reply.body && /^application\/(dicom\+)?json/.test(contentType)
      ? relink(await reply.text(), ownRoot)
      : reply.body;
  return new Response(body, {
    status: reply.status,
    headers: {
      'Content-Type': contentType,
      'Content-Security-Policy': 'sandbox',
      ...(warning && { Warning: warning }),
    },
  });
}

/** Passes DICOMweb through to the one PACS that the user named, so that the page stays on one origin. */
export function pacsProxy(pacs: Pacs, warn: (message: string) => void): Hono {
  // OHIF shows only that the study could not be found, so the cause is told where the server was
  // started: once, and again if it comes back after it was corrected.
  const told = new Set<string>();
  return new Hono().on(['GET', 'POST'], '/*', async context => {
    const path = new URL(context.req.url).pathname.slice(DICOM_WEB_PATH.length);
    if (!RESOURCE.test(path)) return context.text('There is no such DICOMweb resource.', 404);
    try {
      const reply = await forward(pacs, context, path);
      if (reply.ok) told.clear();
      return await passOn(reply, rootOf(context));
    } catch (error) {
      if (!(error instanceof PacsFault)) throw error;
      if (!context.req.raw.signal.aborted && !told.has(error.message)) {
        warn(error.message);
        told.add(error.message);
      }
      return new Response(encodeAdvice(error.message), {
        status: error.status,
        headers: { 'Content-Type': 'application/problem+json' },
      });
    }
  });
}
