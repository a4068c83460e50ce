import * as React from 'react';
import {
  needleAt,
  holeLabel,
  holesOf,
  nearestHole,
  isOnTemplate,
  sameHole,
  type Hole,
  type Template,
} from '@core/implant';
import { usePanel, type Panel } from '../context';

const STEPS: Record<string, [column: number, row: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Rows in front of the gland and of every needle are left out, to give the list their room. */
function rowsInUse(template: Template, { state, derived }: Panel): number {
  const { selected } = state.view;
  const front = derived.anatomy?.target.solid.box.min[1] ?? -Infinity;
  const blocked = holesOf(template).filter(hole =>
    state.work.settings.rules.blockedHoles.includes(holeLabel(template, hole))
  );
  const rows = [...derived.needles, ...blocked, ...(selected ? [selected] : [])].map(
    hole => hole.row
  );
  return 1 + Math.max(0, nearestHole(template, [0, front]).row + 1, ...rows);
}

/** The template as a grid of buttons, one tab stop in all. The arrow keys move within it. */
export function TemplateMap({ template }: { template: Template }): React.ReactElement {
  const panel = usePanel();
  const { state, derived, run } = panel;
  const { columnLabels, rowLabels } = template;
  const { selected } = state.view;
  const focus =
    selected && isOnTemplate(template, selected)
      ? selected
      : { column: columnLabels.length >> 1, row: 0 };
  const rowCount = rowsInUse(template, panel);
  const onKeyDown = (event: React.KeyboardEvent<HTMLElement>): void => {
    const step = STEPS[event.key];
    const hole = step && { column: focus.column + step[0], row: focus.row + step[1] };
    if (!hole || !isOnTemplate(template, hole)) return;
    event.preventDefault();
    run('selectHole', { hole });
    const map = event.currentTarget;
    // The hole's row may only now come into view.
    requestAnimationFrame(() =>
      map.querySelector<HTMLElement>(`[data-hole="${hole.column},${hole.row}"]`)?.focus()
    );
  };
  const cell = (hole: Hole): React.ReactElement => {
    const name = holeLabel(template, hole);
    const needle = needleAt(derived.needles, hole);
    const isBlocked = derived.closedHoles.some(closed => sameHole(closed, hole));
    const description = [
      `Hole ${name}`,
      needle && `needle ${needle.number}`,
      needle?.implanted ? 'implanted' : needle?.locked && 'locked',
      isBlocked && 'blocked',
    ]
      .filter(Boolean)
      .join(', ');
    return (
      <button
        key={name}
        data-hole={`${hole.column},${hole.row}`}
        className={
          needle &&
          `sp-needle ${needle.implanted ? 'sp-implanted' : needle.locked ? 'sp-locked' : ''}`
        }
        aria-label={description}
        title={description}
        aria-pressed={selected !== null && sameHole(selected, hole)}
        tabIndex={sameHole(focus, hole) ? 0 : -1}
        onClick={() => run('selectHole', { hole })}
      >
        {needle ? needle.number : isBlocked ? '✕' : '·'}
      </button>
    );
  };
  return (
    <div
      className="sp-map"
      role="group"
      aria-label="Template map"
      onKeyDown={onKeyDown}
      style={{ gridTemplateColumns: `repeat(${columnLabels.length + 1}, minmax(0, 1fr))` }}
    >
      {rowLabels
        .slice(0, rowCount)
        .map((label, row) => [
          <span key={label}>{label}</span>,
          ...columnLabels.map((_, column) => cell({ column, row })),
        ])
        .reverse()}
      <span />
      {columnLabels.map(label => (
        <span key={label}>{label}</span>
      ))}
    </div>
  );
}
