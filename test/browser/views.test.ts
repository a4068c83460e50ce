import { range, sum } from 'd3-array';
import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';
import type { Viewer } from '../support/viewer';

const { studyUid, structures, images } = phantomStudy(1);
const suite = viewerSuite(() => filesOf('study', [structures, ...images]));
const near = (values: number[], digits = 0) => values.map(value => expect.closeTo(value, digits));

/** Which bands of the wash cover a point of the patient. */
async function washAt(viewer: Viewer, point: number[]) {
  const [x, y] = await viewer.onPage(point);
  return viewer
    .overlay('SeedPlanWash')
    .locator('path')
    .evaluateAll(
      (paths: SVGPathElement[], at) =>
        paths
          .filter(path =>
            path.isPointInFill(
              DOMPoint.fromPoint(at).matrixTransform(path.getScreenCTM().inverse())
            )
          )
          .map(path => Number(path.dataset.id.replace('wash-', ''))),
      { x, y }
    );
}

const boundsIn3d = (viewer: Viewer, id: string): Promise<number[] | undefined> =>
  viewer.page.evaluate(
    uid =>
      window.cornerstone
        .getRenderingEngine('seed-plan-3d')
        ?.getViewport('seed-plan-3d')
        .getActor(uid)
        ?.actor.getBounds(),
    id
  );

test('all slices, the wash, the ruler, the crosshairs and the 3D view show the plan where it is', async () => {
  const viewer = await suite.open(studyUid);
  const { page } = viewer;
  await viewer.optimize();
  const positions = async () => (await viewer.seeds()).map(seed => seed.positionMm);
  const seeds = await positions();
  const { basePlaneZMm } = (await viewer.plan()).template;

  await viewer.tool('SeedPlanAllSlices');
  const sheet = page.getByRole('region', { name: 'All slices' });
  const tiles = sheet.getByRole('button', { name: /from base/ });
  await tiles.first().waitFor();
  const counts = await tiles.evaluateAll(all =>
    all.map(tile => tile.querySelectorAll('[data-id="seed-here"]').length)
  );
  const onSlice = (i: number) => seeds.filter(([, , z]) => z === basePlaneZMm - 2.5 * i);
  expect(counts).toEqual(range(counts.length).map(i => onSlice(i).length));
  expect(sum(counts)).toBe(seeds.length);

  // A tile is the transverse view made small: left to the right, and posterior down.
  const tile = tiles.nth(2);
  await tile.click();
  await sheet.locator('[aria-current="true"][aria-label^="5.0 mm from base"]').waitFor();
  const [x, y, z] = await viewer.focalPoint();
  expect(z).toBeCloseTo(basePlaneZMm - 5);
  const dots = await tile
    .locator('[data-id="seed-here"]')
    .evaluateAll(all => all.map(dot => ['cx', 'cy'].map(name => Number(dot.getAttribute(name)))));
  const steps = points => points.map(point => [0, 1].map(i => Math.sign(point[i] - points[0][i])));
  expect(steps(dots)).toEqual(steps(onSlice(2)));
  await page.waitForFunction(() =>
    [...document.querySelectorAll<HTMLCanvasElement>('.sp-tiles canvas')].every(
      canvas => canvas.getContext('2d').getImageData(20, 20, 1, 1).data[3] > 0
    )
  );
  await viewer.screenshot('all-slices');

  const lines = () => tiles.nth(3).locator('[data-id="isodose-150"]').getAttribute('d');
  const before = await lines();
  await viewer.tool('SeedPlanEdit');
  await page.mouse.click(...(await viewer.onPage(onSlice(2)[0])));
  await viewer.settle();
  expect(await tile.locator('[data-id="seed-here"]').count()).toBe(counts[2] - 1);
  expect(await lines()).not.toBe(before);
  await page.keyboard.press('Control+z');
  await viewer.settle();
  expect(await lines()).toBe(before);
  await sheet.getByLabel('Only seed planes').check();
  await viewer.settle();
  expect(await tiles.count()).toBeLessThan(counts.length / 2 + 2);

  await page.mouse.move(...(await viewer.onPage([x, y, z])));
  await page.keyboard.press('w');
  await viewer.drawn('wash-100');
  expect(await viewer.overlay('wash-key').textContent()).toContain('≥ 150 %, 216 Gy');
  const probes = range(-36, 36, 3.7).map(mm => [x + mm, onSlice(2)[0][1] + 1, z]);
  const dosesGy = await page.evaluate(
    points => [
      ...window.services.seedPlanService.session.derived.doseField(new Float64Array(points)),
    ],
    probes.flat()
  );
  const bandOf = doseGy =>
    [50, 75, 90, 100, 125, 150, 200].filter(p => doseGy >= 1.44 * p).slice(-1);
  const clear = range(probes.length).filter(
    i => bandOf(0.97 * dosesGy[i])[0] === bandOf(1.03 * dosesGy[i])[0]
  );
  expect(new Set(clear.map(i => bandOf(dosesGy[i])[0])).size).toBeGreaterThan(3);
  for (const i of clear) expect(await washAt(viewer, probes[i])).toEqual(bandOf(dosesGy[i]));
  await page.keyboard.press('w');

  await viewer.tool('SeedPlanThreeD');
  const space = page.getByRole('region', { name: 'Plan in 3D' });
  for (const id of ['target', 'urethra', 'rectum', 'needles', 'seeds', 'isodose'])
    while (!(await boundsIn3d(viewer, id))) await space.getByText('Anterior').waitFor();
  const reach = [0.6, 0.6, 2.25];
  expect(await boundsIn3d(viewer, 'seeds')).toEqual(
    near(
      [0, 1, 2].flatMap(i => [
        Math.min(...seeds.map(seed => seed[i])) - reach[i],
        Math.max(...seeds.map(seed => seed[i])) + reach[i],
      ])
    )
  );
  await viewer.settle();
  await viewer.screenshot('plan-in-3d');
  const shareLit = await space.locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, i) => i % 4 === 1 && value > 20).length / (data.length / 4);
  });
  expect(shareLit).toBeGreaterThan(0.1);
  expect(shareLit).toBeLessThan(0.7);
  await space.getByRole('button', { name: 'Close' }).click();

  await viewer.tool('SeedPlanThreeViews');
  for (const side of ['sagittal', 'coronal']) await viewer.drawn('contour-target', side);
  await viewer.settle();
  const { width } = await viewer.overlay('contour-target', 'coronal').boundingBox();
  expect(width).toBeGreaterThan(200);
  await viewer.tool('SeedPlanCrosshairs');
  await page.mouse.click(...(await viewer.onPage([x + 10, y + 5, z])));
  await viewer.settle();
  const cuts = [(await viewer.focalPoint('sagittal'))[0], (await viewer.focalPoint('coronal'))[1]];
  expect(cuts).toEqual(near([x + 10, y + 5]));
  const line = await viewer.overlay('crosshair-sagittal').boundingBox();
  expect(line.x + line.width / 2).toBeCloseTo((await viewer.onPage([x + 10, y, z]))[0], -0.5);

  await viewer.tool('Length');
  await viewer.drag(await viewer.onPage([x - 12, y, z]), await viewer.onPage([x + 12, y + 10, z]));
  await page.getByText(/^2\.(5[7-9]|6[0-3]?) cm/).waitFor();
  expect(await positions()).toEqual(seeds);
});
