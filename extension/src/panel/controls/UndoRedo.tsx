import * as React from 'react';
import { canRedo, canUndo } from '../../commands/history';
import { usePanel } from '../context';

export function UndoRedo(): React.ReactElement {
  const { run } = usePanel();
  return (
    <>
      <button disabled={!canUndo()} onClick={() => run('undo')}>
        Undo
      </button>
      <button disabled={!canRedo()} onClick={() => run('redo')}>
        Redo
      </button>
    </>
  );
}
