import { textOf } from '../../src/core/dicom/dataset';
import { parseDicom } from '../../src/core/dicom/parse';
import { scratch, seedPlanJson } from '../support/cli';
import { positionsOf } from '../support/postImplant';
import { viewerSuite } from '../support/suite';
import { data, filesIn } from './data';

const files = filesIn('implant-variseed');
const suite = viewerSuite(() => files);

test("VariSeed's seeds are corrected, and then paired with those found on its CT", async () => {
  const viewer = await suite.open(textOf(parseDicom(Object.values(files)[0]), 'StudyInstanceUID'));
  await viewer.button(/^J1/).click();
  await viewer.shows(/Dashed: the stored RT Dose/);
  await viewer.tab('Seeds');
  await viewer.tool('SeedPlanEdit');
  const [, , z] = await viewer.focalPoint();
  await viewer.page.mouse.click(...(await viewer.onPage([35, 2, z])));
  await viewer.shows('55 seeds');
  await viewer.tab('Plan');
  await viewer.shows(/Another system's seeds were changed here, by 1 correction/);
  await viewer.shows(/It is not the dose of the current plan/);
  await viewer.tab('Seeds');
  await viewer.button('Undo').click();

  await viewer.button('Find seeds').click();
  await viewer.shows(/5[2-4] seeds paired within 3 mm/);
  const plan = await viewer.plan();
  expect(plan.settings.source).toBe('i125-bard-stm1251');
  expect(positionsOf(plan)).toEqual(
    positionsOf(seedPlanJson('find-seeds', data('implant-variseed'), '--out', scratch()))
  );
  expect((await viewer.table('Seed by seed'))[0][1]).toBe('only here');
  await viewer.panel
    .getByRole('table', { name: 'Seed by seed' })
    .getByRole('button')
    .first()
    .click();
  await viewer.drawn('selected-seed');
  await viewer.drawn('other-seeds');
  await viewer.screenshot('post-implant-variseed');
});
