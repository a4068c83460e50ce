import * as React from 'react';
import { fixed } from '@core/base';
import { ISOTOPES } from '@core/dose';
import { decayOf } from '@core/implant';
import { describeDecay } from '@core/report';
import { FIELDS, seedModelOf } from '@core/settings';
import { usePanel } from './context';
import { SettingField } from './settings/SettingField';

/** What the report's order page needs. */
export function SeedOrder(): React.ReactElement {
  const { settings } = usePanel().state.work;
  const decay = decayOf(settings);
  const orderedU = decay && decay.factor * settings.strengthU;
  const { isotope, availability } = seedModelOf(settings);
  const { unitsPerMci } = ISOTOPES[isotope];
  return (
    <details>
      <summary>Implant date and seed order</summary>
      {FIELDS.filter(({ path }) => path.startsWith('order.')).map(({ path }) => (
        <SettingField key={path} path={path} />
      ))}
      {orderedU && (
        <p>
          Order {fixed(orderedU, 3)} U ({fixed(orderedU / unitsPerMci, 3)} mCi) on the reference
          date.
        </p>
      )}
      <p className="sp-muted">
        {describeDecay(settings)} {availability}
      </p>
    </details>
  );
}
