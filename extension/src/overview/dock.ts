import { Enums } from '@cornerstonejs/core';
import { messageOf } from '@core/base';
import { markup } from '@core/report';
import type { Run } from '../commands/run';
import type { Session } from '../service/Session';
import { OVERVIEWS, type Overview } from '../service/state/view';
import { setMarkup } from '../tools/svg';
import { openAllSlices } from './allSlices';
import type { Pane } from './pane';
import { STYLES } from './styles';
import { openThreeD } from './threeD';

// An overview stands beside OHIF's grid and not in it, so that it goes with any layout, and the
// images keep their slice, their zoom and the keys.

const PANES: Record<Overview, Pane> = { slices: openAllSlices, threeD: openThreeD };

/** Gives the function that asks for a redraw. */
function openDock(session: Session, run: Run, kind: Overview, signal: AbortSignal): () => void {
  const grid = document.querySelector('[data-cy="viewport-grid"]')?.parentElement;
  if (!grid) throw new Error('this OHIF has no place for it beside the images.');
  const dock = Object.assign(document.createElement('section'), {
    className: 'sp-overview',
    ariaLabel: OVERVIEWS[kind],
  });
  setMarkup(
    dock,
    markup`<header>${OVERVIEWS[kind]}<button aria-label="Close">✕</button></header><div></div><footer></footer>`
  );
  dock.append(Object.assign(document.createElement('style'), { textContent: STYLES }));
  grid.after(dock);
  signal.addEventListener('abort', () => dock.remove());
  const [header, body, bar] = [...dock.children] as HTMLElement[];
  header.lastElementChild?.addEventListener('click', () => run('setView', { overview: null }));

  const draw = PANES[kind]({ session, run, body, bar, signal });
  let frame = 0;
  const redraw = (): void => {
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      if (!signal.aborted) closeOnFailure(session, run, kind, draw);
    });
  };
  const resizing = new ResizeObserver(redraw);
  resizing.observe(body);
  signal.addEventListener('abort', () => resizing.disconnect());
  grid.addEventListener(Enums.Events.IMAGE_RENDERED, redraw, { capture: true, signal });
  return redraw;
}

/** A picture that has stopped following the plan must not stay up. */
function closeOnFailure(session: Session, run: Run, kind: Overview, act: () => void): void {
  try {
    act();
  } catch (error) {
    session.notify('error', `${OVERVIEWS[kind]} cannot be shown: ${messageOf(error)}`);
    run('setView', { overview: null });
  }
}

/** Keeps the chosen overview open beside the images, and up to date. */
export function followOverview(session: Session, run: Run): void {
  let shown: Overview | null = null;
  let redraw: (() => void) | undefined;
  session.watch(() => {
    const { overview } = session.state.view;
    if (overview !== shown) {
      [shown, redraw] = [overview, undefined];
      const signal = session.begin('overview');
      if (overview)
        closeOnFailure(session, run, overview, () => {
          redraw = openDock(session, run, overview, signal);
        });
    }
    redraw?.();
  });
}
