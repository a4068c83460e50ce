import { mean, range } from 'd3-array';
import { unzipSync } from 'fflate';
import { encode as encodeJpeg } from 'jpeg-js';
import { shapeOf } from '../../src/core/anatomy';
import { elementOf, encodeDicom, numberOf, numbersOf, parseDicom } from '../../src/core/dicom';
import { distance } from '../../src/core/geometry';
import { mriPhantom, phantomObjects, scannerStills } from '../../src/core/phantom';
import { patientCentreOf } from '../../src/core/registration';
import { readStructureSet } from '../../src/core/rt';
import { scratch } from '../support/cli';
import { change, imagesShown, listed, currentRois } from '../support/contouring';
import { objectsOf } from '../support/dicomWeb';
import {
  acceptTransfer,
  drawGlandOnStack,
  makeStack,
  previewTransfer,
  shownPlanes,
  stackShown,
} from '../support/images';
import { filesOf, studyUrl } from '../support/studies';
import { viewerSuite } from '../support/suite';

const stills = scannerStills();
const studyUid = stills[0].StudyInstanceUID;
const spectrum = {
  ...stills[0],
  SOPInstanceUID: '2.25.7',
  InstanceNumber: stills.length + 1,
  SequenceOfUltrasoundRegions: [{ RegionSpatialFormat: 3 }],
};
const greyOf = still => still.PixelData.value.filter((_, i) => i % 3 === 0);
const greyError = (image, still) =>
  mean(elementOf(image, 'PixelData').bytes, (value, i) =>
    Math.abs(value - still.PixelData.value[3 * i])
  );
const asStudy = (number: number) => ({
  PatientID: `P${number}`,
  StudyInstanceUID: `2.25.${number}`,
  SeriesInstanceUID: `2.25.${number}.1`,
  SOPInstanceUID: `2.25.${number}.2`,
});
const few = stills.slice(2, 7);

function cineLoop() {
  const jpegOf = still => {
    const data = Uint8Array.from([...greyOf(still)].flatMap(value => [value, value, value, 255]));
    return Uint8Array.from(encodeJpeg({ width: still.Columns, height: still.Rows, data }, 90).data);
  };
  const loop = {
    ...few[0],
    ...asStudy(1),
    SOPClassUID: '1.2.840.10008.5.1.4.1.1.3.1',
    PhotometricInterpretation: 'YBR_FULL_422',
    NumberOfFrames: few.length,
    FrameTime: 100,
    PixelData: { vr: 'OB', value: few.map(jpegOf) },
  };
  return encodeDicom(loop, '1.2.840.10008.1.2.4.50');
}

const enhancedVolume = () => ({
  ...few[0],
  ...asStudy(2),
  SOPClassUID: '1.2.840.10008.5.1.4.1.1.6.2',
  FrameOfReferenceUID: '2.25.2.3',
  SequenceOfUltrasoundRegions: undefined,
  SamplesPerPixel: 1,
  PhotometricInterpretation: 'MONOCHROME2',
  NumberOfFrames: few.length,
  SharedFunctionalGroupsSequence: [
    {
      PlaneOrientationVolumeSequence: [{ ImageOrientationVolume: [1, 0, 0, 0, 1, 0] }],
      PixelMeasuresSequence: [{ PixelSpacing: [0.25, 0.25], SpacingBetweenSlices: 5 }],
    },
  ],
  PerFrameFunctionalGroupsSequence: few.map((_, i) => ({
    PlanePositionVolumeSequence: [{ ImagePositionVolume: [1, 2, 20 - 5 * i] }],
  })),
  PixelData: { vr: 'OB', value: Uint8Array.from(few.flatMap(still => [...greyOf(still)])) },
});

const FUSED = { volumeCc: 30 };
const [fused, mri] = [phantomObjects(FUSED), mriPhantom(FUSED)];
const suite = viewerSuite(() => ({
  ...filesOf('stills', [spectrum, ...stills.toReversed()]),
  ...filesOf('loops', [cineLoop(), enhancedVolume()]),
  ...filesOf('fused', [fused.structureSet, ...fused.images(), mri.structureSet, mri.registration]),
}));
const stored = async (uid, modality) =>
  (await objectsOf(suite.root, uid, modality)).map(parseDicom);
const storedStack = async uid =>
  (await stored(uid, 'US'))
    .filter(image => numbersOf(image, 'ImagePositionPatient').length)
    .sort((a, b) => numberOf(a, 'InstanceNumber') - numberOf(b, 'InstanceNumber'));
