import * as React from 'react';
import type { Review } from '@core/rt';
import type { PlanFiles } from '@core/workflow';
import { usePanel } from './context';
import { FileButton } from './controls/FileButton';
import { StoredObjects } from './StoredObjects';

const DOWNLOADS: [keyof PlanFiles, string][] = [
  ['report.html', 'Report'],
  ['seeds.csv', 'Seed list (CSV)'],
  ['rtplan.dcm', 'RT Plan'],
  ['rtdose.dcm', 'RT Dose'],
  ['plan.json', 'plan.json'],
];

export function FilesTab(): React.ReactElement {
  const { state, derived, run } = usePanel();
  const [reviewer, setReviewer] = React.useState('');
  const reviewerId = React.useId();
  const hasSeeds = derived.seeds.length > 0;
  const review = (status: Review['status']): void => run('save', { review: { status, reviewer } });
  return (
    <>
      <h3>Download</h3>
      <div className="sp-row">
        {DOWNLOADS.map(([name, label]) => (
          <button key={name} disabled={!hasSeeds} onClick={() => run('download', { name })}>
            {label}
          </button>
        ))}
      </div>
      <p className="sp-muted">
        The report is one file that opens in any browser and prints to PDF.
      </p>
      <h3>Review</h3>
      <div className="sp-field sp-wide">
        <label htmlFor={reviewerId}>Reviewer</label>
        <input
          id={reviewerId}
          type="text"
          maxLength={64}
          placeholder="Your name"
          value={reviewer}
          onChange={event => setReviewer(event.target.value)}
        />
      </div>
      <div className="sp-row">
        <button disabled={!hasSeeds} onClick={() => review('APPROVED')}>
          Store as approved
        </button>
        <button disabled={!hasSeeds} onClick={() => review('REJECTED')}>
          Store as rejected
        </button>
      </div>
      <p className="sp-muted">
        Each save makes a new RT Plan that names the one before. Nothing is overwritten.
      </p>
      <StoredObjects />
      <h3>Plan in hand</h3>
      <div className="sp-row">
        <FileButton label="Open a plan.json" take={file => run('loadPlanJson', { file })} />
        <button disabled={!state.work.plan} onClick={() => run('closePlan')}>
          Close the plan
        </button>
      </div>
    </>
  );
}
