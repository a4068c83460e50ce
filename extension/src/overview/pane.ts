import type { Run } from '../commands/run';
import type { Session } from '../service/Session';

/** Fills the space beside the images, and gives the function that brings it up to date. */
export type Pane = (place: {
  session: Session;
  run: Run;
  body: HTMLElement;
  /** A strip below the body, for a key and switches. */
  bar: HTMLElement;
  /** Aborts when the pane is closed. */
  signal: AbortSignal;
}) => () => void;
