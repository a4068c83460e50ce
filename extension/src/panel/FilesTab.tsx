import * as React from 'react';
import type { Review } from '@core/rt';
import type { FileName } from '../commands/files';
import { nameToStore, planNameOf } from '../commands/save';
import { usePanel } from './context';
import { FileButton } from './controls/FileButton';
import { TextField } from './controls/TextField';
import { SeedOrder } from './SeedOrder';
import { SettingField } from './settings/SettingField';
import { ShareCase } from './ShareCase';
import { StoredObjects } from './StoredObjects';

const DOWNLOADS: [FileName, string][] = [
  ['report.pdf', 'Report (PDF)'],
  ['report.html', 'Report'],
  ['seeds.csv', 'Seed list (CSV)'],
  ['dvh.csv', 'DVH (CSV)'],
  ['rtplan.dcm', 'RT Plan'],
  ['rtdose.dcm', 'RT Dose'],
  ['plan.json', 'plan.json'],
];

const LAYOUT_NAMES = { 'one-setup': 'One setup', 'setup-per-seed': 'A setup for each seed' };

export function FilesTab(): React.ReactElement {
  const { session, state, derived, run } = usePanel();
  const { reviewer } = state.review;
  const reviewerId = React.useId();
  const hasSeeds = derived.seeds.length > 0;
  const review = (status: Review['status']): void => run('askReview', { status, reviewer });
  React.useEffect(() => run('lookForNewPlans'), [run]);
  return (
    <>
      <div className="sp-long">
        <TextField
          label="Plan name"
          title="The next save stores the plan under this name."
          text={planNameOf(session)}
          placeholder={nameToStore(session)}
          commit={text => run('namePlan', { text })}
        />
      </div>
      <SettingField path="rtPlanLayout" names={LAYOUT_NAMES} />
      <h3>Download</h3>
      <div className="sp-row">
        {DOWNLOADS.map(([name, label]) => (
          <button key={name} disabled={!hasSeeds} onClick={() => run('download', { name })}>
            {label}
          </button>
        ))}
      </div>
      <SeedOrder />
      <h3>Review</h3>
      <div className="sp-field sp-wide">
        <label htmlFor={reviewerId}>Reviewer</label>
        <input
          id={reviewerId}
          type="text"
          maxLength={64}
          placeholder="Your name"
          value={reviewer}
          onChange={event => run('nameReviewer', { text: event.target.value })}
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
        Each save makes a new RT Plan, and nothing is overwritten. An approved plan stays approved
        until a later review.
      </p>
      <StoredObjects />
      <ShareCase />
      <h3>Current plan</h3>
      <div className="sp-row">
        <FileButton label="Open a plan.json" take={file => run('loadPlanJson', { file })} />
        <FileButton
          label="Open a seed list"
          kind="csv"
          take={file => run('openSeedList', { file })}
        />
        <button disabled={!state.work.plan} onClick={() => run('closePlan')}>
          Close the plan
        </button>
      </div>
    </>
  );
}
