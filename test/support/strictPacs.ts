// A PACS that allows only what version 2 of Azure's DICOM conformance statement promises.

import { once } from 'node:events';
import { createAdaptorServer } from '@hono/node-server';
import { groups } from 'd3-array';
import { Hono } from 'hono';
import { textOf } from '../../src/core/dicom/dataset';
import { findTag, tagOf } from '../../src/core/dicom/dictionary';
import { decodeMultipart } from '../../src/core/dicom/multipart';
import { parseDicom } from '../../src/core/dicom/parse';
import { datasetOf, jsonResponse, toDicomJson } from '../../src/server/dicomweb/json';
import { dicomWebRoutes } from '../../src/server/dicomweb/routes';
import { FolderStore, pick } from '../../src/server/dicomweb/store';
import { scratch } from './cli';

const words = (text: string) => text.split(' ');
const LEVELS = {
  studies: {
    uid: 'StudyInstanceUID',
    given: words(
      'StudyInstanceUID StudyDate AccessionNumber StudyDescription ReferringPhysicianName PatientName PatientID PatientBirthDate'
    ),
    onRequest: words(
      'StudyTime PatientSex StudyID ModalitiesInStudy NumberOfStudyRelatedInstances'
    ),
  },
  series: {
    uid: 'SeriesInstanceUID',
    given: words('SeriesInstanceUID Modality'),
    onRequest: words(
      'SeriesNumber SeriesDate SeriesTime SeriesDescription NumberOfSeriesRelatedInstances'
    ),
  },
  instances: {
    uid: 'SOPInstanceUID',
    given: ['SOPInstanceUID'],
    onRequest: words('SOPClassUID InstanceNumber Rows Columns BitsAllocated NumberOfFrames'),
  },
};
const PARAMETERS = words('includefield limit offset fuzzymatching');
const BINARY = words('OB OD OF OL OV OW UN');
const ALREADY_STORED = 45070;

const accepts = (request, type: RegExp) =>
  (request.header('accept') ?? '').split(',').some(one => type.test(one.trim()));
const JSON_TYPE = /^(application\/dicom\+json|\*\/\*)$/;

/** Exactly, but for case; a name by the starts of its words, if fuzzy. A star is only a star. */
function matches(element, wanted: string, fuzzy: boolean) {
  const lower = wanted.toLowerCase();
  return (element?.values ?? []).some(value => {
    const text = String(value).toLowerCase();
    if (element.vr === 'DA' && lower.includes('-'))
      return text >= lower.split('-')[0] && text <= (lower.split('-')[1] || '9');
    if (element.vr !== 'PN' || !fuzzy) return text === lower;
    return lower
      .split(/[\s^]+/)
      .every(start => text.split(/[\s^]+/).some(part => part.startsWith(start)));
  });
}

function search(store: FolderStore, request, level: string) {
  const { uid, given, onRequest } = LEVELS[level];
  const query = new URL(request.url).searchParams;
  const limit = Number(query.get('limit') ?? 100);
  const offset = Number(query.get('offset') ?? 0);
  const filters = [...query].filter(([key]) => !PARAMETERS.includes(key));
  const searchable = [...given, 'ModalitiesInStudy'].map(tagOf);
  if (!accepts(request, JSON_TYPE)) return new Response(null, { status: 406 });
  if (!(limit >= 1 && limit <= 200) || filters.some(([key]) => !searchable.includes(findTag(key))))
    return new Response('The query is not valid.', { status: 400 });
  const asked = query.getAll('includefield').flatMap(fields => fields.split(','));
  const within = Object.entries(request.param());
  const returned = [
    ...given,
    ...within.map(([keyword]) => keyword),
    ...onRequest.filter(key => asked.includes('all') || asked.map(findTag).includes(tagOf(key))),
  ];
  const newestFirst = [...store.instances()]
    .reverse()
    .map(({ summary }) => summary)
    .filter(summary => within.every(([keyword, value]) => textOf(summary, keyword) === value));
  const results = groups(newestFirst, summary => textOf(summary, uid))
    .map(
      ([, members]) =>
        new Map([
          ...members[0],
          ...datasetOf({
            ModalitiesInStudy: [...new Set(members.map(member => textOf(member, 'Modality')))],
            NumberOfStudyRelatedInstances: [members.length],
            NumberOfSeriesRelatedInstances: [members.length],
          }),
        ])
    )
    .filter(result =>
      filters.every(([key, wanted]) =>
        matches(result.get(findTag(key)), wanted, query.get('fuzzymatching') === 'true')
      )
    )
    .slice(offset, offset + limit);
  return results.length
    ? jsonResponse(results.map(result => toDicomJson(pick(result, returned))))
    : new Response(null, { status: 204 });
}

