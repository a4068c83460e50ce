import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { itemsOf, referencedUid, textOf } from '../../src/core/dicom/dataset';
import { parseDicom } from '../../src/core/dicom/parse';
import { readSegmentation } from '../../src/core/rt/fromSeg';
import { serve } from '../support/cli';
import { listed } from '../support/contouring';
import { objectsOf } from '../support/dicomWeb';
import { measure } from '../support/masks';
import { filesOf, phantomStudy, studyUrl } from '../support/studies';
import { viewerSuite } from '../support/suite';

const { studyUid, images } = phantomStudy(1);
const suite = viewerSuite(() => filesOf('images', images));

/** Fills a labelmap in OHIF's segmentation mode, and gives each label's volume and centre. */
async function paint() {
  const { segmentationService, viewportGridService } = window.services;
  const viewportId = viewportGridService.getActiveViewportId();
  const id = await window.commandsManager.runCommand('createLabelmapForViewport', { viewportId });
  segmentationService.setSegmentLabel(id, 1, 'Prostate');
  segmentationService.addSegment(id, { segmentIndex: 2, label: 'Lesion' });
  const sums = [0, 1, 2].map(() => [0, 0, 0, 0]);
  let voxelCc = 0;
  for (const imageId of segmentationService.getSegmentation(id).representationData.Labelmap
    .imageIds) {
    const image = window.cornerstone.cache.getImage(imageId);
    await window.cornerstone.imageLoader.loadAndCacheImage(image.referencedImageId);
    const plane = window.cornerstone.metaData.get('imagePlaneModule', image.referencedImageId);
    const [[left, top, z], mm] = [plane.imagePositionPatient, plane.rowPixelSpacing];
    voxelCc = (mm * mm * 2.5) / 1000;
    for (let i = 0; i < image.rows * image.columns; i++) {
      const [x, y] = [left + mm * (i % image.columns), top + mm * Math.floor(i / image.columns)];
      if (Math.hypot((x - 2) / 21, (y + 1) / 15, (z + 16) / 18) > 1) continue;
      const label = Math.hypot(x - 12, y - 3, z + 12) < 5 ? 2 : 1;
      image.voxelManager.setAtIndex(i, label);
      [1, x, y, z].forEach((value, n) => (sums[label][n] += value));
    }
  }
  return {
    id,
    truth: sums.slice(1).map(([count, ...moments]) => ({
      volumeCc: count * voxelCc,
      centre: moments.map(moment => moment / count),
    })),
  };
}

test("what OHIF's segmentation mode writes is read, planned on, and stored as an RTSTRUCT", async () => {
  const viewer = await suite.blank();
  const { page } = viewer;
  await page.goto(`${suite.server.origin}/segmentation?StudyInstanceUIDs=${studyUid}`);
  await page.waitForFunction(() => {
    const viewports = window.services?.cornerstoneViewportService;
    return viewports
      ?.getViewportIds()
      .some(id => viewports.getCornerstoneViewport(id)?.getCornerstoneImage?.());
  });
  await page.waitForLoadState('networkidle');
  const { id, truth } = await page.evaluate(paint);

  const forms = [
    ['bitmap', '1.2.840.10008.1.2.1'],
    ['bitmap', '1.2.840.10008.1.2.5'],
    ['labelmap', '1.2.840.10008.1.2.1'],
    ['labelmap', '1.2.840.10008.1.2.5'],
  ];
  for (const [mode, syntax] of forms) {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.evaluate(
        ([segmentationId, mode, syntax]) => {
          window.services.customizationService.setCustomizations({
            'segmentation.store.defaultMode': { $set: mode },
            'segmentation.store.transferSyntaxUID': { $set: syntax },
          });
          window.commandsManager.runCommand('downloadSegmentation', { segmentationId });
        },
        [id, mode, syntax]
      ),
    ]);
    const bytes = readFileSync(await file.path());
    writeFileSync(join(suite.folder, 'seg.dcm'), bytes);
    expect(readSegmentation(parseDicom(bytes)).set.rois.map(measure)).toMatchObject(
      truth.map(({ volumeCc, centre }) => ({
        volumeCc: expect.closeTo(volumeCc, 1),
        centre: centre.map(value => expect.closeTo(value, 1)),
      }))
    );
  }

  await suite.server.stop();
  suite.server = await serve([suite.folder]);
  await page.goto(studyUrl(suite.server, studyUid));
  await viewer.ready();
  await viewer.button('Surrogate urethra').click();
  await viewer.optimize();
  page.on('dialog', dialog => dialog.accept());
  await page.reload();
  await viewer.ready();
  await viewer.save();
  expect(await viewer.panel.innerText()).not.toMatch(/stale/);
  await viewer.tab('Contours');
  expect((await listed(viewer)).Prostate.volumeCc).toBeCloseTo(truth[0].volumeCc, 1);
  await viewer.screenshot('contouring-seg');
  const [[set], [plan]] = await Promise.all(
    ['RTSTRUCT', 'RTPLAN'].map(async kind =>
      (await objectsOf(suite.root, studyUid, kind)).map(parseDicom)
    )
  );
  expect(referencedUid(plan, 'ReferencedStructureSetSequence')).toBe(textOf(set, 'SOPInstanceUID'));
  for (const contour of itemsOf(itemsOf(set, 'ROIContourSequence')[0], 'ContourSequence'))
    expect(images.map(image => image.SOPInstanceUID)).toContain(
      referencedUid(contour, 'ContourImageSequence')
    );
});
