import { execFileSync } from 'node:child_process';
import { scratch, serve } from '../support/cli';
import { launchBrowser, Viewer } from '../support/viewer';

async function picture(viewer: Viewer, name: string) {
  await viewer.page.mouse.move(0, 0);
  await viewer.page.locator('[data-sonner-toast]').last().waitFor({ state: 'detached' });
  await viewer.settle();
  await viewer.page.screenshot({ path: `docs/images/${name}.jpg`, quality: 82 });
}

/** Each step is one of docs/tutorial.md. */
async function followTutorial(viewer: Viewer) {
  await picture(viewer, 'tutorial-open');
  await viewer.tab('Settings');
  await viewer.type('Probe to first row', '17');
  await viewer.tool('SeedPlanProbe');
  await viewer.page.mouse.click(...(await viewer.onPage([0, 0, (await viewer.focalPoint())[2]])));
  await viewer.type('Base plane above the top slice', '0');
  await viewer.shows('The template is registered.');
  await viewer.tab('Plan');
  await viewer.optimize();
  await viewer.shows(/displaced: \d/);
  await picture(viewer, 'tutorial-plan');
  await viewer.tool('SeedPlanAllSlices');
  await viewer.page.waitForLoadState('networkidle');
  await viewer.page.waitForTimeout(3000);
  await picture(viewer, 'all-slices');
  await viewer.tool('SeedPlanAllSlices');
  await viewer.tab('Files');
  await viewer.field('Reviewer').fill('Reviewer');
  await viewer.button('Store as approved').click();
  await viewer.page.getByRole('dialog').locator('.sp-primary:enabled').waitFor();
  await picture(viewer, 'tutorial-approve');
  await viewer.button(/^Approve/).click();
  await viewer.savedAfter(null);
  execFileSync(
    'pdftoppm',
    ['-jpeg', '-r', '90', '-singlefile', '-', 'docs/images/tutorial-report'],
    { input: await viewer.download('Report (PDF)') }
  );
}

async function showStrands(viewer: Viewer) {
  await viewer.tab('Plan');
  await viewer.field('Stranded').check();
  await viewer.optimize();
  await viewer.tab('Needles');
  await picture(viewer, 'strands');
}

async function findSeeds(viewer: Viewer) {
  await viewer.button('Find its seeds').click();
  await viewer.page.getByText(/Taken from the pre-plan/).waitFor();
  await viewer.button('Find seeds').click();
  await viewer.table('Compared with the pre-plan');
  await picture(viewer, 'post-implant');
}

/** Makes the manual's pictures on a new copy of the demo that `npm start` serves. */
export async function makePictures() {
  const [server, browser] = await Promise.all([
    serve([], { SEED_PLAN_HOME: scratch() }),
    launchBrowser(),
  ]);
  const open = async (url: string) => {
    const viewer = await Viewer.blank(browser);
    await viewer.page.goto(url);
    await viewer.ready();
    return viewer;
  };
  try {
    const viewer = await open(server.studyUrls[0]);
    await followTutorial(viewer);
    await showStrands(viewer);
    await findSeeds(await open(server.studyUrls[3]));
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
}
