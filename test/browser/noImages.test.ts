import { holeXY } from '../../src/core/implant/template';
import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';

const { studyUid, structures } = phantomStudy(1);
const suite = viewerSuite(() => filesOf('contours', [structures]));

test('a study with no images shows its contours, seeds and isodose lines, and is edited on them', async () => {
  const viewer = await suite.open(studyUid);
  await viewer.optimize();
  for (const id of ['contour-urethra', 'holes', 'seed-here', 'isodose-100']) await viewer.drawn(id);
  await viewer.screenshot('no-images');
  expect(await viewer.overlay('depth').textContent()).toBe('20.0 mm from base');

  const [, , z] = await viewer.focalPoint();
  const onSlice = (await viewer.seeds()).filter(seed => Math.abs(seed.positionMm[2] - z) < 0.1);
  expect(await viewer.overlay('seed-here').count()).toBe(onSlice.length);
  await viewer.tool('SeedPlanEdit');
  const { template } = await viewer.plan();
  await viewer.page.mouse.click(
    ...(await viewer.onPage([...holeXY(template, { column: 1, row: 10 }), z]))
  );
  await viewer.drawn('needle-a6');

  const outline = await viewer.overlay('contour-target').getAttribute('d');
  await viewer.scrollTo(z + 5);
  expect(await viewer.overlay('contour-target').getAttribute('d')).not.toBe(outline);
  expect(viewer.requests.filter(url => url.includes('/frames/'))).toEqual([]);
});
