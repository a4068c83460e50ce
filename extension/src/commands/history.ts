import { utilities } from '@cornerstonejs/core';
import { InputError } from '@core/base';
import { requireStageKept, type Action } from '@core/implant';
import type { Session } from '../service/Session';
import { inverseOf, type Changes } from '../service/state';
import type { Work } from '../service/state/work';

// Changes go into Cornerstone's own history, so OHIF's undo and redo buttons and keys work on them.

const history = (): typeof utilities.HistoryMemo.DefaultHistoryMemo =>
  utilities.HistoryMemo.DefaultHistoryMemo;

export function clearHistory(): void {
  const { size } = history();
  // Setting the size is what empties it.
  history().size = size;
}

export function canUndo(): boolean {
  return history().canUndo;
}

export function canRedo(): boolean {
  return history().canRedo;
}

export function requireIdle({ state }: Session): void {
  if (state.search.optimizing)
    throw new InputError('The optimizer is running. Wait for it, or press Stop.');
}

/** Puts another plan in the place of the current one, which can be undone. Ask first if that one is unsaved. */
export function replaceWork(session: Session, changes: Partial<Work>, also: Changes = {}): void {
  requireIdle(session);
  let other: Changes = { ...also, work: { ...session.state.work, ...changes } };
  const swap = (): void => {
    const current = inverseOf(session.state, other);
    session.update(other);
    other = current;
  };
  history().push({ restoreMemo: swap });
  swap();
}

/** Makes an edit that can be undone, if the plan's stage allows it. What `also` changes is undone with it. */
export function changeWork(
  session: Session,
  changes: Partial<Work>,
  also: Changes = {},
  action?: Action
): void {
  const { work } = session.state;
  requireStageKept(work.plan, { ...work, ...changes }.plan, action);
  replaceWork(session, changes, also);
}
