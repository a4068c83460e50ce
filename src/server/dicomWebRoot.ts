import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import { DICOM_WEB_PATH } from './appConfig';

/** This server's DICOMweb address, as the client can reach it. */
export function rootOf(context: Context): string {
  const url = new URL(context.req.url);
  // Python's dicomweb-client leaves the port out of Host. A browser does so only for port 80.
  const mayLackPort =
    !/:\d+$/.test(context.req.header('host') ?? '') && !context.req.header('sec-fetch-site');
  if (mayLackPort) url.port = String((context.env as HttpBindings).incoming.socket.localPort);
  return url.origin + DICOM_WEB_PATH;
}
