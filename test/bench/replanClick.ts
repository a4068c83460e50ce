import type { Viewer } from '../support/viewer';

/** The first half of the needles, each off by about one sigma in a direction of its own. */
export function firstHalfIn({ needles }) {
  return needles.slice(0, needles.length >> 1).map(({ number }) => ({
    needle: number,
    leftMm: 2 * Math.sin(number),
    posteriorMm: 2.5 * Math.sin(2 * number),
    deeperMm: 7 * Math.sin(5 * number),
  }));
}

/** Starts the implant of the viewer's plan, and records half its needles. */
export async function implantFirstHalf(viewer: Viewer) {
  await viewer.tab('Needles');
  await viewer.button('Start implant').click();
  await viewer.page.getByRole('button', { name: 'Start without approval' }).click();
  for (const record of firstHalfIn(await viewer.plan()))
    await viewer.page.evaluate(
      given => window.commandsManager.runCommand('seedPlan.recordNeedle', given),
      record
    );
  await viewer.panel.getByText('…', { exact: true }).first().waitFor({ state: 'detached' });
}

/** Milliseconds from a click on Replan to the frame that shows both outcomes. It then carries on. */
export async function timeReplanClick(viewer: Viewer): Promise<number> {
  const ms = await viewer.button('Replan').evaluate(async (button: HTMLButtonElement) => {
    const started = performance.now();
    button.click();
    do await new Promise(requestAnimationFrame);
    while (!document.querySelector('.sp-proposal') || document.querySelector('.sp progress'));
    return performance.now() - started;
  });
  await viewer.button('Carry on').click();
  return ms;
}
