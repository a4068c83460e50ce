import * as React from 'react';
import { countOf, LIMITS } from '@core/base';
import { formatIndex } from '@core/evaluate';
import type { Vec3 } from '@core/geometry';
import { whyNoDose, seedIndexAt, detectionOf, type FoundPlan } from '@core/implant';
import { uncertainIndexAt } from '../../commands/reviewSeeds';
import { hasCt } from '../../service/implant';
import { LAYERS } from '../../service/state/view';
import { usePanel } from '../context';
import { Checkbox } from '../controls/Checkbox';
import { UndoRedo } from '../controls/UndoRedo';
import { NumberField } from '../controls/NumberField';

function Spot({ plan, at }: { plan: FoundPlan; at: Vec3 }): React.ReactElement {
  const { run } = usePanel();
  const index = seedIndexAt(plan, at);
  const spot = detectionOf(plan).uncertainSpots[uncertainIndexAt(plan, at)] as
    { reason: string } | undefined;
  return (
    <div className="sp-card" role="group" aria-label="Selected seed">
      <p>
        <button
          className="sp-link"
          title="Go to it in every view"
          onClick={() => run('showSpot', { at })}
        >
          {index < 0 ? 'Not counted as a seed.' : `Seed ${index + 1}.`}
        </button>{' '}
        {spot?.reason}
      </p>
      <div className="sp-row sp-even">
        {spot && (
          <button onClick={() => run('markReviewed', { at })}>
            {index < 0 ? 'Leave out' : 'Keep'}
          </button>
        )}
        <button onClick={() => run(index < 0 ? 'addSeed' : 'deleteSeed', { at })}>
          {index < 0 ? 'Add seed' : 'Delete seed'}
        </button>
      </div>
      {index >= 0 && (
        <div className="sp-stacked sp-place">
          {['x', 'y', 'z'].map((name, axis) => (
            <NumberField
              key={`${name} ${index}`}
              label={`Seed ${name}`}
              unit="mm"
              decimals={2}
              range={[1 - LIMITS.coordinateMm, LIMITS.coordinateMm - 1]}
              value={at[axis]}
              commit={value => run('moveSeed', { at, to: at.with(axis, value) as Vec3 })}
            />
          ))}
        </div>
      )}
    </div>
  );
}

function WithheldDose({ plan }: { plan: FoundPlan }): React.ReactElement | null {
  const { run } = usePanel();
  const reason = whyNoDose(plan);
  if (!reason) return null;
  return (
    <div className="sp-card" role="group" aria-label="No dose yet">
      <p className="sp-missed" style={{ whiteSpace: 'normal' }}>
        {reason}
      </p>
      <p>Decide on each marked spot, then look through every slice for missed seeds.</p>
      <button
        disabled={detectionOf(plan).uncertainSpots.length > 0}
        onClick={() => run('confirmSeeds')}
      >
        I have checked every seed
      </button>
    </div>
  );
}

export function Review({ plan }: { plan: FoundPlan }): React.ReactElement {
  const { session, state, derived, run } = usePanel();
  const { selected } = state.postImplant;
  const { uncertainSpots, isOurs } = detectionOf(plan);
  const index = uncertainIndexAt(plan, selected);
  const coverage = derived.evaluation?.indices
    .filter(({ id }) => ['target_v100Percent', 'target_d90Gy'].includes(id))
    .map(figure => `${figure.name} ${formatIndex(figure, figure.value)}`);
  return (
    <>
      <WithheldDose plan={plan} />
      {isOurs && (
        <div className="sp-row sp-spread">
          <strong>
            {index >= 0
              ? `Spot ${index + 1} of ${uncertainSpots.length}`
              : uncertainSpots.length
                ? `${countOf(uncertainSpots.length, 'spot')} to review`
                : 'Nothing left to review'}
          </strong>
          <span className="sp-row">
            <button
              disabled={!uncertainSpots.length}
              onClick={() => run('stepUncertainSpot', { by: -1 })}
            >
              Previous
            </button>
            <button
              disabled={!uncertainSpots.length}
              onClick={() => run('stepUncertainSpot', { by: 1 })}
            >
              Next
            </button>
          </span>
        </div>
      )}
      {selected && <Spot plan={plan} at={selected} />}
      <div className="sp-row sp-spread">
        <span data-id="coverage">{coverage?.join(', ')}</span>
        <span className="sp-row">
          <UndoRedo />
        </span>
      </div>
      <div className="sp-row sp-spread">
        {(['seeds', 'isodose'] as const).map(layer => (
          <Checkbox
            key={layer}
            label={LAYERS[layer]}
            checked={state.view.layers[layer]}
            change={() => run('toggleLayer', { layer })}
          />
        ))}
      </div>
      <div className="sp-row sp-even">
        <button onClick={() => run('showWholeGland')}>Whole gland</button>
        <button
          disabled={!hasCt(session)}
          title="Sets the grey scale so that metal stands out from calcium"
          onClick={() => run('showMetal')}
        >
          Metal window
        </button>
      </div>
      <p className="sp-muted">
        With Edit Seeds, in any view: click to add or select, drag to move, Shift-click to delete.
      </p>
    </>
  );
}
