import { Hono } from 'hono';
import { InputError, messageOf } from '@core/base';
import { DICOM_WEB_PATH } from './appConfig';

export interface Pacs {
  /** The DICOMweb root, with no slash at the end. */
  root: string;
  authorization: string | null;
}

const FORWARDED_HEADERS = ['accept', 'content-type', 'authorization'];

export function readPacs(address: string, environment: NodeJS.ProcessEnv): Pacs {
  const url = URL.canParse(address) ? new URL(address) : null;
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.search)
    throw new InputError(
      '--pacs must be the http or https address of a DICOMweb root, such as http://localhost:8042/dicom-web.'
    );
  if (url.username || url.password)
    throw new InputError(
      'Credentials in --pacs would show in the list of processes. Set SEED_PLAN_PACS_USER and SEED_PLAN_PACS_PASSWORD instead.'
    );
  const {
    SEED_PLAN_PACS_TOKEN: token,
    SEED_PLAN_PACS_USER: user,
    SEED_PLAN_PACS_PASSWORD: password = '',
  } = environment;
  if (token && !/^[!-~]+$/.test(token))
    throw new InputError(
      'SEED_PLAN_PACS_TOKEN holds a space or a character that a header cannot carry. Set it to the token alone.'
    );
  const basic = user ? `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}` : null;
  return {
    root: url.origin + url.pathname.replace(/\/+$/, ''),
    authorization: token ? `Bearer ${token}` : basic,
  };
}

/** Points bulk data back at this server, whatever name the PACS has for itself. */
function relink(json: string, ownRoot: string): string {
  return json.replace(
    /("BulkDataURI"\s*:\s*")(?=https?:|\\?\/)[^"]*?(?=\\?\/studies\\?\/)/g,
    (_match, key: string) => key + ownRoot
  );
}

/** Passes DICOMweb through to the one PACS that the user named, so that the page stays on one origin. */
export function pacsProxy({ root, authorization }: Pacs, warn: (message: string) => void): Hono {
  // OHIF shows only that the study could not be found, so the cause is told where the server was started.
  const told = new Set<string>();
  const tellOnce = (message: string): string => {
    if (!told.has(message)) warn(message);
    told.add(message);
    return message;
  };
  return new Hono().on(['GET', 'POST'], '/*', async context => {
    const { pathname, search, origin } = new URL(context.req.url);
    const path = pathname.slice(DICOM_WEB_PATH.length);
    if (!/^\/(studies|series|instances)(\/[\w.,-]+)*\/?$/.test(path))
      return context.text('There is no such DICOMweb resource.', 404);
    const headers = new Headers(
      FORWARDED_HEADERS.flatMap((name): [string, string][] =>
        context.req.header(name) ? [[name, context.req.header(name) ?? '']] : []
      )
    );
    if (authorization) headers.set('authorization', authorization);
    const { method } = context.req;
    let reply: Response;
    try {
      const body = method === 'POST' ? await context.req.arrayBuffer() : undefined;
      // A redirect would take patient data and credentials to a host that nobody named.
      reply = await fetch(root + path + search, {
        method,
        headers,
        body,
        redirect: 'manual',
        signal: context.req.raw.signal,
      });
    } catch (error) {
      const message = `The PACS at ${root} could not be reached: ${messageOf((error as Error).cause ?? error)}. Check the address, and that it is running.`;
      return context.text(context.req.raw.signal.aborted ? message : tellOnce(message), 502);
    }
    if (reply.status >= 300 && reply.status < 400)
      return context.text(
        tellOnce(`The PACS at ${root} redirects elsewhere. Give --pacs its final address.`),
        502
      );
    if (reply.status === 401)
      tellOnce(
        'The PACS answered 401: it wants other credentials. Set SEED_PLAN_PACS_USER and SEED_PLAN_PACS_PASSWORD, or SEED_PLAN_PACS_TOKEN.'
      );
    const contentType = reply.headers.get('content-type') ?? 'application/octet-stream';
    const body =
      reply.body && /^application\/(dicom\+)?json/.test(contentType)
        ? relink(await reply.text(), origin + DICOM_WEB_PATH)
        : reply.body;
    return new Response(body, {
      status: reply.status,
      headers: { 'Content-Type': contentType, 'Content-Security-Policy': 'sandbox' },
    });
  });
}
