import { itemsOf, referencedUid, textOf } from '../../src/core/dicom/dataset';
import { parseDicom } from '../../src/core/dicom/parse';
import { Region, ringAreaMm2 } from '../../src/core/geometry/region';
import { readRtPlan } from '../../src/core/rt/readRtPlan';
import {
  arc,
  change,
  clickAt,
  dragThrough,
  imagesShown,
  listed,
  currentRois,
  stroke,
} from '../support/contouring';
import { objectsOf } from '../support/dicomWeb';
import { filesOf, phantomStudy, studyUrl } from '../support/studies';
import { viewerSuite } from '../support/suite';

const [contoured, uneven, unplaced, aided] = [1, 2, 3, 4].map(phantomStudy);
const zOf = image => image.ImagePositionPatient[2];
const suite = viewerSuite(() => ({
  ...filesOf('contoured', [contoured.structures, ...contoured.images]),
  ...filesOf('aided', [aided.structures, ...aided.images]),
  ...filesOf(
    'uneven',
    uneven.images.filter(image => ![-5, -7.5].includes(zOf(image)))
  ),
  ...filesOf(
    'unplaced',
    unplaced.images.map(image => ({ ...image, ImagePositionPatient: undefined }))
  ),
}));
const stored = async ({ studyUid }, modality) =>
  (await objectsOf(suite.root, studyUid, modality)).map(parseDicom);
const ringsAt = (roi, z) =>
  roi.contours
    .filter(points => Math.abs(points[2] - z) < 1e-3)
    .map(points => points.filter((_, i) => i % 3 < 2));

