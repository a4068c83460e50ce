import { withExtraRois } from '../support/extraRois';
import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';

const { studyUid, structures, images } = phantomStudy(1);
const suite = viewerSuite(() => filesOf('study', [withExtraRois(structures), ...images]));

test('a boost, a goal on another ROI and a no-needle structure are planned, drawn, saved and reopened', async () => {
  const viewer = await suite.open(studyUid);
  const row = async name => (await viewer.table('Indices')).find(([label]) => label === name);
  await viewer.panel.getByText('PTV, boost, part of the gland').click();
  await viewer.field('Boost').selectOption('DIL');
  await viewer.field('No needles in').selectOption('Arch');
  await viewer.button('Add a goal').click();
  await viewer.field('Index').fill('D0.1cc');
  await viewer.type('Limit', 'seventy');
  await viewer.shows('The limit must be a number');
  await viewer.screenshot('goals-adding');
  await viewer.type('Limit', '70');
  await viewer.panel.getByText('Boost "DIL"').click();
  await viewer.optimize();

  expect(parseFloat((await row('Boost V150'))[1])).toBeGreaterThan(95);
  const [, gy, share, , verdict] = await row('Bladder neck D0.1cc');
  expect([parseFloat(share), verdict]).toEqual([Math.round(parseFloat(gy) / 1.44), '✓ met']);
  await viewer.drawn('contour-boost');
  await viewer.drawn('blocked');
  await viewer.table('Displacement');
  await viewer.screenshot('goals-boost');
  const indices = await viewer.table('Indices');
  await viewer.save();

  const colleague = await suite.open(studyUid);
  await colleague.button(/seeds/).first().click();
  expect(await colleague.table('Indices')).toEqual(indices);
  await colleague.button(/^Remove the goal Bladder neck/).click();
  expect(await colleague.table('Indices')).toHaveLength(indices.length - 1);

  await colleague.panel.getByText('Boost "DIL"').click();
  await colleague.field('Boost').selectOption('');
  await colleague.field('Part to treat').selectOption('left');
  await colleague.shows('The plan is stale');
  await colleague.optimize();
  await colleague.drawn('contour-gland');
  expect((await colleague.table('Indices'))[0][0]).toBe('Left half V100');
  await colleague.screenshot('goals-half');
});

test('an edit that breaks the rules of strands is flagged', async () => {
  const viewer = await suite.open(studyUid);
  const run = (name, options) =>
    viewer.page.evaluate(
      ([id, given]) => window.commandsManager.runCommand(`seedPlan.${id}`, given),
      [name, options]
    );
  await viewer.field('Preset').selectOption('strands');
  await viewer.optimize();
  await viewer.shows(/Target V100, displaced: 9\d/);
  await viewer.screenshot('strands');
  const [hole] = (await viewer.plan()).needles;
  await run('toggleSeed', { hole, plane: hole.planes[0] + 1 });
  await viewer.tab('Needles');
  await viewer.shows("has seeds off the strands' 10 mm pitch");
});
