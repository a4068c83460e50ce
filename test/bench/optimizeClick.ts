import { min } from 'd3-array';
import type { Browser } from 'playwright-core';
import { Viewer } from '../support/viewer';

/** About the least time in which a user looks at a case that has just come up. */
const LOOKING_MS = 2000;

/** Milliseconds from a click on Optimize to the frames that show the indices, and the displaced ones. */
export function timeOptimizeClick(viewer: Viewer) {
  return viewer.button('Optimize').evaluate(async (button: HTMLButtonElement) => {
    const { session } = window.services.seedPlanService;
    const before = session.state.work.plan;
    const started = performance.now();
    const until = async (selector: string) => {
      do await new Promise(requestAnimationFrame);
      while (session.state.work.plan === before || !document.querySelector(selector));
      return performance.now() - started;
    };
    button.click();
    return {
      indices: await until('.sp:not(:has(progress)) .sp-indices'),
      displaced: await until('.sp table[aria-label="Displacement"]'),
    };
  });
}

/** Each run opens the study in a new browser profile, since the first click is the slowest. */
export async function benchOptimizeClick(
  browser: Browser,
  url: string,
  baseline: number,
  runs: number
) {
  const [first, second] = [[], []];
  for (let run = 0; run < runs; run++) {
    const viewer = await Viewer.blank(browser);
    await viewer.page.goto(url);
    await viewer.ready();
    for (const times of [first, second]) {
      await viewer.page.waitForTimeout(LOOKING_MS);
      times.push(await timeOptimizeClick(viewer));
    }
    await viewer.page.context().close();
  }
  const best = (times, key) => min(times, time => time[key] / 1000);
  for (const [name, times] of Object.entries({ first, second }))
    console.log(
      `In the viewer, the ${name} click on Optimize to the indices: ${best(times, 'indices').toFixed(2)} s, ${Math.round(baseline / best(times, 'indices'))} × faster. Aim: 120 ×. The displaced figures are there after ${best(times, 'displaced').toFixed(2)} s.`
    );
}
