import { median, range } from 'd3-array';
import type { Browser } from 'playwright-core';
import { CLI, serve } from '../support/cli';
import { Viewer } from '../support/viewer';

const EDITS = 10;
const ROUNDS = 3;
const LOADS = 5;

/** From the command to the moment that isodose lines, DVH and indices have all changed on the page, or until that is painted. */
export function timeEdit(viewer: Viewer, index: number, untilPainted = false): Promise<number> {
  return viewer.page.evaluate(
    async ([i, waitsForPaint]) => {
      const { needles, template } = window.services.seedPlanService.session.state.work.plan;
      const z = window.services.cornerstoneViewportService
        .getCornerstoneViewport('transverse')
        .getCamera().focalPoint[2];
      const shown = () =>
        [
          '[data-id="isodose-150"]',
          '.sp .curve:last-of-type',
          '.sp-indices',
          '.sp-tiles [aria-current="true"] [data-id="isodose-150"]',
        ].flatMap(selector => document.querySelector(selector)?.outerHTML ?? []);
      const before = shown();
      const started = performance.now();
      window.commandsManager.runCommand('seedPlan.toggleSeed', {
        hole: needles[(i >> 1) % needles.length],
        plane: Math.round((template.basePlaneZMm - z) / 5),
      });
      do await new Promise(requestAnimationFrame);
      while (shown().some((html, k) => html === before[k]));
      if (waitsForPaint) await new Promise(requestAnimationFrame);
      return performance.now() - started;
    },
    [index, untilPainted] as const
  );
}

/** The two take turns, so that both meet the same load on the machine. The viewer has a plan. */
export async function benchAllSlices(viewer: Viewer) {
  const [one, all] = [[], []];
  let slices = 0;
  for (const times of range(ROUNDS).flatMap(() => [one, all])) {
    const overview = times === all ? 'slices' : null;
    await viewer.page.evaluate(
      shown => window.commandsManager.runCommand('seedPlan.setView', { overview: shown }),
      overview
    );
    await viewer.page.waitForTimeout(1000);
    if (overview) slices = await viewer.page.locator('.sp-tiles button').count();
    for (const edit of range(EDITS)) times.push(await timeEdit(viewer, edit, true));
  }
  console.log(
    `An edit, until painted: median ${median(one).toFixed(0)} ms with one slice and ${median(all).toFixed(0)} ms with all ${slices}, ${(median(all) / median(one)).toFixed(2)} × as long. Aim: 2 ×.`
  );
}

/** From navigation to the first contour on the images, in a new browser profile. */
async function timeFirstOverlay(browser: Browser, url: string) {
  const { page } = await Viewer.blank(browser);
  try {
    await page.goto(url, { waitUntil: 'commit' });
    const shownAt = await page.waitForFunction(
      () => document.querySelector('[data-id="contour-target"]') && performance.now()
    );
    return (await shownAt.jsonValue()) / 1000;
  } finally {
    await page.context().close();
  }
}

/** SEED_PLAN_EARLIER names the dist/cli.js of another build, which then takes turns with this one. */
export async function benchFirstOverlay(browser: Browser, study: string) {
  const earlier = process.env.SEED_PLAN_EARLIER;
  const servers = await Promise.all(
    [CLI, ...(earlier ? [earlier] : [])].map(cli => serve([study], {}, cli))
  );
  try {
    const seconds = servers.map(() => []);
    for (let load = 0; load < LOADS; load++)
      for (const [i, { studyUrls }] of servers.entries())
        seconds[i].push(await timeFirstOverlay(browser, studyUrls[0]));
    const [now, before] = seconds.map(times => median(times));
    console.log(
      `The first overlay: median ${now.toFixed(2)} s of ${LOADS} loads. ` +
        (earlier
          ? `The earlier build took ${before.toFixed(2)} s, so this is ${(now / before).toFixed(2)} × as long. Aim: 1.1 ×.`
          : "It is compared with nothing: set SEED_PLAN_EARLIER to an earlier build's dist/cli.js.")
    );
  } finally {
    await Promise.all(servers.map(server => server.stop()));
  }
}
