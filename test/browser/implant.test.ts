import { holeLabel, holeXY } from '../../src/core/implant/template';
import { resolveSettings } from '../../src/core/settings';
import { filesOf, phantomStudy, studyUrl } from '../support/studies';
import { viewerSuite } from '../support/suite';
import { Viewer } from '../support/viewer';

const { studyUid, structures, images } = phantomStudy(1);
const suite = viewerSuite(() => filesOf('study', [structures, ...images]));

const needleIn = (plan, { column, row }) =>
  plan.needles.find(needle => needle.column === column && needle.row === row);

test('edits are mirrored, and a locked needle stays as it is', async () => {
  const viewer = await suite.open(studyUid);
  await viewer.optimize();
  const { template, needles } = await viewer.plan();
  const onPage = async hole =>
    viewer.onPage([...holeXY(template, hole), (await viewer.focalPoint())[2]]);
  await viewer.tool('SeedPlanEdit');
  await viewer.tab('Needles');

  await viewer.field('Mirror edits').check();
  await viewer.page.mouse.click(...(await onPage({ column: 1, row: 10 })));
  await viewer.drag(await onPage({ column: 11, row: 10 }), await onPage({ column: 10, row: 9 }));
  const added = (await viewer.seeds()).filter(seed => /[56]/.test(seed.hole[1]));
  expect(added.map(seed => seed.hole)).toEqual(['B5.5', 'F5.5']);
  await viewer.button('Remove').click();
  expect((await viewer.plan()).needles).toEqual(needles);
  await viewer.field('Mirror edits').uncheck();

  const needle = needles.at(-1);
  const name = holeLabel(template, needle);
  const seedsInIt = async () => (await viewer.seeds()).filter(seed => seed.hole === name);
  await viewer.button(new RegExp(`^Hole ${name},`)).click();
  const rowsInView = await viewer.panel.locator('.sp-list').evaluate(list => {
    const { top, bottom } = list.getBoundingClientRect();
    const end = Math.min(bottom, list.closest('.sp-body').getBoundingClientRect().bottom);
    return [...list.querySelectorAll('tbody tr')]
      .filter(
        row =>
          row.getBoundingClientRect().top >= top - 2 &&
          row.getBoundingClientRect().bottom <= end + 2
      )
      .map(row => row.querySelector('button').innerText);
  });
  expect(rowsInView.length).toBeGreaterThanOrEqual(6);
  expect(rowsInView).toContain(`${needles.length}: ${name}`);

  await viewer.field('Locked').check();
  const lockedSeeds = await seedsInIt();
  await viewer.screenshot('needles');

  const isRefused = async attempt => {
    await attempt();
    await viewer.shows(`Needle ${name} is locked`);
    expect(await seedsInIt()).toEqual(lockedSeeds);
    await viewer.button('Dismiss').click();
  };
  await viewer.button(`${needles.length}: ${name}`).click();
  await viewer.page.waitForFunction(
    z =>
      Math.abs(
        window.services.cornerstoneViewportService.getCornerstoneViewport('transverse').getCamera()
          .focalPoint[2] - z
      ) < 1.3,
    lockedSeeds[0].positionMm[2]
  );
  const [here, free] = [await onPage(needle), await onPage({ column: 1, row: 10 })];
  await isRefused(() => viewer.page.mouse.click(...here));
  await isRefused(() => viewer.drag(here, free));
  await isRefused(() => viewer.button('Remove').click());
  await viewer.tool('SeedPlanMoveTemplate');
  await isRefused(() => viewer.drag(here, free));
  await viewer.tab('Plan');
  await isRefused(() => viewer.field('Seed model').selectOption('i125-best-2301'));

  await viewer.type('Prescription', '150');
  await viewer.shows(/stale: it was optimized for 144 Gy/);
  await viewer.type('Prescription', '144');
  expect(await viewer.panel.getByText(/stale/).count()).toBe(0);
  await viewer.type('Strength', '0.6');
  await viewer.shows(/stale: .* seeds of 0.555 U/);
  await viewer.optimize();
  expect(await viewer.panel.getByText(/stale/).count()).toBe(0);
  const strengths = (await viewer.seeds()).map(seed => [seed.hole === name, seed.strengthU]);
  expect(new Set(strengths.map(String))).toEqual(new Set(['true,0.555', 'false,0.6']));
  expect((await seedsInIt()).map(seed => seed.positionMm)).toEqual(
    lockedSeeds.map(seed => seed.positionMm)
  );

  await viewer.tab('Needles');
  await viewer.field('Locked').uncheck();
  await viewer.button('Remove').click();
  expect(needleIn(await viewer.plan(), needle)).toBeUndefined();
});

