import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { programsNamed } from '../../scripts/findProgram.mjs';
import { planImplant } from '../../src';
import { encodeDicom } from '../../src/core/dicom/encode';
import { scratch, serve } from '../support/cli';
import { objectsOf, stow } from '../support/dicomWeb';
import { pagesOf, shownPdf } from '../support/pdf';
import { python } from '../support/python';
import { phantomStudy, studyUrl } from '../support/studies';
import { viewerSuite } from '../support/suite';
import { complaintsAbout } from '../support/validators';

const ROOT = 'http://127.0.0.1:8042/dicom-web';
const CREDENTIALS = {
  SEED_PLAN_PACS_USER: 'planner',
  SEED_PLAN_PACS_PASSWORD: 'only for this test',
};
const AUTHORIZED = { Authorization: `Basic ${btoa(Object.values(CREDENTIALS).join(':'))}` };
const { studyUid, structures, images } = phantomStudy(1);
const suite = viewerSuite();
let orthanc;

beforeAll(async () => {
  if (
    Object.values(networkInterfaces())
      .flat()
      .some(address => !address.internal)
  ) {
    throw new Error(
      'Orthanc listens on every address. Run this through `npm run test:interop`, which leaves it only loopback.'
    );
  }
  const folder = scratch();
  writeFileSync(
    join(folder, 'orthanc.json'),
    JSON.stringify({
      StorageDirectory: folder,
      IndexDirectory: folder,
      HttpPort: 8042,
      DicomServerEnabled: false,
      AuthenticationEnabled: true,
      RegisteredUsers: { [CREDENTIALS.SEED_PLAN_PACS_USER]: CREDENTIALS.SEED_PLAN_PACS_PASSWORD },
      Plugins: ['/usr/share/orthanc/plugins/libOrthancDicomWeb.so'],
      DicomWeb: { Enable: true },
    })
  );
  orthanc = spawn(programsNamed('Orthanc')[0], [join(folder, 'orthanc.json')]);
  let log = '';
  await new Promise((started, failed) => {
    orthanc.stderr.on('data', chunk => (log += chunk).includes('Orthanc has started') && started());
    orthanc.on('exit', () => failed(new Error(log)));
  });
  expect(
    (
      await stow(
        ROOT,
        [structures, ...images].map(object =>
          encodeDicom({ ...object, PatientName: 'Müller^Jörg' })
        ),
        AUTHORIZED
      )
    ).status
  ).toBe(200);
  suite.server = await serve(['--pacs', ROOT], CREDENTIALS);
});

afterAll(async () => {
  if (orthanc?.kill()) await once(orthanc, 'exit');
});

test('a study in Orthanc is loaded, optimized, saved, and reopened in another browser', async () => {
  const author = await suite.open(studyUid);
  await author.optimize();
  await author.save();
  await author.page.getByText('The report is in the PACS too').waitFor();

  const colleague = await suite.open(studyUid);
  await colleague.button(/^Seed plan/).click();
  await colleague.drawn('seed-here');
  expect([await colleague.plan(), await colleague.table('Indices')]).toEqual([
    await author.plan(),
    await author.table('Indices'),
  ]);
  await colleague.tab('Files');
  await colleague.button('Dose').click();
  await colleague.drawn('stored-isodose-100');
  expect(
    [...author.requests, ...colleague.requests].filter(
      url => !url.replace(/^blob:/, '').startsWith(suite.server.origin)
    )
  ).toEqual([]);

  const [[plan], [dose]] = await Promise.all(
    ['RTPLAN', 'RTDOSE'].map(modality => objectsOf(ROOT, studyUid, modality, AUTHORIZED))
  );
  expect([...complaintsAbout(plan, 'RTPlan'), ...complaintsAbout(dose, 'RTDose')]).toEqual([]);
  const folder = scratch({ plan, dose });
  const read = python(
    'read_back',
    join(folder, 'plan'),
    join(folder, 'dose'),
    'src/core/dose/models/i125-6711.json'
  );
  expect(read).toMatchObject({
    patientName: 'Müller^Jörg',
    seeds: (await author.seeds()).map(seed =>
      seed.positionMm.map(value => expect.closeTo(value, 5))
    ),
  });
  expect(read.maxDoseErrorPercent).toBeLessThan(0.5);
});

test('the PDF of that save opens from Orthanc in our mode, and in an OHIF without the plugin', async () => {
  const [stored] = await objectsOf(ROOT, studyUid, 'DOC', AUTHORIZED);
  expect(complaintsAbout(stored, 'EncapsulatedPDF')).toEqual([]);
  const viewer = await suite.open(studyUid);
  const { page } = viewer;
  await viewer.openSeriesList();
  const readReport = async () => {
    await page.getByText('Report of Seed plan 1').dblclick();
    return pagesOf(await shownPdf(page))[0];
  };
  expect(await readReport()).toMatch(/^Müller, Jörg .*Dose-volume histogram/);

  const configuration = { name: 'pacs', qidoRoot: '/dicom-web', wadoRoot: '/dicom-web' };
  const namespace = '@ohif/extension-default.dataSourcesModule.dicomweb';
  const stock = {
    routerBasename: '/',
    extensions: [],
    modes: [],
    investigationalUseDialog: { option: 'never' },
    defaultDataSourceName: 'dicomweb',
    dataSources: [
      {
        namespace,
        sourceName: 'dicomweb',
        configuration: { ...configuration, imageRendering: 'wadors', enableStudyLazyLoad: true },
      },
    ],
  };
  await page.route('**/app-config.js', route =>
    route.fulfill({
      contentType: 'text/javascript',
      body: `window.config = ${JSON.stringify(stock)}`,
    })
  );
  // OHIF's tour for a first visit would cover the series list.
  await page.evaluate(() => localStorage.setItem('shownTours', '["basicViewerTour"]'));
  await page.goto(`${suite.server.origin}/viewer?StudyInstanceUIDs=${studyUid}`);
  expect(await readReport()).toMatch(/^Müller, Jörg .*Dose-volume histogram/);
  expect(await page.evaluate(() => 'seedPlanService' in window.services)).toBe(false);
});

test('an RT Dose that Orthanc holds compressed is shown', async () => {
  const other = phantomStudy(2);
  const folder = scratch({
    dose: planImplant(encodeDicom(other.structures)).files()['rtdose.dcm'],
  });
  execFileSync('dcmcrle', ['dose', 'packed'], { cwd: folder });
  const objects = [other.structures, ...other.images].map(object => encodeDicom(object));
  await stow(ROOT, [...objects, readFileSync(join(folder, 'packed'))], AUTHORIZED);
  const viewer = await suite.open(other.studyUid);
  await viewer.button('Dose').click();
  await viewer.drawn('stored-isodose-100');
  expect(await viewer.panel.getByRole('alert').count()).toBe(0);
});

test('without credentials Orthanc gives nothing, and the server says why', async () => {
  const anonymous = await serve(['--pacs', ROOT]);
  try {
    expect((await fetch(studyUrl(anonymous, studyUid))).status).toBe(200);
    expect((await fetch(`${anonymous.origin}/dicom-web/studies`)).status).toBe(401);
  } finally {
    await anonymous.stop();
  }
  expect(anonymous.output()).toMatch(/401.*SEED_PLAN_PACS_USER/);
});
