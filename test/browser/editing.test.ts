import { holeXY } from '../../src/core/implant/template';
import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';

const { studyUid, structures, images } = phantomStudy(1);
const suite = viewerSuite(() => filesOf('study', [structures, ...images]));

async function openPlanned() {
  const viewer = await suite.open(studyUid);
  await viewer.optimize();
  const plan = await viewer.plan();
  const holeOnPage = async hole =>
    viewer.onPage([
      ...holeXY((await viewer.plan()).template, hole),
      (await viewer.focalPoint())[2],
    ]);
  return { viewer, plan, holeOnPage };
}

const needleIn = (plan, { column, row }) =>
  plan.needles.find(needle => needle.column === column && needle.row === row);
/** a6, in front of the gland and to its side. */
const FAR_HOLE = { column: 1, row: 10 };

test('seeds and needles are edited on the image, with undo and redo, and a broken rule is flagged', async () => {
  const { viewer, plan, holeOnPage } = await openPlanned();
  const [indices, line] = [
    await viewer.table('Indices'),
    await viewer.overlay('isodose-100').getAttribute('d'),
  ];
  const plane = -(await viewer.focalPoint())[2] / 5;
  const needle = plan.needles.find(
    ({ planes }) => planes.includes(Math.round(plane)) && planes.length > 2
  );
  await viewer.tool('SeedPlanEdit');

  await viewer.page.mouse.click(...(await holeOnPage(needle)));
  await viewer.settle();
  expect(needleIn(await viewer.plan(), needle).planes).toEqual(
    needle.planes.filter(other => other !== Math.round(plane))
  );
  expect(await viewer.table('Indices')).not.toEqual(indices);
  expect(await viewer.overlay('isodose-100').getAttribute('d')).not.toBe(line);
  await viewer.page.keyboard.press('Control+z');
  expect([await viewer.plan(), await viewer.table('Indices')]).toEqual([plan, indices]);
  await viewer.page.keyboard.press('Control+y');
  expect(await viewer.plan()).not.toEqual(plan);

  await viewer.page.mouse.click(...(await holeOnPage(FAR_HOLE)));
  await viewer.shows('Needle a6 has 1 seed, fewer than 2.');
  await viewer.page.keyboard.press('Control+z');
  await viewer.drag(await holeOnPage(needle), await holeOnPage(FAR_HOLE));
  await viewer.shows(/Needle a6 has \d seeds more than 3 mm outside/);
  expect(needleIn(await viewer.plan(), needle)).toBeUndefined();
  await viewer.screenshot('edited');

  await viewer.scroll(1);
  const before = await viewer.plan();
  await viewer.page.mouse.click(...(await holeOnPage(FAR_HOLE)));
  await viewer.page.getByText(/This slice lies between seed planes/).waitFor();
  expect(await viewer.plan()).toEqual(before);
});

test('choosing a needle goes to it in all three views, and its loading is changed from the keyboard', async () => {
  const { viewer, plan } = await openPlanned();
  await viewer.tool('SeedPlanThreeViews');
  await viewer.drawn('contour-target', 'coronal');
  await viewer.tab('Needles');
  const [name, retraction] = (await viewer.table('Needles'))[2];
  await viewer.button(name).click();
  const needle = plan.needles[2];
  const [x, y] = holeXY(plan.template, needle);
  const id = `needle-${name.split(' ')[1]}`;
  for (const view of ['transverse', 'sagittal', 'coronal'])
    for (const part of [id, 'seed-here', 'isodose-100']) await viewer.drawn(part, view);
  await viewer.settle();
  const [[, , shownZ], [shownX], [, shownY]] = await Promise.all(
    ['transverse', 'sagittal', 'coronal'].map(view => viewer.focalPoint(view))
  );
  expect(Math.hypot(shownX - x, shownY - y, shownZ + parseFloat(retraction))).toBeLessThan(0.3);
  expect(await viewer.overlay('seed-here', 'sagittal').count()).toBeGreaterThanOrEqual(
    needle.planes.length
  );
  expect(await viewer.page.locator(`[data-selected="true"] [data-id="${id}"]`).count()).toBe(1);
  await viewer.screenshot('three-views');

  await viewer.button(`Seed ${parseFloat(retraction)} mm from base`).press('Space');
  expect(needleIn(await viewer.plan(), needle).planes).toEqual(needle.planes.slice(1));
  await viewer.button('Undo').press('Enter');
  await viewer.type('Move to hole', 'a6');
  expect(needleIn(await viewer.plan(), FAR_HOLE).planes).toEqual(needle.planes);
  await viewer.button(/^Hole a6,/).press('ArrowUp');
  await viewer.shows('Hole a6.5');
});

test('Optimize plans around locked needles and blocked holes', async () => {
  const { viewer, plan, holeOnPage } = await openPlanned();
  const [blocked, locked] = [0, 3].map(i => plan.needles[i]);
  await viewer.tool('SeedPlanBlock');
  await viewer.page.mouse.click(...(await holeOnPage(blocked)));
  await viewer.drawn('blocked');
  await viewer.tab('Needles');
  await viewer.button(/^4: /).click();
  await viewer.field('Locked').check();

  await viewer.optimize();
  const replanned = await viewer.plan();
  expect(needleIn(replanned, blocked)).toBeUndefined();
  expect(needleIn(replanned, locked)).toEqual({
    ...locked,
    locked: true,
    number: expect.any(Number),
  });
  await viewer.screenshot('replanned');
  await viewer.tab('Plan');
  expect(parseFloat((await viewer.table('Indices'))[0][1])).toBeGreaterThan(99);
});

test('the template is registered by dragging and typing, makes the plan stale, and is saved with it', async () => {
  const { viewer, plan, holeOnPage } = await openPlanned();
  await viewer.tool('SeedPlanMoveTemplate');
  await viewer.drag(
    await holeOnPage({ column: 6, row: 5 }),
    await holeOnPage({ column: 6.4, row: 5 })
  );
  await viewer.shows(/stale: the template/);
  await viewer.tab('Settings');
  expect(Number(await viewer.field("Offset to the patient's left").inputValue())).toBeCloseTo(2, 0);
  await viewer.type('Posterior offset', '-1.5');
  await viewer.type('Base plane above the top slice', '-2.5');
  await viewer.type('Hole spacing', '4');
  await viewer.type('Columns', '11');
  await viewer.type('Column labels', 'A B C D E F G H I J K');
  await viewer.screenshot('settings');
  await viewer.optimize();
  await viewer.save();

  const colleague = await suite.open(studyUid);
  await colleague
    .button(/^Seed plan/)
    .first()
    .click();
  await colleague.drawn('needle-' + (await viewer.seeds())[0].hole);
  expect((await colleague.plan()).template).toMatchObject({
    firstRowYMm: plan.template.firstRowYMm - 1.5,
    basePlaneZMm: -2.5,
    spacingMm: 4,
    columnLabels: [...'ABCDEFGHIJK'],
  });
  expect(await colleague.panel.getByText(/stale|is a guess/).count()).toBe(0);
});
