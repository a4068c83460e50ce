import * as React from 'react';

export function FileButton({
  label,
  take,
}: {
  label: string;
  take(file: File): void;
}): React.ReactElement {
  const input = React.useRef<HTMLInputElement>(null);
  const onChange = ({ target }: React.ChangeEvent<HTMLInputElement>): void => {
    if (target.files?.length) take(target.files[0]);
    // Otherwise the same file could not be chosen twice.
    target.value = '';
  };
  return (
    <>
      <button onClick={() => input.current?.click()}>{label}</button>
      <input ref={input} type="file" accept=".json,application/json" hidden onChange={onChange} />
    </>
  );
}
