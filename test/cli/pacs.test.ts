import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { encodeDicom } from '../../src/core/dicom/encode';
import { readPacs } from '../../src/server/pacs/access';
import { checkPacs } from '../../src/server/pacs/request';
import { scratch, serve } from '../support/cli';
import { getAsGiven, stow } from '../support/dicomWeb';
import { fillerSeries, startStrictPacs } from '../support/strictPacs';
import { phantomStudy } from '../support/studies';

/** Runs `use` against a server on loopback that answers as told. */
async function withPacs(answer, use) {
  const pacs = createServer(answer).listen(0, '127.0.0.1');
  await once(pacs, 'listening');
  try {
    return await use(`http://127.0.0.1:${pacs.address().port}/rs`);
  } finally {
    pacs.close().closeAllConnections();
  }
}

test('--pacs passes requests to that PACS alone, with credentials from the environment', async () => {
  const seen = [];
  const pacs = createServer((request, response) => {
    seen.push([request.url, request.headers.authorization]);
    if (request.url.endsWith('series')) response.writeHead(302, { Location: '/moved' }).end();
    else
      response
        .writeHead(200, { 'Content-Type': 'application/dicom+json' })
        .end(
          '[{"1":{"BulkDataURI":"http://pacs.example/rs/studies/1/bulk"},"2":{"BulkDataURI":"/rs/studies/2"}}]'
        );
  });
  await once(pacs.listen(0, '127.0.0.1'), 'listening');
  const server = await serve(['--pacs', `http://127.0.0.1:${pacs.address().port}/rs/`], {
    SEED_PLAN_PACS_USER: 'a',
    SEED_PLAN_PACS_PASSWORD: 'b',
  });
  try {
    expect(await (await fetch(`${server.origin}/dicom-web/studies?limit=1`)).json()).toEqual([
      {
        1: { BulkDataURI: `${server.origin}/dicom-web/studies/1/bulk` },
        2: { BulkDataURI: `${server.origin}/dicom-web/studies/2` },
      },
    ]);
    expect(
      await Promise.all(
        ['/dicom-web/series', '/dicom-web/studies/..%2f..%2fadmin'].map(
          async path => (await getAsGiven(server.origin, path)).status
        )
      )
    ).toEqual([502, 404]);
    expect(seen).toEqual([
      ['/rs/studies?limit=1', 'Basic YTpi'],
      ['/rs/studies?limit=1&includefield=00080061,00201208', 'Basic YTpi'],
      ['/rs/series', 'Basic YTpi'],
    ]);
    expect(
      (await getAsGiven(server.origin, '/dicom-web/studies', { Host: 'localhost' })).text
    ).toContain(`"http://localhost:${new URL(server.origin).port}/dicom-web/studies/1/bulk"`);
    expect(await (await fetch(`${server.origin}/app-config.js`)).text()).not.toMatch(
      /YTpi|https?:/
    );
    pacs.close().closeAllConnections();
    expect(await (await fetch(`${server.origin}/dicom-web/studies`)).text()).toMatch(
      /could not be reached/
    );
  } finally {
    pacs.close();
    await server.stop();
  }
});

