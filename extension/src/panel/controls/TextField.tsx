import * as React from 'react';
import { messageOf } from '@core/base';
import { usePanel } from '../context';

export interface TextFieldProps {
  label: string;
  text: string;
  /** Takes the typed text, or throws to say what is wrong with it. */
  commit(text: string): void;
  /** Whether the label is for screen readers alone, as in a table. */
  bare?: boolean;
  unit?: React.ReactNode;
  title?: string;
  placeholder?: string;
  numeric?: boolean;
}

/** Commits on Enter or on leaving. Text that is refused stays, marked, and holds up Optimize and Save. */
export function TextField({
  label,
  text,
  commit,
  bare,
  unit,
  title,
  placeholder,
  numeric,
}: TextFieldProps): React.ReactElement {
  const { state, run } = usePanel();
  const id = React.useId();
  const [typed, setTyped] = React.useState<string | null>(null);
  const problem = state.messages.invalidFields[id];
  React.useEffect(
    () => () => {
      setTyped(null);
      run('markField', { id, message: null });
    },
    [id, run, text]
  );

  const finish = (value: string | null): void => {
    try {
      if (value !== null && value !== text) commit(value);
      setTyped(null);
      run('markField', { id, message: null });
    } catch (error) {
      run('markField', { id, message: messageOf(error) });
    }
  };
  const input = (
    <input
      id={id}
      type="text"
      inputMode={numeric ? 'decimal' : 'text'}
      autoComplete="off"
      aria-label={bare ? label : undefined}
      aria-invalid={Boolean(problem)}
      title={problem ?? title}
      placeholder={placeholder}
      value={typed ?? text}
      onChange={event => setTyped(event.target.value)}
      onBlur={() => finish(typed)}
      onKeyDown={({ key }) =>
        (key === 'Enter' || key === 'Escape') && finish(key === 'Enter' ? typed : null)
      }
    />
  );
  if (bare) return input;
  return (
    <div className="sp-field">
      <label htmlFor={id} title={title}>
        {label}
      </label>
      <span className="sp-input">
        {input}
        {typeof unit === 'string' ? <span className="sp-unit">{unit}</span> : unit}
      </span>
    </div>
  );
}
