import { chmodSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { textOf } from '../../src/core/dicom/dataset';
import { encodeDicom } from '../../src/core/dicom/encode';
import { parseDicom, parseLeniently } from '../../src/core/dicom/parse';
import { frameOf } from '../../src/server/dicomweb/frames';
import { scratch, seedPlan, serve } from '../support/cli';
import { getAsGiven, retrieve, stow } from '../support/dicomWeb';
import { rawDicom } from '../support/rawDicom';
import { steps } from '../support/structures';
import { phantomStudy } from '../support/studies';

const { studyUid, structures, images } = phantomStudy(1);
const numbered = (number: number, changes = {}) =>
  Buffer.from(encodeDicom({ ...images[0], SOPInstanceUID: `2.25.7.${number}`, ...changes }));
const pathOf = object =>
  `/studies/${object.StudyInstanceUID}/series/${object.SeriesInstanceUID}/instances/${object.SOPInstanceUID}`;

const statusOf = async (...request) => (await getAsGiven(...request)).status;

describe('the embedded store', () => {
  const own = {
    'a/image': encodeDicom(images[0]),
    'a/structures': rawDicom(
      { ...structures, PatientName: Buffer.from('M\xfcller^J', 'latin1') },
      'implicit',
      false
    ),
    'notes.txt': 'private',
  };
  const folder = scratch(own);
  const elsewhere = scratch({ secret: encodeDicom(phantomStudy(2).structures) });
  let server, root;
  const search = async path => (await fetch(root + path)).json();

  beforeAll(async () => {
    symlinkSync(elsewhere, join(folder, 'link'), 'junction');
    server = await serve([folder]);
    root = `${server.origin}/dicom-web`;
  });
  afterAll(() => server.stop());

  test.each([
    ['', 1],
    ['PatientID=P1', 1],
    ['00100020=P2', 0],
    ['PatientName=*PHANTOM*', 1],
    ['PatientName=.*', 0],
    ['StudyDate=20251231-20260102', 1],
    ['StudyDate=-20251231', 0],
    ['ModalitiesInStudy=CT,US', 1],
    [`StudyInstanceUID=9.9,${studyUid}`, 1],
    ['offset=1', 0],
    ['limit=0', 0],
  ])('a search for studies with "%s" finds %d', async (query, count) => {
    expect(await search(`/studies?${query}`)).toHaveLength(count);
  });

  test('gives metadata as DICOM JSON, frames, and whole files with a header', async () => {
    const [metadata] = await search(`${pathOf(structures)}/metadata`);
    expect(metadata['00100010']).toEqual({ vr: 'PN', Value: [{ Alphabetic: 'Müller^J' }] });
    expect(await retrieve(`${root}${pathOf(images[0])}/frames/1`)).toEqual([
      Buffer.from(images[0].PixelData.value),
    ]);
    expect(
      await retrieve((await search(`${pathOf(images[0])}/metadata`))[0]['7FE00010'].BulkDataURI)
    ).toEqual([Buffer.from(images[0].PixelData.value)]);
    const [file] = await retrieve(root + pathOf(structures));
    expect([file.toString('latin1', 128, 132), textOf(parseDicom(file), 'SOPInstanceUID')]).toEqual(
      ['DICM', structures.SOPInstanceUID]
    );
    expect(
      await Promise.all(
        ['/frames/2', '/frames/x', '9/metadata'].map(rest =>
          statusOf(server.origin, `/dicom-web${pathOf(images[0])}${rest}`)
        )
      )
    ).toEqual([404, 400, 404]);
  });

  test('stores an object once, and never overwrites', async () => {
    const statuses = [];
    for (const objects of [
      [numbered(1)],
      [numbered(1)],
      [numbered(1, { InstanceNumber: 9 })],
      [numbered(2), numbered(3).subarray(0, 5000)],
      [numbered(4, { PatientID: 'other' })],
      [numbered(5, { SOPInstanceUID: '../../x' })],
    ]) {
      statuses.push((await stow(root, objects)).status);
    }
    expect(statuses).toEqual([200, 200, 409, 202, 409, 409]);
    expect(readdirSync(join(folder, 'seed-plan-store'))).toHaveLength(3);
    for (const [name, content] of Object.entries(own))
      expect(readFileSync(join(folder, name))).toEqual(Buffer.from(content));
  });

  test('lists a part that is not DICOM among the other failures', async () => {
    const reply = await (await stow(root, [Buffer.from('plain text')])).json();
    expect([reply['00081198'], reply['0008119A'].Value.length]).toEqual([undefined, 1]);
  });

  test('refuses a body of the wrong type, or one that is cut short', async () => {
    const post = async (type, body) =>
      (await fetch(`${root}/studies`, { method: 'POST', headers: { 'Content-Type': type }, body }))
        .status;
    expect([
      await post('text/plain', 'x'),
      await post('multipart/related; type="application/dicom"; boundary=b', '--b\r\n\r\nabc'),
    ]).toEqual([415, 400]);
  });

  test("refuses another site's Host or Origin", async () => {
    const headers = [
      {},
      { Origin: server.origin },
      { Host: 'other.example' },
      { Host: '127.0.0.1.other.example' },
      { Origin: 'http://other.example' },
      { Origin: 'null' },
      { 'Sec-Fetch-Site': 'cross-site' },
    ];
    expect(
      await Promise.all(headers.map(sent => statusOf(server.origin, '/dicom-web/studies', sent)))
    ).toEqual([200, 200, 403, 403, 403, 403, 403]);
  });

  test.each([
    [{ Host: '127.0.0.1' }, () => root],
    [{ Host: 'localhost:8080' }, () => 'http://localhost:8080/dicom-web'],
    [{ Host: 'localhost:80' }, () => 'http://localhost/dicom-web'],
    [{ Host: 'localhost', 'Sec-Fetch-Site': 'same-origin' }, () => 'http://localhost/dicom-web'],
  ])(
    'the addresses handed out for %j are those by which that client reaches it',
    async (headers, expected) => {
      const { text } = await getAsGiven(server.origin, '/dicom-web/studies', headers);
      expect(JSON.parse(text)[0]['00081190'].Value).toEqual([`${expected()}/studies/${studyUid}`]);
    }
  );

  test('serves nothing outside its folder, nor a file that is not DICOM', async () => {
    expect(server.output()).toMatch(/link that leads out of the folder/);
    const paths = [
      '/notes.txt',
      '/dicom-web/notes.txt',
      '/seed-plan-plugin/../cli.js',
      '/seed-plan-plugin/..%2fcli.js',
      '/seed-plan-plugin/%2e%2e%5ccli.js',
      '/dicom-web/studies/2.25.2/metadata',
    ];
    expect(await Promise.all(paths.map(path => statusOf(server.origin, path)))).toEqual(
      paths.map(() => 404)
    );
  });

  test('lets the browser keep only files that cannot change', async () => {
    const page = await (await fetch(server.origin)).text();
    const [bundle] = /\/app\.bundle\.\w+\.js/.exec(page);
    const isKept = async path =>
      /immutable/.test(
        (await fetch(server.origin + path, { method: 'HEAD' })).headers.get('Cache-Control')
      );
    expect(await isKept(bundle)).toBe(true);
    for (const path of [
      '/',
      '/app-config.js',
      '/seed-plan-plugin/host.js',
      '/missing.0123456789abcdef.js',
      `/dicom-web${pathOf(images[0])}/metadata`,
    ])
      expect([path, await isKept(path)]).toEqual([path, false]);
  });

  test('a port in use is named', () => {
    expect(seedPlan('serve', folder, '--port', new URL(server.origin).port)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/in use/),
    });
  });
});

