import * as React from 'react';
import { loadingIn, type Loading } from '../../commands/loading';
import { usePanel } from '../context';

const CHOICES: [Loading, string, string][] = [
  ['loose', 'Loose', 'Seeds and spacers may lie in any order.'],
  ['stranded', 'Stranded', 'Mirrored strands at a regular pitch, planned to a margin.'],
];

export function LooseOrStranded(): React.ReactElement | null {
  const {
    state: { work },
    run,
  } = usePanel();
  const name = React.useId();
  if (work.plan?.kind === 'found') return null;
  return (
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
  );
}
