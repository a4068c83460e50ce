import * as React from 'react';
import { round } from '@core/base';
import { describeGuess, guessPosition, type TemplatePosition } from '@core/implant';
import { usePanel } from '../context';
import { NumberField } from '../controls/NumberField';
import { SettingField } from './SettingField';
import { useChangeSettings } from './useSettings';

const OFFSET_RANGE: [number, number] = [-100, 100];
const OFFSETS: [keyof TemplatePosition, string][] = [
  ['middleXMm', "Offset to the patient's left"],
  ['firstRowYMm', 'Posterior offset'],
  ['basePlaneZMm', 'Base plane above the top slice'],
];

export function TemplateSettings(): React.ReactElement {
  const {
    state,
    derived: { anatomy, template },
    run,
  } = usePanel();
  const change = useChangeSettings();
  if (!anatomy || !template) return <p className="sp-muted">There is no template to place.</p>;
  const guess = guessPosition(anatomy);
  const { settings } = state.work;
  return (
    <>
      <p className="sp-muted">
        {describeGuess(settings) ?? 'The template is registered.'} Offsets are from the guess:
        centred on the gland, with the lowest row at its back edge. Type them, 0 to confirm, or use
        Register from Probe or Move Template in the toolbar.
      </p>
      {OFFSETS.map(([key, label]) => (
        <NumberField
          key={key}
          label={label}
          unit="mm"
          decimals={2}
          range={OFFSET_RANGE}
          placeholder="guessed"
          value={settings.template[key] === null ? null : template[key] - guess[key]}
          commit={offset => change({ template: { [key]: round(guess[key] + offset, 3) } })}
          clear={() => change({ template: { [key]: null } })}
        />
      ))}
      {[
        'probeToFirstRowMm',
        'spacingMm',
        'seedPitchMm',
        'columns',
        'rows',
        'columnLabels',
        'rowLabels',
      ].map(key => (
        <SettingField key={key} path={`template.${key}`} />
      ))}
      <div className="sp-row">
        <button
          onClick={() =>
            run('changeSettings', {
              changes: { template: { middleXMm: null, firstRowYMm: null, basePlaneZMm: null } },
            })
          }
        >
          Back to the guess
        </button>
      </div>
    </>
  );
}
