import { holeXY } from '../../src/core/implant/template';
import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';

const { studyUid, structures, images } = phantomStudy(1);
// Pixels three times as wide, so that the images are wide enough to be zoomed, as a CT is.
const wide = images.map(image => ({
  ...image,
  PixelSpacing: image.PixelSpacing.map(spacing => 3 * spacing),
  SequenceOfUltrasoundRegions: undefined,
}));
const suite = viewerSuite(() => filesOf('study', [structures, ...wide]));

test.each([
  ['generic', '&useNextViewports=true', 'planarNext'],
  ['usual', '', 'orthographic'],
])(
  'the %s viewports zoom to the gland, take edits and follow a needle; a 3D view says that it has no overlays',
  async (name, query, sideType) => {
    const viewer = await suite.open(studyUid + query);
    const { page } = viewer;
    const image = await page.locator('[data-viewport-uid="transverse"]').boundingBox();
    const gland = await viewer.overlay('contour-target').first().boundingBox();
    expect(gland.width / image.width).toBeGreaterThan(0.3);
    expect(Math.abs(gland.x + gland.width / 2 - image.x - image.width / 2)).toBeLessThan(20);

    await viewer.optimize();
    const [, , z] = await viewer.focalPoint();
    const positions = async () => (await viewer.seeds()).map(seed => seed.positionMm);
    const before = await positions();
    const position = before.find(seed => Math.abs(seed[2] - z) < 0.1);
    await viewer.tool('SeedPlanEdit');
    await page.mouse.click(...(await viewer.onPage(position)));
    expect(await positions()).toEqual(before.filter(other => other !== position));

    await viewer.tool('SeedPlanThreeViews');
    for (const viewport of ['sagittal', 'coronal']) await viewer.drawn('isodose-100', viewport);
    expect(
      await page.evaluate(
        () => window.services.cornerstoneViewportService.getCornerstoneViewport('sagittal').type
      )
    ).toBe(sideType);
    await viewer.tab('Needles');
    await viewer.button((await viewer.table('Needles'))[2][0]).click();
    for (const viewport of ['transverse', 'sagittal', 'coronal'])
      await viewer.drawn('seed-here', viewport);
    await viewer.settle();
    const [[x], [, y]] = [await viewer.focalPoint('sagittal'), await viewer.focalPoint('coronal')];
    const plan = await viewer.plan();
    const hole = holeXY(plan.template, plan.needles[2]);
    expect(Math.hypot(hole[0] - x, hole[1] - y)).toBeLessThan(0.7);
    await viewer.screenshot(`${name}-viewports`);

    await viewer.tab('Plan');
    // Volume rendering in software is slow for each pixel.
    await page.setViewportSize({ width: 1146, height: 260 });
    await viewer.tool('Layout');
    await page.getByText('3D only').dispatchEvent('click');
    await viewer.shows(/drawn on slices only/);
    await page.getByText('No overlays on these images').waitFor();
  }
);
