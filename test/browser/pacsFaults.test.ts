import { parseDicom } from '../../src/core/dicom/parse';
import { textOf } from '../../src/core/dicom/dataset';
import { objectsOf } from '../support/dicomWeb';
import { filesOf, phantomStudy, studyUrl } from '../support/studies';
import { viewerSuite } from '../support/suite';

// The viewer and the store are real. Only the replies between them are spoilt.

const studies = [1, 2, 3, 4].map(phantomStudy);
const suite = viewerSuite(() =>
  Object.assign(
    {},
    ...studies.map(({ structures, images }, i) => filesOf(`study${i}`, [structures, ...images]))
  )
);
const STORE = '**/dicom-web/studies';
const counts = studyUid =>
  Promise.all(
    ['RTPLAN', 'RTDOSE'].map(
      async modality => (await objectsOf(suite.root, studyUid, modality)).length
    )
  );

test('each failure to store is named, the plan is kept, and a retry stores it once', async () => {
  const { studyUid } = studies[0];
  const viewer = await suite.open(studyUid);
  await viewer.optimize();
  const plan = await viewer.plan();
  const failures = [
    [route => route.fulfill({ status: 401 }), /credentials \(401\)/],
    [route => route.fulfill({ status: 409 }), /conflict \(409\)/],
    [route => route.fulfill({ status: 415 }), /kind of object \(415\)/],
    [route => route.fulfill({ status: 500, body: '<html>' }), /error \(500\)/],
    [route => route.abort(), /could not be reached/],
    [route => route.fulfill({ status: 200, json: {} }), /answered 200, but did not confirm/],
  ];
  for (const [i, [spoil, message]] of failures.entries()) {
    await viewer.page.route(STORE, spoil, { times: 1 });
    await viewer.button(i % 2 ? 'Retry' : 'Save to PACS').click();
    await viewer.shows(message);
    expect(await viewer.status()).toContain('Not saved');
  }
  await viewer.screenshot('failed-save');
  const uid = textOf(parseDicom(await viewer.download('Download instead')), 'SOPInstanceUID');
  const failedItem = `<Item number="1"><DicomAttribute tag="00081155" vr="UI"><Value number="1">${uid}</Value></DicomAttribute><DicomAttribute tag="00081197" vr="US"><Value number="1">272</Value></DicomAttribute></Item>`;
  await viewer.page.route(
    STORE,
    route =>
      route.fulfill({
        body: `<NativeDicomModel><DicomAttribute tag="00081198" vr="SQ">${failedItem}</DicomAttribute></NativeDicomModel>`,
      }),
    { times: 1 }
  );
  await viewer.button('Retry').click();
  await viewer.shows(/answered 200, but refused it, with failure reason 0x0110/);
  expect([await viewer.plan(), await counts(studyUid)]).toEqual([plan, [0, 0]]);

  await viewer.page.route(
    STORE,
    async route => {
      const json = await (await route.fetch()).json();
      json['00081199'].Value[0]['00081196'] = { vr: 'US', Value: [0xb006] };
      await route.fulfill({ status: 202, json });
    },
    { times: 1 }
  );
  await viewer.button('Retry').click();
  expect([await viewer.savedAfter(null), await counts(studyUid)]).toEqual([uid, [1, 1]]);
  await viewer.shows(/stored the RT Plan, but discarded some of its attributes/);
});

test('after a time-out, and a plan stored without its dose, a retry sends only what is missing, always with authorization', async () => {
  const { studyUid } = studies[1];
  const viewer = await suite.blank();
  await viewer.page.route('**/app-config.js', async route =>
    route.fulfill({
      contentType: 'text/javascript',
      body: (await (await route.fetch()).text()).replace(
        '"seedPlan":{',
        '"seedPlan":{"timeoutSeconds":8,'
      ),
    })
  );
  const sent = [];
  viewer.page.on(
    'request',
    request =>
      request.url().includes('/dicom-web/') &&
      sent.push([request.method(), request.headers().authorization])
  );
  await viewer.page.goto(`${studyUrl(suite.server, studyUid)}&token=abc`);
  await viewer.ready();
  await viewer.optimize();

  // The plan arrives, but the reply never does.
  await viewer.page.route(STORE, route => route.fetch(), { times: 1 });
  await viewer.button('Save to PACS').click();
  await viewer.shows(/did not answer within 8 s/);
  await viewer.page.route(STORE, route => route.fulfill({ status: 500 }), { times: 1 });
  await viewer.button('Retry').click();
  await viewer.shows(/RT Plan was stored, but its RT Dose was not/);
  expect(await counts(studyUid)).toEqual([1, 0]);
  await viewer.button('Retry').click();
  await viewer.savedAfter(null);
  expect([await counts(studyUid), sent.filter(([method]) => method === 'POST').length]).toEqual([
    [1, 1],
    3,
  ]);
  expect(sent.filter(([, authorization]) => authorization !== 'Bearer abc')).toEqual([]);
});

test.each([
  [
    'InlineBinary',
    studies[2],
    text => ({ vr: 'UN', InlineBinary: Buffer.from(text).toString('base64') }),
  ],
  ['BulkDataURI', studies[3], (_text, uri) => ({ vr: 'DS', BulkDataURI: uri })],
])(
  'a PACS that gives only metadata, with ContourData as %s, can be planned on',
  async (_name, { studyUid, structures }, encode) => {
    const viewer = await suite.blank();
    const series = `${suite.root}/studies/${studyUid}/series/${structures.SeriesInstanceUID}`;
    const texts = [];
    await viewer.page.route(`${series}/instances/*`, route => route.fulfill({ status: 404 }));
    await viewer.page.route(`${series}/bulk/*`, route =>
      route.fulfill({
        contentType: 'multipart/related; type="application/octet-stream"; boundary=b',
        body: `--b\r\nContent-Type: application/octet-stream\r\n\r\n${texts[Number(route.request().url().split('/').pop())]}\r\n--b--`,
      })
    );
    await viewer.page.route(`${series}/metadata`, async route => {
      const json = await (await route.fetch()).json();
      for (const contour of json[0]['30060039'].Value.flatMap(roi => roi['30060040'].Value)) {
        const text = contour['30060050'].Value.join('\\');
        contour['30060050'] = encode(text, `${series}/bulk/${texts.push(text) - 1}`);
      }
      await route.fulfill({ json });
    });
    await viewer.page.goto(studyUrl(suite.server, studyUid));
    await viewer.ready();
    expect([
      texts.length > 30,
      await viewer.field('Target').locator('option:checked').innerText(),
    ]).toEqual([true, 'Prostate, 30.00 cc']);
    await viewer.optimize();
    await viewer.save();
    expect(
      textOf(parseDicom((await objectsOf(suite.root, studyUid, 'RTPLAN'))[0]), 'PatientName')
    ).toBe(structures.PatientName);
  }
);