test('a stored gland is corrected, the plan follows, and nothing is lost or stored without its contours', async () => {
  const viewer = await suite.open(contoured.studyUid);
  await viewer.optimize();
  await viewer.tab('Contours');
  const figures = () =>
    viewer.panel.getByRole('group', { name: 'The plan on these contours' }).innerText();
  const [before, planned] = [await listed(viewer), await figures()];
  const [, , z] = await viewer.focalPoint();
  const glandRings = async () => ringsAt((await currentRois(viewer))[0], z);
  const [ring] = await glandRings();
  const corner = (turns: number) => {
    const i = 2 * Math.round((turns * ring.length) / 2);
    return [ring[i], ring[i + 1], z];
  };
  const [from, to] = [corner(0.05), corner(0.2)];
  const middle = [0, 1].map(axis => (corner(0)[axis] + corner(0.5)[axis]) / 2);
  const outwards = (point, share) => [...middle.map((m, axis) => m + (point[axis] - m) * share), z];

  // A stroke from the outline and back across it extends it, and leaves no hole.
  await viewer.button('Draw').click();
  await stroke(viewer, [
    from,
    outwards(from, 1.15),
    outwards(from, 1.4),
    outwards(corner(0.12), 1.4),
    outwards(to, 1.4),
    outwards(to, 1.1),
    to,
  ]);
  const extended = await glandRings();
  expect(extended).toHaveLength(1);
  expect(ringAreaMm2(extended[0])).toBeGreaterThan(ringAreaMm2(ring) + 80);
  expect((await listed(viewer)).Prostate.volumeCc).toBeGreaterThan(before.Prostate.volumeCc + 0.2);
  expect(await figures()).toMatch(/stale/);
  expect(parseFloat(/V100\s+(\S+)/.exec(await figures())[1])).toBeLessThan(
    parseFloat(/V100\s+(\S+)/.exec(planned)[1])
  );
  await viewer.screenshot('contouring-corrected');
  await change(viewer, () => viewer.page.keyboard.press('Control+z'));
  expect([await listed(viewer), await figures()]).toEqual([before, planned]);

  // A new outline replaces the one that it overlaps.
  await stroke(viewer, arc([...middle, z], [12, 10]));
  expect((await glandRings()).map(ringAreaMm2).map(area => area / (Math.PI * 120))).toEqual([
    expect.closeTo(1, 1),
  ]);
  await viewer.button('Push').click();
  await stroke(
    viewer,
    [0, 4, 8, 11, 13].map(mm => [middle[0] + mm, middle[1], z])
  );
  const [pushed] = await glandRings();
  expect(Math.max(...pushed.filter((_, i) => i % 2 === 0))).toBeGreaterThan(middle[0] + 14);
  await change(viewer, () => viewer.button('Clear slice').click());
  expect(await glandRings()).toEqual([]);
  await change(viewer, () => viewer.button('Interpolate').click());
  expect(ringAreaMm2((await glandRings())[0]) / ringAreaMm2(ring)).toBeCloseTo(1, 1);
  await viewer.button('Rectum').click();
  await change(viewer, () => viewer.button('Delete structure').click());
  const edited = await currentRois(viewer);

  await viewer.page.route('**/dicom-web/studies', route => route.fulfill({ status: 500 }), {
    times: 1,
  });
  await viewer.button('Save to PACS').click();
  await viewer.shows(/The contours were not stored, so neither was the plan/);
  expect(await stored(contoured, 'RTPLAN')).toEqual([]);
  const names = [];
  viewer.page.on('download', file => names.push(file.suggestedFilename()));
  await Promise.all([
    viewer.page.waitForEvent('download', () => names.length === 3),
    viewer.button('Download instead').click(),
  ]);
  expect(names.sort()).toEqual(['P1-rtdose.dcm', 'P1-rtplan.dcm', 'P1-rtstruct.dcm']);

  viewer.page.on('dialog', dialog => dialog.accept());
  await viewer.page.reload();
  await viewer.ready();
  expect(await currentRois(viewer)).toEqual(edited);
  await viewer.save();
  expect(await viewer.panel.innerText()).not.toMatch(/not saved/i);
  const [plan] = await stored(contoured, 'RTPLAN');
  const sets = await stored(contoured, 'RTSTRUCT');
  const withUid = uid => sets.find(set => textOf(set, 'SOPInstanceUID') === uid);
  const saved = withUid(referencedUid(plan, 'ReferencedStructureSetSequence'));
  const original = withUid(referencedUid(saved, 'PredecessorStructureSetSequence'));
  expect([sets.length, textOf(original, 'StructureSetLabel')]).toEqual([2, 'Phantom']);
  expect(itemsOf(saved, 'ROIContourSequence').slice(1)).toEqual([
    itemsOf(original, 'ROIContourSequence')[1],
  ]);
  expect(readRtPlan(plan).plan.structures).toEqual({
    structureSetUid: textOf(saved, 'SOPInstanceUID'),
    target: 1,
    urethra: 2,
    rectum: null,
    isCarriedOver: true,
  });
  await viewer.shows(/contours have been edited since/);
  await viewer.optimize();
  expect(await viewer.panel.innerText()).not.toMatch(/stale/);
});

