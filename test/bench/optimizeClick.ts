import type { Viewer } from '../support/viewer';

/** Milliseconds from a click on Optimize to the frame that shows the new plan's indices. */
export function timeOptimizeClick(viewer: Viewer): Promise<number> {
  return viewer.button('Optimize').evaluate(async (button: HTMLButtonElement) => {
    const { session } = window.services.seedPlanService;
    const before = session.state.work.plan;
    const isShown = () =>
      session.state.work.plan !== before &&
      document.querySelector('.sp-indices') &&
      !document.querySelector('.sp progress');
    const started = performance.now();
    button.click();
    do await new Promise(requestAnimationFrame);
    while (!isShown());
    return performance.now() - started;
  });
}
