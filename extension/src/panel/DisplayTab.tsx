import * as React from 'react';
import { InputError } from '@core/base';
import { ON_DARK } from '@core/report';
import { LAYERS, type Layer } from '../service/state/view';
import { usePanel } from './context';
import { Checkbox } from './controls/Checkbox';
import { parseTyped } from './controls/NumberField';
import { TextField } from './controls/TextField';

const LEVEL_RANGE = [10, 1000];

function parseLevels(text: string): number[] {
  const levels = [
    ...new Set(
      text
        .split(/[\s,;%]+/)
        .filter(Boolean)
        .map(level => parseTyped('An isodose level', level))
    ),
  ].sort((a, b) => a - b);
  const most = ON_DARK.isodoses.length;
  if (
    !levels.length ||
    levels.length > most ||
    levels.some(level => level < LEVEL_RANGE[0] || level > LEVEL_RANGE[1])
  ) {
    throw new InputError(
      `Give 1 to ${most} isodose levels from ${LEVEL_RANGE.join(' to ')} %, such as 100 150 200.`
    );
  }
  return levels;
}

export function DisplayTab(): React.ReactElement {
  const {
    state: { view },
    derived,
    run,
  } = usePanel();
  return (
    <>
      <h3>On the images</h3>
      {(Object.keys(LAYERS) as Layer[]).map(layer => (
        <Checkbox
          key={layer}
          label={LAYERS[layer]}
          checked={view.layers[layer]}
          change={() => run('toggleLayer', { layer })}
        />
      ))}
      <div className="sp-long">
        <TextField
          label="Isodose levels"
          unit="% Rx"
          text={view.isodosePercents.join(' ')}
          commit={text => run('setView', { isodosePercents: parseLevels(text) })}
        />
      </div>
      <div className="sp-row">
        <button
          disabled={!derived.doseField && !derived.storedDoseField}
          onClick={() => run('goToColdest')}
        >
          Go to the coldest slice
        </button>
      </div>
      <h3>On the DVH</h3>
      <Checkbox
        label="Band for needle displacement"
        checked={view.showDisplacement}
        change={showDisplacement => run('setView', { showDisplacement })}
      />
      <h3>Key</h3>
      <p className="sp-muted">
        A ring is a needle: square when locked, dashed beyond its tip, and marked ! when it breaks a
        rule. A cross is a blocked hole.
      </p>
      <p className="sp-muted">
        Keys: O optimizes, S edits seeds, G and D hide the grid and the isodose lines, W shows the
        colour wash, A shows all slices, N goes to the next seed that needs review, K goes to the
        coldest slice, Ctrl+Z and Ctrl+Y undo and redo.
      </p>
    </>
  );
}
