import * as React from 'react';

interface SelectProps {
  label: React.ReactNode;
  value: string;
  options: [value: string, text: string][];
  choose(value: string): void;
  title?: string;
}

export function Select({ label, value, options, choose, title }: SelectProps): React.ReactElement {
  const id = React.useId();
  return (
    <div className="sp-field sp-wide">
      <label htmlFor={id} title={title}>
        {label}
      </label>
      <select id={id} value={value} title={title} onChange={event => choose(event.target.value)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