describe("a PACS that keeps to Azure's conformance statement", () => {
  const { studyUid, structures } = phantomStudy(1);
  const other = { ...phantomStudy(2).structures, PatientName: 'Doe^John' };
  const tokenFile = join(scratch({ token: 'expired' }), 'token');
  let pacs, server;
  const ask = path => fetch(`${server.origin}/dicom-web${path}`);
  const found = async (path, tag) => {
    const reply = await ask(path);
    return reply.status === 204 ? [] : (await reply.json()).map(result => result[tag].Value);
  };
  const advice = async reply => [reply.status, (await reply.json()).detail];

  beforeAll(async () => {
    pacs = await startStrictPacs(
      [structures, ...fillerSeries(structures, 205), other].map(object => encodeDicom(object))
    );
    server = await serve(['--pacs', pacs.root], { SEED_PLAN_PACS_TOKEN_FILE: tokenFile });
  });
  beforeEach(() => writeFileSync(tokenFile, `${pacs.rules.token}\n`));
  afterAll(() => Promise.all([pacs.stop(), server.stop()]));

  test('a token is found wanting at the start, and is renewed with no restart', async () => {
    const remedy = `Write a new one to ${tokenFile}`;
    expect(server.output()).toContain(remedy);
    expect((await ask('/studies')).status).toBe(200);
    pacs.rules.token = 'second';
    expect(await advice(await ask('/studies'))).toEqual([401, expect.stringContaining(remedy)]);
    rmSync(tokenFile);
    expect(await advice(await ask('/studies'))).toEqual([
      401,
      expect.stringMatching(/cannot be read/),
    ]);
    writeFileSync(tokenFile, '\ufeffsecond\r\n', 'utf16le');
    expect((await ask('/studies')).status).toBe(200);
    expect(server.output()).not.toMatch(/first|second|Sign in/);
  });

  test('the study list gets its modalities, and finds what is typed though wildcards do not match', async () => {
    expect(await found('/studies?includefield=00081030,00080060', '00080061')).toEqual([
      ['RTSTRUCT'],
      ['SR', 'RTSTRUCT'],
    ]);
    const queries = ['PatientName=*jo%20do*', '00100020=*P1*', 'PatientName=*nobody*'];
    expect(await Promise.all(queries.map(query => found(`/studies?${query}`, '00100020')))).toEqual(
      [[['P2']], [['P1']], []]
    );
  });

  test('all the series of a study are listed, though the RTSTRUCT is past two pages', async () => {
    const modalities = (await found(`/studies/${studyUid}/series`, '00080060')).flat();
    expect([modalities.length, modalities.indexOf('RTSTRUCT')]).toEqual([206, 205]);
    expect(await found(`/studies/${studyUid}/series?offset=5`, '00080060')).toHaveLength(100);
    expect((await ask(`/studies/${studyUid}/series?SeriesNumber=1`)).status).toBe(400);
  });

  test('an account that may not store is told so', async () => {
    pacs.rules.mayStore = false;
    const reply = await stow(`${server.origin}/dicom-web`, [encodeDicom(structures)]);
    expect(await advice(reply)).toEqual([403, expect.stringMatching(/to store.*administrator/)]);
  });

  test.each([
    ['the right root', root => root, null],
    [
      'a root with no version',
      root => root.replace('/v2', ''),
      /not seem to be a DICOMweb root.*gave 404/,
    ],
    ['a root that goes too far', root => `${root}/studies`, /Leave \/studies off/],
    ['https to a plain port', root => root.replace('http', 'https'), /does not speak https/],
  ])('the check at the start, given %s', async (_name, change, expected) => {
    const fault = await checkPacs(
      readPacs(change(pacs.root), { SEED_PLAN_PACS_TOKEN: pacs.rules.token })
    );
    expect(fault).toEqual(expected && expect.stringMatching(expected));
  });
});

test.each([
  [401, '', {}, /None were set/],
  [401, '', { SEED_PLAN_PACS_USER: 'a' }, /Correct SEED_PLAN_PACS_USER/],
  [401, '', { SEED_PLAN_PACS_TOKEN: 'a' }, /expired.*SEED_PLAN_PACS_TOKEN_FILE/],
  [403, '', {}, /to search or read \(403\). Ask its administrator/],
  [302, '', {}, /redirects/],
  [200, '<html>', {}, /gave no list of studies/],
  [200, '{}', {}, /gave no list of studies/],
  [503, '', {}, /busy or out of order/],
])(
  'the check at the start explains %d "%s" with %j',
  async (status, body, environment, message) => {
    const fault = await withPacs(
      (_request, response) => response.writeHead(status).end(body),
      root => checkPacs(readPacs(root, environment))
    );
    expect(fault).toMatch(message);
  }
);

test('a token file that is missing, empty or holds more than a token stops the start', () => {
  const folder = scratch({ empty: '\n', wordy: 'Bearer secret' });
  const start = name => () =>
    readPacs('http://127.0.0.1/rs', { SEED_PLAN_PACS_TOKEN_FILE: join(folder, name) });
  expect(start('missing')).toThrow(/cannot be read/);
  expect(start('empty')).toThrow(/is empty/);
  expect(start('wordy')).toThrow(/^(?!.*secret).*the token alone/);
});

test('a Warning is passed on while results remain, and wildcards that match are left alone', async () => {
  const WARNING = '299 pacs: "There are additional results that can be requested"';
  const asked = [];
  const answer = (request, response) => {
    const query = new URL(request.url, 'http://127.0.0.1').searchParams;
    const offset = Number(query.get('offset'));
    asked.push(query.get('PatientName'));
    response
      .writeHead(200, {
        'Content-Type': 'application/dicom+json',
        ...(offset < 2 && { Warning: WARNING }),
      })
      .end(JSON.stringify(offset > 2 ? [] : [{ '0020000E': { Value: [`2.25.${offset}`] } }]));
  };
  await withPacs(answer, async root => {
    const server = await serve(['--pacs', root]);
    const ask = async path => {
      const reply = await fetch(`${server.origin}/dicom-web${path}`);
      return [(await reply.json()).length, reply.headers.get('warning')];
    };
    const replies = await Promise.all(
      ['/studies?PatientName=*a*', '/studies/1/series?limit=1', '/studies/1/series'].map(ask)
    ).finally(server.stop);
    expect(replies).toEqual([
      [1, WARNING],
      [1, WARNING],
      [3, null],
    ]);
    expect([asked.filter(Boolean), server.output()]).toEqual([
      ['*a*'],
      expect.stringContaining(`${root} answers`),
    ]);
  });
});