test('a slip changes nothing, outlines are clicked and copied, and a stored urethra keeps its length', async () => {
  const viewer = await suite.open(aided.studyUid);
  const { mouse, keyboard } = viewer.page;
  await viewer.tab('Contours');
  const [x, y, z] = await viewer.focalPoint();
  const before = await currentRois(viewer);
  const glandAt = async depth => ringsAt((await currentRois(viewer))[0], depth);
  const [ring] = await glandAt(z);

  await viewer.button('Draw').click();
  await viewer.drawn('outline-guide');
  for (const [path, said] of [
    [arc([x, y, z], [10, 8], 0, 0.45, 8), /was not closed/],
    [arc([x, y, z], [3, 3], 0, 1, 8), /much smaller/],
    [[1, 0.7, 0.4, 0.1].map(s => [x + s * (ring[0] - x), y + s * (ring[1] - y), z]), /come back/],
  ] as const) {
    await dragThrough(viewer, path);
    await viewer.settle();
    expect(await currentRois(viewer)).toEqual(before);
    await viewer.page.getByText(said).waitFor();
  }

  await viewer.button('Click points').click();
  const points = arc([x, y, z], [14, 11], 0, 7 / 8, 7);
  for (const point of [...points, [x, y, z]]) await mouse.click(...(await viewer.onPage(point)));
  await keyboard.press('Backspace');
  await viewer.settle();
  expect(await viewer.overlay('clicked-point').count()).toBe(8);
  await viewer.screenshot('contouring-clicked');
  await clickAt(viewer, points[0]);
  const clicked = await glandAt(z);
  // The octagon itself would have 0.90 of the ellipse's area.
  expect(clicked.map(one => ringAreaMm2(one) / (Math.PI * 14 * 11))).toEqual([
    expect.closeTo(1, 1),
  ]);

  // One slice towards the apex, the clicked outline lies on the base side.
  await viewer.scrollTo(z - 2.5);
  await change(viewer, () => viewer.button('Copy from base side').click());
  expect(await glandAt(z - 2.5)).toEqual(clicked);
  await change(viewer, () => viewer.button('Copy from apex side').click());
  expect(await glandAt(z - 2.5)).toEqual(ringsAt(before[0], z - 5));

  const { Urethra } = await listed(viewer);
  await viewer.button('Place by clicks').click();
  await clickAt(viewer, [x + 3, y, z - 2.5]);
  expect((await listed(viewer)).Urethra).toEqual({
    slices: Urethra.slices,
    volumeCc: expect.closeTo(Urethra.volumeCc, 1),
  });
  const [moved] = ringsAt((await currentRois(viewer))[1], z - 2.5);
  expect(new Region([moved]).centroid).toEqual([x + 3, y].map(mm => expect.closeTo(mm, 0)));

  // Structures arrive while OHIF's grid still reports its stand-in viewport.
  const viewportIds = await viewer.page.evaluate(async () => {
    const { viewportGridService: grid, seedPlanService } = window.services;
    grid.getState = () => ({
      activeViewportId: null,
      layout: { numRows: 0, numCols: 0 },
      viewports: new Map([['default', { viewportId: 'default', displaySetInstanceUIDs: [] }]]),
    });
    seedPlanService.session.update({ study: { shownStructureSetUid: null } });
    await window.commandsManager.runCommand('seedPlan.refreshStudy');
    delete grid.getState;
    await new Promise(resolve => setTimeout(resolve, 300));
    return [grid.getActiveViewportId(), ...grid.getState().viewports.keys()];
  });
  expect(viewportIds).toEqual(['transverse', 'transverse']);
});

test('every gap of an uneven stack is filled by distance, and images with no position are not drawn on', async () => {
  const viewer = await suite.visit(uneven.studyUid);
  await imagesShown(viewer);
  await viewer.button('Draw the prostate').click();
  const [x, y] = await viewer.focalPoint();
  const radiusAt = z => (z > -15 ? 8 - 0.8 * z : 20 + 0.8 * (z + 15));
  for (const z of [-25, -15, 0]) {
    await viewer.scrollTo(z);
    await stroke(
      viewer,
      arc([x, y, z], [radiusAt(z), radiusAt(z)], z / 20, z / 20 + (z ? 0.97 : -0.97))
    );
  }
  await change(viewer, () => viewer.button('Interpolate').click());
  const [gland] = await currentRois(viewer);
  const depths = [0, -2.5, -10, -12.5, -15, -17.5, -20, -22.5, -25];
  expect(gland.contours).toHaveLength(depths.length);
  for (const z of depths)
    expect(
      Math.abs(Math.sqrt(ringAreaMm2(ringsAt(gland, z)[0]) / Math.PI) - radiusAt(z))
    ).toBeLessThan(0.3);

  viewer.page.on('dialog', dialog => dialog.accept());
  await viewer.page.reload();
  await imagesShown(viewer);
  expect(await currentRois(viewer)).toEqual([gland]);
  await viewer.button('Save to PACS').click();
  await viewer.page.getByText(/Saved to PACS: the contours/).waitFor();
  expect(await stored(uneven, 'RTSTRUCT')).toHaveLength(1);
  await viewer.button('Surrogate urethra').click();
  await viewer.optimize();
  expect((await viewer.table('Indices')).map(([label]) => label)).toContain('Modelled urethra D10');
  await viewer.screenshot('contouring-surrogate');
  await viewer.save();
  expect(await stored(uneven, 'RTSTRUCT')).toHaveLength(1);

  await viewer.page.goto(studyUrl(suite.server, unplaced.studyUid));
  await viewer.shows(/These images have no place in the patient/);
  expect(await viewer.button('Draw the prostate').count()).toBe(0);
});
