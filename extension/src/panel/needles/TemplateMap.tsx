import * as React from 'react';
import {
  type Needle,
  holeLabel,
  isOnTemplate,
  sameHole,
  type Hole,
  type Template,
} from '@core/implant';
import { usePanel } from '../context';

const STEPS: Record<string, [column: number, row: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** The template as a grid of buttons, one tab stop in all. The arrow keys move within it. */
export function TemplateMap({ template }: { template: Template }): React.ReactElement {
  const { state, derived, run } = usePanel();
  const { columnLabels, rowLabels } = template;
  const { selected } = state.view;
  const focus =
    selected && isOnTemplate(template, selected)
      ? selected
      : { column: columnLabels.length >> 1, row: rowLabels.length >> 1 };
  const onKeyDown = (event: React.KeyboardEvent<HTMLElement>): void => {
    const step = STEPS[event.key];
    const hole = step && { column: focus.column + step[0], row: focus.row + step[1] };
    if (!hole || !isOnTemplate(template, hole)) return;
    event.preventDefault();
    run('selectHole', { hole });
    event.currentTarget
      .querySelector<HTMLElement>(`[data-hole="${hole.column},${hole.row}"]`)
      ?.focus();
  };
  const cell = (hole: Hole): React.ReactElement => {
    const name = holeLabel(template, hole);
    const index = derived.needles.findIndex(needle => sameHole(needle, hole));
    const needle = derived.needles[index] as Needle | undefined;
    const isBlocked = state.work.settings.rules.blockedHoles.includes(name);
    const description = [
      `Hole ${name}`,
      needle && `needle ${index + 1}`,
      needle?.locked && 'locked',
      isBlocked && 'blocked',
    ]
      .filter(Boolean)
      .join(', ');
    return (
      <button
        key={name}
        data-hole={`${hole.column},${hole.row}`}
        className={needle ? (needle.locked ? 'sp-needle sp-locked' : 'sp-needle') : undefined}
        aria-label={description}
        title={description}
        aria-pressed={selected !== null && sameHole(selected, hole)}
        tabIndex={sameHole(focus, hole) ? 0 : -1}
        onClick={() => run('selectHole', { hole })}
      >
        {needle ? index + 1 : isBlocked ? '✕' : '·'}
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
