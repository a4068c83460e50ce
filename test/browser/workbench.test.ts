import { join } from 'node:path';
import { scratch, seedPlanJson } from '../support/cli';
import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';

const { studyUid, structures, images } = phantomStudy(1);
const suite = viewerSuite(() => filesOf('study', [structures, ...images]));

async function openPlanned() {
  const viewer = await suite.open(studyUid);
  await viewer.optimize();
  return { viewer, plan: await viewer.plan() };
}

test('unsaved work is warned of, and survives a reload, a change of layout and a closed panel', async () => {
  const { viewer, plan } = await openPlanned();
  const dialogs = [];
  viewer.page.on('dialog', dialog => dialogs.push(dialog.type()) && dialog.accept());
  await viewer.page.reload();
  await viewer.drawn('seed-here');
  expect([dialogs, await viewer.plan()]).toEqual([['beforeunload'], plan]);

  await viewer.tool('side-panel-header-right');
  await viewer.panel.waitFor({ state: 'detached' });
  await viewer.tool('SeedPlanThreeViews');
  await viewer.drawn('isodose-100', 'sagittal');
  await viewer.tool('side-panel-header-right');
  expect(await viewer.status()).toMatch(/Not saved/);

  await viewer.type('Prescription', '145');
  await viewer.save();
  await viewer.page.reload();
  await viewer.shows(/^Saved$/);
  expect([dialogs.length, await viewer.field('Prescription').inputValue()]).toEqual([1, '145']);

  await viewer.type('Prescription', '140');
  await viewer.optimize();
  const unsaved = await viewer.plan();
  await viewer.tab('Files');
  await viewer.button(/^Seed plan/).click();
  await viewer.shows('You have not saved the current plan');
  await viewer.screenshot('question');
  await viewer.button('Cancel').click();
  expect(await viewer.plan()).toEqual(unsaved);
  await viewer.button(/^Seed plan/).click();
  await viewer.button('Discard and open').click();
  await viewer.shows(/^Saved$/);
  await viewer.page.keyboard.press('Control+z');
  await viewer.shows('Not saved');
  expect(await viewer.plan()).toEqual(unsaved);
});

test('a choice of structure is undone from its own control, and a margin takes over the goals', async () => {
  const { viewer, plan } = await openPlanned();
  await viewer.field('Target').selectOption('');
  await viewer.shows('The plan is kept');
  await viewer.field('Target').press('Control+z');
  await viewer.shows('goals met');
  expect(await viewer.plan()).toEqual(plan);

  await viewer.tab('Settings');
  await viewer.panel.getByText('Margins and urethra').click();
  await viewer.type('Target margin', '3');
  await viewer.tab('Plan');
  const [[name, value]] = await viewer.table('Indices');
  expect([name, parseFloat(value) < 99]).toEqual(['Target+m V100', true]);
  await viewer.screenshot('margin');
  await viewer.tab('Needles');
  await viewer.shows(value);
});

test('the trade-off fills in, a click loads one of its plans, and two plans are compared', async () => {
  const { viewer, plan } = await openPlanned();
  await viewer.tab('Compare');
  await viewer.button('Keep this plan to compare with').click();
  await viewer.button('Explore the trade-off').click();
  await viewer.shows(/[1-6] plans? to go/);
  await viewer.button('Explore the trade-off').waitFor();
  const rows = (await viewer.table('Trade-off')).map(row => row.map(parseFloat));
  expect(rows).toHaveLength(7);
  expect(rows.at(-1)[0] - rows[0][0]).toBeGreaterThan(8);
  for (const column of [2, 3]) expect(rows.at(-1)[column]).toBeGreaterThan(rows[0][column]);

  await viewer.panel.locator('[data-index="0"]').first().click();
  const comparison = Object.fromEntries(
    (await viewer.table('Comparison')).map(([name, ...values]) => [name, values.map(parseFloat)])
  );
  expect(comparison.Needles).toEqual([rows[0][0], plan.needles.length]);
  expect((await viewer.plan()).settings).toEqual(plan.settings);
  expect(comparison['Target V100'][0]).toBe(rows[0][2]);
  expect(
    await viewer.panel
      .getByRole('img', { name: 'Dose-volume histogram' })
      .locator('.curve[stroke-dasharray="5 3"]')
      .count()
  ).toBe(3);
  await viewer.screenshot('compare');

  await viewer.tab('Settings');
  await viewer.type('Posterior offset', '2');
  await viewer.tab('Compare');
  await viewer.shows('Makes a set of plans');
});

test('each overlay can be hidden, by its box or its key', async () => {
  const { viewer } = await openPlanned();
  await viewer.tab('Display');
  for (const [label, selector] of [
    ['Contours', 'contour-'],
    ['Template grid', 'holes'],
    ['Needles', 'needle-'],
    ['Seeds', 'seed-'],
    ['Isodose lines', 'isodose-'],
  ]) {
    const drawn = viewer.page.locator(`[data-id^="${selector}"]`).first();
    await drawn.waitFor({ state: 'attached' });
    await viewer.panel.getByRole('checkbox', { name: label, exact: true }).uncheck();
    await drawn.waitFor({ state: 'detached' });
  }
  await viewer.page.mouse.move(600, 400);
  await viewer.page.keyboard.press('g');
  await viewer.drawn('holes');
});

test('every tab fits a 1366 × 768 screen, and every control has a name', async () => {
  const { viewer } = await openPlanned();
  for (const tab of ['Plan', 'Needles', 'Compare', 'Display', 'Settings', 'Files']) {
    await viewer.tab(tab);
    await viewer.screenshot(`tab-${tab}`);
    const faults = await viewer.panel.evaluate(panel => {
      panel.querySelectorAll('details').forEach(details => (details.open = true));
      const body = panel.querySelector('[role="tabpanel"]');
      const unnamed = [...panel.querySelectorAll('input:not([hidden]), select, button')].filter(
        control =>
          !(
            control.getAttribute('aria-label') ||
            control.labels[0]?.textContent ||
            (control.tagName === 'BUTTON' && control.textContent)
          )
      );
      return [
        ...unnamed.map(control => control.outerHTML),
        body.scrollWidth > body.clientWidth && 'too wide',
        panel.getBoundingClientRect().bottom > innerHeight && 'too tall',
      ].filter(Boolean);
    });
    expect([tab, faults]).toEqual([tab, []]);
  }
});

test('settings are saved and loaded as the file that --settings reads', async () => {
  const viewer = await suite.open(studyUid);
  await viewer.field('Seed model').selectOption('cs131-isoray-cs1-rev2');
  await viewer.optimize();
  await viewer.tab('Settings');
  const folder = scratch({
    'clinic.json': await viewer.download('Save settings'),
    'typo.json': '{"presciptionGy": 100}',
  });
  const fromCli = seedPlanJson(
    'plan',
    join(suite.folder, 'study/0'),
    '--out',
    scratch(),
    '--settings',
    join(folder, 'clinic.json')
  );
  expect([fromCli.settings.prescriptionGy, fromCli.seeds]).toEqual([115, await viewer.seeds()]);

  await viewer.button('Defaults').click();
  expect((await viewer.plan()).settings.prescriptionGy).toBe(144);
  await viewer.panel.locator('input[type="file"]').setInputFiles(join(folder, 'typo.json'));
  await viewer.shows(/no setting "presciptionGy"/);
  await viewer.panel.locator('input[type="file"]').setInputFiles(join(folder, 'clinic.json'));
  await viewer.page.getByText('Loaded the settings').waitFor();
  expect((await viewer.plan()).settings).toEqual(fromCli.settings);
});
