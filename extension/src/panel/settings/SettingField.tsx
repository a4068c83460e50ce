import * as React from 'react';
import { fieldAt, inputFromEntries, valueAt } from '@core/settings';
import { usePanel } from '../context';
import { Checkbox } from '../controls/Checkbox';
import { NumberField } from '../controls/NumberField';
import { Select } from '../controls/Select';
import { TextField } from '../controls/TextField';
import { useChangeSettings } from './useSettings';

/** The control for one setting, as its schema describes it. */
export function SettingField({
  path,
  names,
}: {
  path: string;
  names?: Record<string, string>;
}): React.ReactElement | null {
  const { state, run } = usePanel();
  const change = useChangeSettings();
  const field = fieldAt(path);
  if (!field) return null;
  const value = valueAt(state.work.settings, path);
  const common = { label: field.label, title: field.description };
  const commit = (next: unknown): void => change(inputFromEntries([[path, next]]));
  const choose = (next: unknown): void =>
    run('changeSettings', { changes: inputFromEntries([[path, next]]) });
  switch (field.kind) {
    case 'number':
      return (
        <NumberField
          {...common}
          value={value as number | null}
          unit={field.unit ?? ''}
          commit={commit}
          clear={field.optional ? () => commit(null) : undefined}
          placeholder="none"
        />
      );
    case 'choice':
      return (
        <Select
          {...common}
          value={value as string}
          options={field.choices?.map(choice => [choice, names?.[choice] ?? choice]) ?? []}
          choose={choose}
        />
      );
    case 'flag':
      return <Checkbox {...common} checked={value as boolean} change={choose} />;
    case 'list':
      return (
        <TextField
          {...common}
          text={(value as string[]).join(' ')}
          commit={text => commit(text.split(/[\s,;]+/).filter(Boolean))}
        />
      );
    case 'date':
      return (
        <TextField
          {...common}
          text={(value as string | null) ?? ''}
          placeholder="YYYY-MM-DD"
          commit={text => commit(text.trim() || null)}
        />
      );
    default:
      return null;
  }
}