/** Holds the objects, oldest first. A test may change `token` and `mayStore` as it goes. */
export function strictPacs(objects: Uint8Array[]) {
  const store = new FolderStore(scratch(), () => undefined);
  for (const bytes of objects) store.add(bytes, parseDicom(bytes));
  const rules = { token: 'first', mayStore: true };
  const STUDY = '/studies/:StudyInstanceUID';
  const app = new Hono()
    .use(async ({ req }, next) => {
      if (rules.token && req.header('authorization') !== `Bearer ${rules.token}`)
        return new Response(null, { status: 401 });
      await next();
    })
    .get('/studies', ({ req }) => search(store, req, 'studies'))
    .get(`${STUDY}/series`, ({ req }) => search(store, req, 'series'))
    .get(`${STUDY}/series/:SeriesInstanceUID/instances`, ({ req }) =>
      search(store, req, 'instances')
    )
    .get('/studies/*', async (context, next) => {
      const isMetadata = context.req.path.endsWith('/metadata');
      const type = /^(multipart\/related; *type="?)?application\/(dicom|octet-stream)\b(?!\+)/;
      if (!accepts(context.req, isMetadata ? JSON_TYPE : type)) return context.body(null, 406);
      await next();
      if (isMetadata && context.res.ok)
        context.res = jsonResponse(
          JSON.parse(await context.res.text(), (_key, value) =>
            BINARY.includes(value?.vr) ? undefined : value
          )
        );
    })
    .post('/studies', async ({ req }, next) => {
      if (!rules.mayStore) return new Response(null, { status: 403 });
      if (!accepts(req, JSON_TYPE)) return new Response(null, { status: 406 });
      const body = new Uint8Array(await req.arrayBuffer());
      const uid = textOf(
        parseDicom(decodeMultipart(body, req.header('content-type'))[0]),
        'SOPInstanceUID'
      );
      if (!store.instances().some(({ summary }) => textOf(summary, 'SOPInstanceUID') === uid))
        return next();
      const failure = datasetOf({
        ReferencedSOPInstanceUID: [uid],
        FailureReason: [ALREADY_STORED],
      });
      return jsonResponse(
        toDicomJson(new Map([[tagOf('FailedSOPSequence'), { vr: 'SQ', items: [failure] }]])),
        409
      );
    })
    .route('/', dicomWebRoutes(store));
  return { app, rules, store };
}

/** Serves the PACS under /v2, on loopback. */
export async function startStrictPacs(objects: Uint8Array[]) {
  const pacs = strictPacs(objects);
  const { fetch } = new Hono().route('/v2', pacs.app);
  const server = createAdaptorServer({ fetch, overrideGlobalObjects: false }).listen(
    0,
    '127.0.0.1'
  );
  await once(server, 'listening');
  return {
    ...pacs,
    root: `http://127.0.0.1:${server.address().port}/v2`,
    stop: () => server.close().closeAllConnections(),
  };
}

/** Series that only take up room, each of one report. */
export function fillerSeries(like, count: number) {
  return Array.from({ length: count }, (_, i) => ({
    SOPClassUID: '1.2.840.10008.5.1.4.1.1.88.11',
    SOPInstanceUID: `${like.StudyInstanceUID}.77.${i}`,
    SeriesInstanceUID: `${like.StudyInstanceUID}.78.${i}`,
    SeriesNumber: 100 + i,
    Modality: 'SR',
    ...Object.fromEntries(
      words('StudyInstanceUID StudyDate StudyDescription PatientName PatientID').map(key => [
        key,
        like[key],
      ])
    ),
  }));
}
