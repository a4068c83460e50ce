import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';

const { studyUid, structures, images } = phantomStudy(1);
structures.StructureSetROISequence[1].ROIName = 'Tube';
const withLine = phantomStudy(2);
withLine.structures.ROIContourSequence[1].ContourSequence = [
  {
    ContourGeometricType: 'OPEN_NONPLANAR',
    NumberOfContourPoints: 2,
    ContourData: [0, -28, -80, 0, -30, 30],
  },
];
const suite = viewerSuite(() =>
  filesOf('study', [structures, ...images, withLine.structures, ...withLine.images])
);

test('a doubt qualifies the status until it is settled, and the order follows its dates', async () => {
  const viewer = await suite.open(studyUid);
  await viewer.optimize();
  expect(await viewer.status()).toMatch(/\? unconfirmed[^]*Anatomy needs review/);
  expect(await viewer.status()).not.toMatch(/goals met/i);
  await viewer.screenshot('verdict-in-doubt');
  await viewer.button('These are the right ROIs').click();
  await viewer.shows('✓ goals met');

  await viewer.tab('Files');
  await viewer.panel.getByText('Implant date and seed order').click();
  await viewer.type('Implant date', '1/4/2027');
  await viewer.shows(/year-month-day/);
  await viewer.type('Implant date', '2027-04-01');
  await viewer.type('Reference date', '2027-03-22');
  await viewer.type('Spare seeds', '8');
  // 0.555 U × 2^(10 / 59.4)
  await viewer.shows('Order 0.624 U (0.491 mCi)');
  await viewer.screenshot('seed-order');
  expect(await viewer.status()).not.toMatch(/⚠/);
  const report = String(await viewer.download('Report'));
  expect(report).toMatch(/2027-03-22.*0.624 U.*2027-04-01.*0.555 U/);
  expect(report).toContain('Spare, loose</td><td>8<');
  expect(report).toContain('gives this plan again');
  expect(viewer.pageErrors).toEqual([]);
});

test('a urethra that is a long line is drawn as a tube, and judged within the gland', async () => {
  const viewer = await suite.open(withLine.studyUid);
  await viewer.drawn('contour-urethra');
  await viewer.optimize();
  await viewer.shows(/tube of 6 mm diameter/);
  await viewer.shows('Urethra* D10');
  expect(await viewer.status()).not.toMatch(/broken|review/);
  await viewer.screenshot('urethra-as-line');
});
