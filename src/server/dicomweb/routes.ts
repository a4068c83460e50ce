import { range } from 'd3-array';
import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import { LIMITS } from '@core/base';
import {
  frameCountOf,
  concatBytes,
  elementOf,
  encodeFileHeader,
  encodeMultipart,
  parseLeniently,
  textOf,
  type DicomFile,
  type Part,
} from '@core/dicom';
import { rootOf } from '../dicomWebRoot';
import { frameOf } from './frames';
import { jsonResponse, toDicomJson } from './json';
import { resourceUrl, search, type Level } from './search';
import type { FolderStore, Instance } from './store';
import { stow } from './stow';

const STUDY = '/studies/:StudyInstanceUID';
const SERIES = `${STUDY}/series/:SeriesInstanceUID`;
const INSTANCE = `${SERIES}/instances/:SOPInstanceUID`;
const SEARCHES: [string, Level][] = [
  ['', 'studies'],
  ['', 'series'],
  ['', 'instances'],
  [STUDY, 'series'],
  [STUDY, 'instances'],
  [SERIES, 'instances'],
];
const MAX_FRAMES_AT_ONCE = 1000;

function multipartResponse(parts: (Part | null)[]): Response {
  if (!parts.every(part => part !== null))
    throw new HTTPException(404, { message: 'The instance has no such frame.' });
  const { contentType, body } = encodeMultipart(parts);
  return new Response(body, { headers: { 'Content-Type': contentType } });
}

/** The stored bytes, behind a Part 10 header if the file has none. */
function asPart10(bytes: Uint8Array): Part {
  const { dataset, transferSyntaxUid, bareFrom } = parseLeniently(bytes);
  const header = (): Uint8Array =>
    encodeFileHeader(
      textOf(dataset, 'SOPClassUID'),
      textOf(dataset, 'SOPInstanceUID'),
      transferSyntaxUid
    );
  return {
    contentType: `application/dicom; transfer-syntax=${transferSyntaxUid}`,
    bytes: bareFrom === null ? bytes : concatBytes([header(), bytes.subarray(bareFrom)]),
  };
}

/** QIDO-RS, WADO-RS and STOW-RS over a folder. Requests name UIDs, which are looked up and never made into paths. */
export function dicomWebRoutes(store: FolderStore): Hono {
  const addressed = (context: Context): Instance[] => {
    const uids = Object.entries<string>(context.req.param()).filter(([name]) =>
      name.endsWith('UID')
    );
    return store
      .instances()
      .filter(({ summary }) => uids.every(([keyword, uid]) => textOf(summary, keyword) === uid));
  };
  const found = (context: Context): Instance[] => {
    const instances = addressed(context);
    if (!instances.length)
      throw new HTTPException(404, { message: 'There is no such study, series or instance.' });
    return instances;
  };
  const parse = (instance: Instance): DicomFile => parseLeniently(store.read(instance));

  const app = new Hono();
  for (const [within, level] of SEARCHES) {
    app.get(`${within}/${level}`, context =>
      jsonResponse(
        search(addressed(context), level, new URL(context.req.url).searchParams, rootOf(context))
      )
    );
  }
  for (const resource of [STUDY, SERIES, INSTANCE]) {
    app.get(resource, context =>
      multipartResponse(found(context).map(instance => asPart10(store.read(instance))))
    );
    app.get(`${resource}/metadata`, context =>
      jsonResponse(
        found(context).map(instance =>
          toDicomJson(
            parse(instance).dataset,
            resourceUrl(rootOf(context), instance.summary, 'instances')
          )
        )
      )
    );
  }
  app.get(`${INSTANCE}/frames/:frames`, context => {
    const frames = context.req.param('frames').split(',');
    if (frames.length > MAX_FRAMES_AT_ONCE || !frames.every(frame => /^\d+$/.test(frame)))
      throw new HTTPException(400, {
        message: `List up to ${MAX_FRAMES_AT_ONCE} frame numbers, separated by commas.`,
      });
    const file = parse(found(context)[0]);
    return multipartResponse(frames.map(frame => frameOf(file, Number(frame))));
  });
  app.get(`${INSTANCE}/pixels`, context => {
    const file = parse(found(context)[0]);
    const bytes = elementOf(file.dataset, 'PixelData')?.bytes;
    return multipartResponse(
      bytes
        ? [{ contentType: 'application/octet-stream', bytes }]
        : range(Math.min(frameCountOf(file.dataset), MAX_FRAMES_AT_ONCE)).map(i =>
            frameOf(file, i + 1)
          )
    );
  });
  app.get(`${INSTANCE}/document`, context => {
    const bytes = elementOf(parse(found(context)[0]).dataset, 'EncapsulatedDocument')?.bytes;
    if (!bytes) throw new HTTPException(404, { message: 'The instance holds no document.' });
    return multipartResponse([{ contentType: 'application/octet-stream', bytes }]);
  });
  app.on('POST', ['/studies', STUDY], bodyLimit({ maxSize: LIMITS.fileBytes }), async context =>
    stow(
      store,
      new Uint8Array(await context.req.arrayBuffer()),
      context.req.header('content-type') ?? '',
      context.req.param('StudyInstanceUID'),
      rootOf(context)
    )
  );
  return app;
}
