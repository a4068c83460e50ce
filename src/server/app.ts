import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { createAdaptorServer } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono, type MiddlewareHandler } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { InputError } from '@core/base';
import { appConfigScript, DICOM_WEB_PATH, PLUGIN_PATH, type Site } from './appConfig';

export interface AppOptions {
  dicomWeb: Hono;
  viewerFolder: string;
  pluginFolder: string;
  site: Site;
}

const LOOPBACK = '127.0.0.1';
const USUAL_PORT = 3000;
const LOCAL_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
const HASHED_FILE = /\b[0-9a-f]{16}\.\w+$/;

/** The browser itself then keeps the page from asking anything of another host. */
const CONTENT_SECURITY_POLICY =
  "default-src 'self' blob: data: 'unsafe-inline' 'unsafe-eval'; frame-ancestors 'self'; form-action 'self'";

/** Keeps other sites out, whether they call us across origins or rebind their name to this machine. */
const ownSiteOnly: MiddlewareHandler = async (context, next) => {
  const host = context.req.header('host') ?? '';
  const origin = context.req.header('origin');
  const embeddedElsewhere =
    context.req.header('sec-fetch-site') === 'cross-site' &&
    context.req.header('sec-fetch-mode') !== 'navigate';
  if (
    !LOCAL_HOST.test(host) ||
    (origin !== undefined && origin !== `http://${host}`) ||
    embeddedElsewhere
  ) {
    return context.text(
      'Refused: this server answers only its own pages, at 127.0.0.1 or localhost.',
      403
    );
  }
  await next();
  if (!context.res.headers.has('Content-Security-Policy'))
    context.header('Content-Security-Policy', CONTENT_SECURITY_POLICY);
  context.header('X-Content-Type-Options', 'nosniff');
  context.header('Referrer-Policy', 'same-origin');
};

/** A file with its hash in its name never changes, so the browser may keep it, and its compiled code. */
const keepNamedByContent: MiddlewareHandler = async (context, next) => {
  await next();
  if (context.res.ok && HASHED_FILE.test(context.req.path))
    context.header('Cache-Control', 'max-age=31536000, immutable');
};

export function createApp({ dicomWeb, viewerFolder, pluginFolder, site }: AppOptions): Hono {
  const indexPage = serveStatic({ root: viewerFolder, path: 'index.html' });
  return (
    new Hono()
      .use(ownSiteOnly)
      .route(DICOM_WEB_PATH, dicomWeb)
      .all(`${DICOM_WEB_PATH}/*`, context =>
        context.text('There is no such DICOMweb resource.', 404)
      )
      .get('/app-config.js', context =>
        context.body(appConfigScript(site), 200, {
          'Content-Type': 'text/javascript; charset=utf-8',
          'Cache-Control': 'no-store',
        })
      )
      .get(
        `${PLUGIN_PATH}/*`,
        serveStatic({
          root: pluginFolder,
          rewriteRequestPath: path => path.slice(PLUGIN_PATH.length),
          onFound: (_path, context) => context.header('Cache-Control', 'no-cache'),
        })
      )
      .get('*', keepNamedByContent, serveStatic({ root: viewerFolder }))
      // The viewer's own routes have no dot in them.
      .get('*', (context, next) =>
        context.req.path.includes('.') ? next() : indexPage(context, next)
      )
      .onError((error, context) =>
        error instanceof HTTPException ? error.getResponse() : context.text(error.message, 500)
      )
  );
}

/** Listens on loopback, and gives the origin. With no port asked for, any will do. */
export async function listen(app: Hono, port?: number): Promise<string> {
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65535))
    throw new InputError(`--port must be a whole number from 0 to 65535, not ${port}.`);
  const server = createAdaptorServer({ fetch: app.fetch });
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), 'listening');
  } catch (error) {
    if (port === undefined) return listen(app, 0);
    throw new InputError(
      `Port ${port} is ${(error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'in use' : 'not allowed'}. Choose another with --port.`
    );
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
}
