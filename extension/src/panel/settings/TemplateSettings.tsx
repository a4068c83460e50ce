import * as React from 'react';
import { round } from '@core/base';
import { guessPosition, isPositionGuessed } from '@core/implant';
import { usePanel } from '../context';
import { NumberField } from '../controls/NumberField';
import { SettingField } from './SettingField';
import { useChangeSettings } from './useSettings';

const OFFSET_RANGE: [number, number] = [-100, 100];

export function TemplateSettings(): React.ReactElement {
  const {
    state,
    derived: { anatomy, template },
    run,
  } = usePanel();
  const change = useChangeSettings();
  if (!anatomy || !template) return <p className="sp-muted">There is no template to place.</p>;
  const guess = guessPosition(anatomy);
  const { middleXMm, firstRowYMm, basePlaneZMm } = template;
  const place = (x: number, y: number): void =>
    change({ template: { middleXMm: round(x, 2), firstRowYMm: round(y, 2) } });
  return (
    <>
      <p className="sp-muted">
        {isPositionGuessed(state.work.settings)
          ? 'The position is a guess'
          : 'The offsets are from the guess'}
        : centred on the gland, with the lowest row at its back edge. Type them, or drag the grid
        with Move Template in the toolbar.
      </p>
      <NumberField
        label="Offset to the patient's left"
        unit="mm"
        decimals={2}
        range={OFFSET_RANGE}
        value={middleXMm - guess.middleXMm}
        commit={offset => place(guess.middleXMm + offset, firstRowYMm)}
      />
      <NumberField
        label="Offset to the back"
        unit="mm"
        decimals={2}
        range={OFFSET_RANGE}
        value={firstRowYMm - guess.firstRowYMm}
        commit={offset => place(middleXMm, guess.firstRowYMm + offset)}
      />
      <NumberField
        label="Base plane above the top slice"
        unit="mm"
        decimals={2}
        range={OFFSET_RANGE}
        value={basePlaneZMm - guess.basePlaneZMm}
        commit={offset =>
          change({ template: { basePlaneZMm: round(guess.basePlaneZMm + offset, 3) } })
        }
      />
      {['spacingMm', 'seedPitchMm', 'columns', 'rows', 'columnLabels', 'rowLabels'].map(key => (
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
