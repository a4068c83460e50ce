import * as React from 'react';
import { round } from '@core/base';
import { ISOTOPES, SEED_MODELS } from '@core/dose';
import { fieldAt, PRESET_NAMES, PRESETS, seedModelOf, type PresetName } from '@core/settings';
import type { View } from '../../service/state/view';
import { usePanel } from '../context';
import { NumberField } from '../controls/NumberField';
import { Select } from '../controls/Select';
import { SettingField } from '../settings/SettingField';
import { useChangeSettings } from '../settings/useSettings';

export function Source(): React.ReactElement {
  const {
    session,
    state: {
      work: { settings },
      view: { strengthUnit },
    },
    run,
  } = usePanel();
  const change = useChangeSettings();
  const model = seedModelOf(settings);
  const models = new Map(
    [
      ...SEED_MODELS,
      ...session.site.seedModels,
      ...(settings.customSource ? [settings.customSource] : []),
    ].map(({ id, isotope, name }) => [id, `${isotope}, ${name}`])
  );
  const unitsEach = strengthUnit === 'U' ? 1 : ISOTOPES[model.isotope].unitsPerMci;
  const { min = 0, max = 0, description } = fieldAt('strengthU') ?? {};
  const unit = (
    <select
      aria-label="Unit"
      value={strengthUnit}
      onChange={event =>
        run('setView', { strengthUnit: event.target.value as View['strengthUnit'] })
      }
    >
      <option>U</option>
      <option>mCi</option>
    </select>
  );
  return (
    <div role="group" aria-label="Source">
      <Select
        label="Seed model"
        value={model.id}
        options={[...models]}
        choose={id => run('chooseSource', { id })}
      />
      <div className="sp-stacked">
        <NumberField
          label="Strength"
          title={description}
          unit={unit}
          range={[min / unitsEach, max / unitsEach]}
          value={settings.strengthU / unitsEach}
          commit={value => change({ strengthU: round(value * unitsEach, 5) })}
        />
        <SettingField path="prescriptionGy" />
        <Select
          label="Preset"
          title={PRESETS[settings.preset].summary}
          value={settings.preset}
          options={PRESET_NAMES.map(name => [name, name])}
          choose={name => run('changeSettings', { changes: { preset: name as PresetName } })}
        />
      </div>
    </div>
  );
}