test('an implant is stepped through and replanned by the keyboard, and is stored with the needles that are in', async () => {
  const viewer = await suite.open(studyUid);
  const { keyboard } = viewer.page;
  await viewer.optimize();
  const prePlan = await viewer.plan();
  const planned = await viewer.seeds();
  const count = prePlan.needles.length;
  await viewer.tab('Needles');
  await viewer.screenshot('implant-draft');
  await viewer.button('Start implant').click();
  await viewer.page.getByRole('button', { name: 'Start without approval' }).click();
  await viewer.shows(`Needle 1 in ${holeLabel(prePlan.template, prePlan.needles[0])}`);

  await viewer.panel.locator('.sp-step input:focus').waitFor();
  await keyboard.press('Enter');
  for (let number = 2; number <= 7; number++) {
    await viewer.shows(`Needle ${number} in `);
    await keyboard.type('1,5');
    await keyboard.press('Tab');
    await keyboard.type('2');
    await keyboard.press('Tab');
    await keyboard.type('-7');
    await keyboard.press('Enter');
  }
  await viewer.shows(`7 of ${count} needles implanted`);
  const inPatient = async () => (await viewer.seeds()).filter(seed => seed.needle <= 7);
  const implanted = await inPatient();
  expect(implanted.map(seed => seed.positionMm)).toEqual(
    planned
      .filter(seed => seed.needle <= 7)
      .map(({ needle, positionMm }) =>
        positionMm.map((mm, axis) => expect.closeTo(mm + (needle > 1 ? [1.5, 2, -7][axis] : 0), 6))
      )
  );
  await viewer.panel.getByText('…', { exact: true }).first().waitFor({ state: 'detached' });
  const [soFar, atEnd, expected] = (await viewer.table('Dose so far and at the end'))[0]
    .slice(1)
    .map(cell => Number(cell.replace('✗', '')));
  expect([0 < soFar, soFar < expected, expected < atEnd]).toEqual([true, true, true]);
  await viewer.screenshot('implant-step');

  const before = await viewer.plan();
  await keyboard.press('r');
  await viewer.shows(/Take the new plan: it raises the expected/);
  await viewer.screenshot('implant-replan');
  const changes = await viewer.table('Changes');
  expect(Number.parseFloat((await viewer.table('Carrying on and the new plan'))[0][1])).toBe(
    expected
  );
  expect(await viewer.plan()).toEqual(before);
  await keyboard.press('Enter');
  await viewer.panel.locator('.sp-step input:focus').waitFor();
  const replanned = await viewer.plan();
  expect(await inPatient()).toEqual(implanted);
  expect(
    replanned.needles.filter(needle => needle.number > count).map(needle => String(needle.number))
  ).toEqual(changes.filter(([, what]) => what.startsWith('Load a new')).map(([number]) => number));

  const next = replanned.needles.find(needle => !needle.implanted);
  const onPage = async hole =>
    viewer.onPage([...holeXY(prePlan.template, hole), (await viewer.focalPoint())[2]]);
  await viewer.tool('SeedPlanEdit');
  await keyboard.down('Shift');
  await viewer.drag(
    await onPage(next),
    await onPage({ column: next.column + 0.4, row: next.row + 0.2 })
  );
  await keyboard.up('Shift');
  await viewer.shows(/Implanted [12]\.\d mm left, [01]\.\d mm anterior/);
  await viewer.screenshot('implant-record');

  await viewer.save();
  const stored = await viewer.plan();
  await viewer.page.reload();
  await viewer.shows(`${stored.needles.length} needles`);
  await viewer.button('Replan').click();
  await viewer.button('Carry on').click();
  await viewer.shows(`8 of ${stored.needles.length} needles implanted`);
  expect(await viewer.plan()).toEqual(stored);
  expect(viewer.pageErrors).toEqual([]);
});

