import * as React from 'react';

interface CheckboxProps {
  label: string;
  checked: boolean;
  change(checked: boolean): void;
  title?: string;
}

export function Checkbox({ label, checked, change, title }: CheckboxProps): React.ReactElement {
  return (
    <label className="sp-check" title={title}>
      <input type="checkbox" checked={checked} onChange={event => change(event.target.checked)} />
      {label}
    </label>
  );
}