const planesAt = (depths, [x, y] = [-49.875, -84.75]) =>
  depths.map(z => ({
    position: [x, y, z],
    orientation: [1, 0, 0, 0, 1, 0],
    spacing: [0.25, 0.25],
  }));

test('stills are stacked, contoured, planned on, saved and reopened', async () => {
  const viewer = await suite.visit(studyUid);
  await imagesShown(viewer);
  expect([
    await viewer.field('Step between images').inputValue(),
    await viewer.field('First image').inputValue(),
    await viewer.button('Make stack').isDisabled(),
  ]).toEqual(['', '', true]);
  await viewer.type('Step between images', '5');
  await viewer.field('First image').selectOption('base');
  await viewer.shows(/Image 11 is not a transverse 2D image.*Doppler/);
  await viewer.field('Use image 11').uncheck();
  await viewer.screenshot('stack-card');

  // The PACS fails part of the way, and the same stack is then completed.
  let sent = 0;
  await viewer.page.route('**/dicom-web/studies', route =>
    ++sent === 4 ? route.fulfill({ status: 500 }) : route.continue()
  );
  await viewer.button('Make stack').click();
  await viewer.shows(/Only 3 of the stack's 10 images were stored/);
  await viewer.button('Make stack').click();
  await stackShown(viewer);
  const planes = planesAt(range(10).map(i => 0 - 5 * i));
  expect(await shownPlanes(viewer)).toEqual(planes);
  const stack = await storedStack(studyUid);
  expect(
    stack.map((image, i) => Buffer.compare(elementOf(image, 'PixelData').bytes, greyOf(stills[i])))
  ).toEqual(Array(10).fill(0));

  await drawGlandOnStack(viewer);
  await viewer.button('Surrogate urethra').click();
  await viewer.tab('Settings');
  await viewer.type('Probe to first row', '17');
  await viewer.tool('SeedPlanProbe');
  await viewer.page.mouse.click(...(await viewer.onPage([0, -2, -40])));
  await viewer.tab('Plan');
  await viewer.optimize();
  const { template } = await viewer.plan();
  expect(Math.hypot(template.middleXMm, template.firstRowYMm + 19)).toBeLessThan(0.3);
  expect(await viewer.status()).toMatch(/step and direction typed/);
  const seeds = await viewer.seeds();
  await viewer.save();

  await viewer.page.evaluate(() => addEventListener('pagehide', () => sessionStorage.clear()));
  await viewer.page.reload();
  await viewer.ready();
  await viewer
    .button(/^Seed plan/)
    .first()
    .click();
  await viewer.shows(/seeds in \d+ needles/);
  expect([await viewer.seeds(), await shownPlanes(viewer)]).toEqual([seeds, planes]);
  await viewer.shows(/The step \(5 mm\) and the direction \(first image at the base\)/);
  await viewer.screenshot('stack-plan');
  expect(readStructureSet((await stored(studyUid, 'RTSTRUCT'))[0]).placement).toMatch(/step 5 mm/);

  // OHIF's own mode has none of our providers.
  await viewer.page.goto(
    `${suite.server.origin}/viewer?StudyInstanceUIDs=${studyUid}&SeriesInstanceUIDs=${elementOf(stack[0], 'SeriesInstanceUID').values[0]}`
  );
  await viewer.page.waitForFunction(() => {
    const service = window.services?.cornerstoneViewportService;
    return service
      ?.getViewportIds()
      .some(id => service.getCornerstoneViewport(id)?.getCornerstoneImage?.());
  });
  expect(await shownPlanes(viewer)).toEqual(planes);
});

test('a JPEG loop is stacked from the apex, and an Enhanced US opens as it is', async () => {
  const viewer = await suite.visit('2.25.1');
  await imagesShown(viewer);
  await makeStack(viewer, 5, 'apex', [2]);
  expect(await shownPlanes(viewer)).toEqual(planesAt([0, -5, -10, -15]));
  const [, second] = await storedStack('2.25.1');
  expect(numbersOf(second, 'ImagePositionPatient')[2]).toBe(-10);
  expect(greyError(second, few[2])).toBeLessThan(3);

  // Contours on one stack do not bar the way to another.
  await change(viewer, () => viewer.button('Draw the prostate').click());
  await viewer.page.getByText('Scanner stills (synthetic)').first().dblclick();
  await makeStack(viewer, 2.5, 'base');
  await viewer.button('Start new contours on these images').click();
  await change(viewer, () => viewer.button('Discard and start').click());
  expect(await viewer.panel.innerText()).not.toMatch(/different frame/);

  viewer.page.on('dialog', dialog => dialog.accept());
  await viewer.page.goto(studyUrl(suite.server, '2.25.2'));
  await viewer.shows(/its own axes are used/);
  await stackShown(viewer);
  expect(await shownPlanes(viewer)).toEqual(planesAt([20, 15, 10, 5, 0], [1, 2]));
  await change(viewer, () => viewer.button('Draw the prostate').click());
  await viewer.button('Save contours').click();
  await viewer.shows('Contours saved');
  expect(readStructureSet((await stored('2.25.2', 'RTSTRUCT'))[0]).placement).toMatch(/Axes/);
});

test('with no PACS, the stack is downloaded', async () => {
  const viewer = await suite.goTo(`${suite.server.origin}/local`);
  await viewer.page
    .locator('input[type="file"][webkitdirectory]')
    .setInputFiles(scratch({ 'loop.dcm': cineLoop() }));
  await viewer.openFromStudyList('Synthetic prostate', 'Seed Plan');
  await viewer.type('Step between images', '5');
  await viewer.field('First image').selectOption('base');
  const stack = Object.values(unzipSync(await viewer.download('Download stack'))).map(parseDicom);
  expect(stack.map((image, i) => greyError(image, few[i]) < 3)).toEqual(few.map(() => true));
});

test('a lesion is brought over from MRI, adjusted, boosted and stored with its origin', async () => {
  const uid = fused.structureSet.StudyInstanceUID;
  const viewer = await suite.open(uid);
  const centreOfLesion = async () => {
    const roi = (await currentRois(viewer)).at(-1);
    return patientCentreOf(
      shapeOf({ ...roi, contours: roi.contours.map(points => Float64Array.from(points)) }).solid
    );
  };
  await previewTransfer(viewer, /MRI contours/, 'DIL');
  expect(await viewer.field('Match by').locator('option:checked').innerText()).toMatch(/MRI_TO_US/);
  await viewer.drawn('transfer-gland');
  await viewer.shows(/Mean distance between the surfaces: 0\.\d mm/);
  await viewer.screenshot('transfer');
  await viewer.type('Shift left', '-7');
  await viewer.shows(/The fit is poor/);
  await viewer.screenshot('transfer-poor');
  await viewer.button('Reset').click();
  await acceptTransfer(viewer);
  expect(distance(await centreOfLesion(), mri.lesionCentreMm)).toBeLessThan(0.7);
  await change(viewer, () => viewer.page.keyboard.press('Control+z'));
  expect(Object.keys(await listed(viewer))).not.toContain('DIL');

  await viewer.button('Bring over an ROI').click();
  const buffer = Buffer.from(encodeDicom(mriPhantom().structureSet));
  await viewer.panel
    .locator('input[type="file"]')
    .setInputFiles({ name: 'other.dcm', mimeType: 'application/dicom', buffer });
  await viewer.field('ROI').selectOption({ label: 'DIL' });
  await viewer.shows(/belongs to another patient: Phantom, 35 cc/);
  expect(await viewer.button('Accept').isDisabled()).toBe(true);
  await viewer.button('Cancel').click();

  await previewTransfer(viewer, /MRI contours/, 'DIL');
  await viewer.field('Match by').selectOption('fit');
  await viewer.type('Shift left', '-2');
  await viewer.button('Shift posterior: more').click();
  await acceptTransfer(viewer);
  const [x, y, z] = mri.lesionCentreMm;
  expect(distance(await centreOfLesion(), [x - 2, y + 0.5, z])).toBeLessThan(0.8);
  await viewer.button('Boost it').click();
  await viewer.screenshot('transfer-accepted');

  viewer.page.on('dialog', dialog => dialog.accept());
  await viewer.page.reload();
  await viewer.ready();
  await viewer.optimize();
  expect(await viewer.status()).toMatch(/"DIL" transferred/);
  await viewer.save();
  const rois = (await stored(uid, 'RTSTRUCT')).flatMap(set => readStructureSet(set).rois);
  expect(rois.flatMap(roi => roi.transfer ?? [])).toEqual([
    expect.stringMatching(/"MRI" .* rigid fit of the two glands, then shifted by 2.1 mm by hand/),
  ]);
});
