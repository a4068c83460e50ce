import * as React from 'react';

const ACCEPTED = { json: '.json,application/json', csv: '.csv,.tsv,.txt,text/csv' };

export function FileButton({
  label,
  kind = 'json',
  take,
}: {
  label: string;
  kind?: keyof typeof ACCEPTED;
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
      <input ref={input} type="file" accept={ACCEPTED[kind]} hidden onChange={onChange} />
    </>
  );
}
