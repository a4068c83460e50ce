import * as React from 'react';
import { choiceOf, type Roi } from '@core/anatomy';
import { parseDoseIndex } from '@core/dose';
import { messageOf } from '@core/base';
import { describeRoiGoal } from '@core/goals';
import type { RoiGoal } from '@core/settings';
import { usePanel } from '../context';
import { parseTyped } from '../controls/NumberField';
import { useChangeSettings } from '../settings/useSettings';

const USUAL_INDICES = ['D2cc', 'D0.1cc', 'D10', 'D90', 'V100', 'V150', 'V200', 'V100Gy'];

function NewGoal({ rois, close }: { rois: Roi[]; close(): void }): React.ReactElement {
  const { state, derived } = usePanel();
  const change = useChangeSettings();
  const listId = React.useId();
  const [index, setIndex] = React.useState(USUAL_INDICES[0]);
  const [problem, setProblem] = React.useState('');
  const isUnused = ({ number }: Roi): boolean =>
    !derived.anatomy?.structures.some(({ roiNumber }) => roiNumber === number);
  const add = (event: React.FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const typed = Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>;
    try {
      const goal = {
        roi: typed.roi,
        index,
        [typed.bound]: parseTyped('The limit', typed.limit),
        unit: typed.unit as RoiGoal['unit'],
      };
      change({ roiGoals: [...state.work.settings.roiGoals, goal] });
      close();
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  const units =
    parseDoseIndex(index)?.of === 'V'
      ? [
          ['%', '%'],
          ['cc', 'cc'],
        ]
      : [
          ['%', '% Rx'],
          ['Gy', 'Gy'],
        ];
  return (
    <form className="sp-card sp-new-goal" aria-label="New goal" onSubmit={add}>
      <select
        name="roi"
        aria-label="ROI"
        defaultValue={choiceOf(rois, rois.find(isUnused) ?? rois[0])}
      >
        {rois.map(roi => (
          <option key={roi.number} value={choiceOf(rois, roi)}>
            {roi.name}
          </option>
        ))}
      </select>
      <input
        type="text"
        aria-label="Index"
        title="Such as V150, V200Gy, D90 or D2cc"
        list={listId}
        value={index}
        onChange={event => setIndex(event.target.value)}
      />
      <datalist id={listId}>
        {USUAL_INDICES.map(name => (
          <option key={name}>{name}</option>
        ))}
      </datalist>
      <select name="bound" aria-label="Bound">
        <option value="max">≤</option>
        <option value="min">≥</option>
      </select>
      <input
        type="text"
        name="limit"
        aria-label="Limit"
        inputMode="decimal"
        placeholder="limit"
        autoComplete="off"
        autoFocus
      />
      <select name="unit" aria-label="Unit of the limit">
        {units.map(([unit, text]) => (
          <option key={text} value={unit}>
            {text}
          </option>
        ))}
      </select>
      <div className="sp-row">
        <button type="submit">Add</button>
        <button type="button" onClick={close}>
          Cancel
        </button>
        <span className="sp-missed" role="alert">
          {problem}
        </span>
      </div>
    </form>
  );
}

/** The user's goals on any ROI. Their values and verdicts are among the indices. */
export function OwnGoals(): React.ReactElement | null {
  const { state, run } = usePanel();
  const [isAdding, setAdding] = React.useState(false);
  const { roiGoals } = state.work.settings;
  const rois = state.study.structures?.set.rois ?? [];
  if (!rois.length) return null;
  const remove = (goal: RoiGoal): void =>
    run('changeSettings', { changes: { roiGoals: roiGoals.filter(other => other !== goal) } });
  return (
    <div className="sp-chips" role="group" aria-label="Own goals">
      {roiGoals.map((goal, i) => (
        <button
          key={i}
          aria-label={`Remove the goal ${describeRoiGoal(goal)}`}
          onClick={() => remove(goal)}
        >
          {describeRoiGoal(goal)} ×
        </button>
      ))}
      {isAdding ? (
        <NewGoal rois={rois} close={() => setAdding(false)} />
      ) : (
        <button className="sp-link" onClick={() => setAdding(true)}>
          Add a goal
        </button>
      )}
    </div>
  );
}
