import * as React from 'react';
import { staleness } from '@core/implant';
import { FORMALISM_NAMES } from '@core/report';
import { FIELDS, seedModelOf } from '@core/settings';
import { usePanel } from '../context';
import { FileButton } from '../controls/FileButton';
import { WarningList } from '../Messages';
import { SettingField } from './SettingField';
import { TemplateSettings } from './TemplateSettings';

const GROUPS = {
  structures: 'Margins and urethra',
  rules: 'Hard rules',
  goals: 'Goals',
  postImplant: 'After the implant',
  displacement: 'Needle displacement',
  search: 'Search',
  paper: "The paper's method",
};

export function SettingsTab(): React.ReactElement {
  const {
    state,
    derived: { plan, anatomy },
    run,
  } = usePanel();
  const { publication, caveats } = seedModelOf(state.work.settings).provenance;
  return (
    <>
      <div className="sp-row">
        <button onClick={() => run('downloadSettings')}>Save settings</button>
        <FileButton label="Load settings" take={file => run('loadSettings', { file })} />
        <button onClick={() => run('resetSettings')}>Defaults</button>
      </div>
      <details open>
        <summary>Template</summary>
        <TemplateSettings />
        <WarningList warnings={plan && anatomy ? staleness(plan, anatomy) : []} />
      </details>
      <details>
        <summary>Dose calculation</summary>
        <SettingField path="formalism" names={FORMALISM_NAMES} />
        <p className="sp-muted">
          The seed data are a transcription, for a physicist to check against {publication}.{' '}
          {caveats.join(' ')}
        </p>
      </details>
      {Object.entries(GROUPS).map(([group, title]) => (
        <details key={group}>
          <summary>{title}</summary>
          {group === 'search' && <SettingField path="randomSeed" />}
          {FIELDS.filter(({ path }) => path.startsWith(`${group}.`)).map(({ path }) => (
            <SettingField key={path} path={path} />
          ))}
        </details>
      ))}
    </>
  );
}
