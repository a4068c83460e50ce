import * as React from 'react';
import { structureIn } from '@core/anatomy';
import { findUnusedPtv, loadingIn, type Loading } from '../../commands/loading';
import { usePanel } from '../context';
import { Checkbox } from '../controls/Checkbox';

const CHOICES: [Loading, string, string][] = [
  ['loose', 'Loose', 'Seeds and spacers may lie in any order.'],
  [
    'stranded',
    'Stranded',
    'Mirrored strands at a regular pitch, planned to a drawn PTV or a margin.',
  ],
];

/** The figures are those of docs/validation.md. */
const COST_OF_SYMMETRY =
  'On our test glands this took about 2 more needles, and lowered V100 by about half a point.';

function Symmetry(): React.ReactElement {
  const { state, run } = usePanel();
  const { mirrored, avoidMidline } = state.work.settings.rules;
  const isSymmetric = mirrored && avoidMidline;
  return (
    <>
      <Checkbox
        label="Symmetric, no midline"
        title={`Left and right are loaded alike, and the middle column stays empty. ${COST_OF_SYMMETRY}`}
        checked={isSymmetric}
        change={on =>
          run('changeSettings', { changes: { rules: { mirrored: on, avoidMidline: on } } })
        }
      />
      {isSymmetric && <p className="sp-muted">{COST_OF_SYMMETRY}</p>}
    </>
  );
}

/** For a margin that came from a preset or from the remembered choice, before the structures were known. */
function DrawnPtvOffer(): React.ReactElement | null {
  const { session, derived, run } = usePanel();
  const { anatomy } = derived;
  const ptv = React.useMemo(
    () => anatomy && structureIn(anatomy, 'ptv') && findUnusedPtv(session),
    [anatomy, session]
  );
  if (!ptv) return null;
  return (
    <div className="sp-row">
      <button onClick={() => run('changeSettings', { changes: { structures: { ptv } } })}>
        Plan to the drawn PTV &quot;{ptv}&quot;
      </button>
    </div>
  );
}

export function LooseOrStranded(): React.ReactElement | null {
  const {
    state: { work },
    run,
  } = usePanel();
  const name = React.useId();
  if (work.plan?.kind === 'found') return null;
  return (
    <>
      <div
        className="sp-field sp-wide"
        role="radiogroup"
        aria-label="Are the seeds loose or stranded?"
      >
        <span>Seeds are</span>
        <div className="sp-choices">
          {CHOICES.map(([loading, label, title]) => (
            <label key={loading} className="sp-check" title={`${title} The choice is remembered.`}>
              <input
                type="radio"
                name={name}
                checked={loading === loadingIn(work.settings)}
                onChange={() => run('chooseLoading', { loading })}
              />
              {label}
            </label>
          ))}
        </div>
      </div>
      {loadingIn(work.settings) === 'loose' && <Symmetry />}
      <DrawnPtvOffer />
    </>
  );
}