test('killed in the middle of storing, it keeps all that it acknowledged and nothing half-written', async () => {
  const folder = scratch();
  const server = await serve([folder]);
  const acknowledged = [];
  await Promise.allSettled(
    steps(1, 40, 1).map(async number => {
      if (
        (await stow(`${server.origin}/dicom-web`, [numbered(number)])).ok &&
        acknowledged.push(number) === 8
      )
        await server.stop('SIGKILL');
    })
  );
  const again = await serve([folder]);
  const kept = await retrieve(`${again.origin}/dicom-web/studies/${studyUid}`).finally(again.stop);
  for (const number of acknowledged)
    expect(kept.some(file => file.equals(numbered(number)))).toBe(true);
  expect(again.output()).not.toMatch(/Warning/);
});

test('a compressed frame that spans fragments is put together', () => {
  const file = parseLeniently(encodeDicom({ ...images[0], NumberOfFrames: 2 }));
  file.dataset.set('7FE00010', {
    vr: 'OB',
    fragments: [[], [0xff, 0xd8], [1, 2], [0xff, 0xd8, 3, 4]].map(bytes => Uint8Array.from(bytes)),
  });
  expect([1, 2].map(frame => [...frameOf(file, frame).bytes])).toEqual([
    [0xff, 0xd8, 1, 2],
    [0xff, 0xd8, 3, 4],
  ]);
});

test.each([
  [
    'fails',
    'console.error("no network"); process.exit(1)',
    /could not be fetched: no network.*again/,
  ],
  [
    'brings the wrong file',
    'require("fs").writeFileSync("ohif-app-3.13.2.tgz", "other")',
    /does not match the expected SHA-512/,
  ],
])(
  'a fetch of the viewer that %s says so, and leaves nothing behind',
  async (_name, script, message) => {
    const bin = scratch({ npm: `#!/usr/bin/env node\n${script}`, 'npm.cmd': '@node "%~dp0npm"' });
    chmodSync(join(bin, 'npm'), 0o755);
    const home = scratch();
    await expect(
      serve([scratch()], { SEED_PLAN_HOME: home, PATH: bin + delimiter + process.env.PATH })
    ).rejects.toThrow(message);
    expect(readdirSync(home)).toEqual([]);
    rmSync(bin, { recursive: true });
  }
);
