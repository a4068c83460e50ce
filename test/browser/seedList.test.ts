import { parse } from 'papaparse';
import { withExtraRois } from '../support/extraRois';
import { filesOf, phantomStudy } from '../support/studies';
import { viewerSuite } from '../support/suite';

const { studyUid, structures, images } = phantomStudy(1);

/** The gland, a tenth wider and deeper, takes the place of the lesion as a drawn PTV. */
function withPtv() {
  const set = withExtraRois(structures);
  const contours = set.ROIContourSequence[0].ContourSequence;
  const ys = contours.flatMap(contour => contour.ContourData.filter((_, i) => i % 3 === 1));
  const backY = Math.max(...ys);
  set.StructureSetROISequence[3].ROIName = 'PTV';
  set.ROIContourSequence[3].ContourSequence = contours.map(contour => ({
    ...contour,
    ContourData: contour.ContourData.map(
      (mm, i) => [1.1 * mm, backY + 1.1 * (mm - backY), mm][i % 3]
    ),
  }));
  return set;
}

const suite = viewerSuite(() => filesOf('study', [withPtv(), ...images]));

test('symmetric seeds and strands on a drawn PTV are planned; a seed list is compared, opened, edited and saved', async () => {
  const viewer = await suite.open(studyUid);
  const give = (text: string) =>
    viewer.panel
      .locator('input[accept*="csv"]')
      .setInputFiles({ name: 'mine.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });

  await viewer.field('Symmetric, no midline').check();
  await viewer.shows(/about 2 more needles/);
  await viewer.optimize();
  await viewer.screenshot('symmetric');
  const { needles } = await viewer.plan();
  const loads = mirror =>
    needles
      .map(({ column, row, planes }) => [mirror ? 12 - column : column, row, planes].join())
      .sort();
  expect([loads(true), needles.some(needle => needle.column === 6)]).toEqual([loads(false), false]);
  await viewer.field('Symmetric, no midline').uncheck();

  await viewer.field('Preset').selectOption('strands');
  await viewer.shows(/not on the drawn PTV "PTV"/);
  await viewer.button('Plan to the drawn PTV "PTV"').waitFor();
  await viewer.screenshot('drawn-ptv');
  await viewer.field('Loose').check();
  await viewer.field('Stranded').check();
  await viewer.optimize();
  expect((await viewer.plan()).settings.structures.ptv).toBe('PTV');
  const planned = await viewer.seeds();
  await viewer.table('Displacement');
  const indices = await viewer.table('Indices');

  await viewer.tab('Files');
  const list = String(await viewer.download('Seed list (CSV)'));
  const dvh = parse(String(await viewer.download('DVH (CSV)')), {
    header: true,
    dynamicTyping: true,
  }).data;
  const covered = dvh.find(row => row.structure === 'PTV' && row.dose_Gy === 144).volume_percent;
  expect(indices.find(([label]) => label === 'PTV V100')[1]).toBe(`${covered.toFixed(1)} %`);

  await viewer.tab('Compare');
  await give(list);
  const rows = await viewer.table('Comparison');
  expect(rows.map(row => row[2])).toEqual(rows.map(row => row[1]));
  await viewer.screenshot('seed-list-compared');

  await viewer.tab('Files');
  await give(
    ['x_mm;y_mm;z_mm', ...planned.map(seed => seed.positionMm.map(mm => mm / 10).join(';'))].join(
      '\n'
    )
  );
  await viewer.shows(/in cm, not mm/);
  expect(await viewer.seeds()).toEqual(planned);
  await give(list);
  await viewer.page.getByRole('button', { name: 'Discard and open' }).click();
  await viewer.shows(/names no seed model/);
  await viewer.table('Displacement');
  expect(await viewer.table('Indices')).toEqual(indices);
  await viewer.screenshot('seed-list-opened');

  await viewer.tab('Seeds');
  await viewer.screenshot('seed-list-seeds');
  await viewer.page.evaluate(
    at => window.commandsManager.runCommand('seedPlan.deleteSeed', { at }),
    (await viewer.seeds())[0].positionMm
  );
  await viewer.page.reload();
  await viewer.ready();
  expect(await viewer.seeds()).toHaveLength(planned.length - 1);
  await viewer.save();
});