test('what was typed is kept, and what was only guessed stays marked', async () => {
  const viewer = await suite.open(studyUid);
  const dose = () =>
    Promise.all(['Strength', 'Prescription'].map(label => viewer.field(label).inputValue()));
  await viewer.type('Strength', '0.48');
  await viewer.type('Prescription', '160');
  await viewer.field('Seed model').selectOption('pd103-theragenics-200');
  expect((await dose())[1]).toBe('125');
  await viewer.type('Strength', '2.2');
  await viewer.field('Seed model').selectOption('i125-best-2301');
  expect(await dose()).toEqual(['0.48', '160']);
  await viewer.field('Seed model').selectOption('pd103-theragenics-200');
  expect(await dose()).toEqual(['2.2', '125']);

  await viewer.tab('Settings');
  await viewer.type("Offset to the patient's left", '1');
  await viewer.shows("The template's first row and base plane are a guess.");
  await viewer.type('Posterior offset', '0');
  await viewer.tab('Plan');
  await viewer.shows(/is a guess/);
  await viewer.tab('Settings');
  await viewer.type('Base plane above the top slice', '0');
  await viewer.shows('The template is registered.');
  await viewer.tab('Plan');
  expect(await viewer.panel.getByText(/a guess/).count()).toBe(0);
});

test('the template is registered from the probe, and strands are chosen once and then remembered', async () => {
  const viewer = await suite.open(studyUid);
  const [, , z] = await viewer.focalPoint();
  const clickAt = async (x, y) => viewer.page.mouse.click(...(await viewer.onPage([x, y, z])));
  await viewer.tool('SeedPlanProbe');
  await clickAt(2, -1);
  await viewer.shows(/Give yours under Settings/);
  await viewer.type('Probe to first row', '17');
  await clickAt(0, -45);
  await viewer.shows(/Click the centre of the probe/);
  await clickAt(2, -1);
  await viewer.shows("The template's base plane is a guess.");
  const { middleXMm, firstRowYMm } = await viewer.page.evaluate(
    () => window.services.seedPlanService.session.derived.template
  );
  expect(Math.hypot(middleXMm - 2, firstRowYMm + 18)).toBeLessThan(0.3);
  await viewer.screenshot('probe');

  await viewer.tab('Plan');
  expect(await viewer.field('Loose').isChecked()).toBe(true);
  await viewer.field('Stranded').check();
  // A new tab has none of the first one's draft.
  const next = new Viewer(await viewer.page.context().newPage());
  await viewer.page.close();
  await next.page.goto(studyUrl(suite.server, studyUid));
  await next.ready();
  expect(await next.field('Stranded').isChecked()).toBe(true);
  await next.optimize();
  await next.screenshot('stranded');
  const { settings, needles } = await next.plan();
  expect(settings.preset).toBe('strands');

  // Edits then keep the plan mirrored, unasked.
  await next.tab('Needles');
  await next.button(/^1: /).click();
  await next.button('Remove').click();
  expect((await next.plan()).needles).toHaveLength(needles.length - 2);
  await next.field('Mirror edits').uncheck();
  await next.button(/^1: /).click();
  await next.button('Remove').click();
  await next.shows(/is not mirrored in/);

  await next.tab('Plan');
  await next.field('Loose').check();
  expect((await next.plan()).settings).toEqual(
    resolveSettings({ template: { probeToFirstRowMm: 17 } })
  );
  expect(next.pageErrors).toEqual([]);
});
