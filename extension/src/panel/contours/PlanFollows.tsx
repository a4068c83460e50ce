import * as React from 'react';
import { formatIndex } from '@core/evaluate';
import { staleness } from '@core/implant';
import { usePanel } from '../context';

const SHOWN = ['target_v100Percent', 'target_d90Gy', 'urethra_d10Gy'];

/** What an edit does to the current plan, without leaving the contours. */
export function PlanFollows(): React.ReactElement | null {
  const { plan, anatomy, evaluation } = usePanel().derived;
  if (!plan || !anatomy || !evaluation) return null;
  return (
    <div className="sp-follows" role="group" aria-label="The plan on these contours">
      {evaluation.indices
        .filter(({ id }) => SHOWN.includes(id))
        .map(index => (
          <span key={index.id}>
            <small>{index.label}</small>
            {formatIndex(index, index.value)}
          </span>
        ))}
      {staleness(plan, anatomy).length > 0 && (
        <p className="sp-gaps">The plan is stale. Optimize it again.</p>
      )}
    </div>
  );
}
