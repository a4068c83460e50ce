import { createContext, useContext } from 'react';
import type { Run } from '../commands/run';
import type { Derived } from '../service/Derived';
import type { Session } from '../service/Session';
import type { State } from '../service/state';

export interface Panel {
  session: Session;
  state: State;
  derived: Derived;
  run: Run;
}

export const PanelContext = createContext<Panel | null>(null);

export function usePanel(): Panel {
  const panel = useContext(PanelContext);
  if (!panel) throw new Error('A part of the panel was rendered outside it');
  return panel;
}
