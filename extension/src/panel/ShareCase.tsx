import * as React from 'react';
import { usePanel } from './context';

export function ShareCase(): React.ReactElement {
  const { state, run } = usePanel();
  const [id, setId] = React.useState('');
  const fieldId = React.useId();
  return (
    <>
      <h3>Share without the patient</h3>
      <div className="sp-field sp-wide">
        <label htmlFor={fieldId}>New ID</label>
        <input
          id={fieldId}
          type="text"
          maxLength={64}
          autoComplete="off"
          placeholder="Such as CASE-01"
          value={id}
          onChange={event => setId(event.target.value)}
        />
      </div>
      <div className="sp-row">
        <button
          disabled={!state.study.structures}
          title="Gives the contours, plan and dose as a zip. The patient’s name and the images are removed, and dates are shifted."
          onClick={() => run('share', { id })}
        >
          Share
        </button>
      </div>
    </>
  );
}
