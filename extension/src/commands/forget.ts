import type { Session } from '../service/Session';
import type { State } from '../service/state';

// Dropping results that a change would leave out of date.

export function stopTradeOff(session: Session): void {
  session.cancel('tradeOff');
  const { tradeOff } = session.state;
  if (tradeOff?.remaining) session.update({ tradeOff: { ...tradeOff, remaining: 0 } });
}

export function forgetTradeOff(session: Session): Partial<State> {
  stopTradeOff(session);
  return { tradeOff: null };
}

/** What was computed or compared on one anatomy means nothing on another. */
export function forgetOtherAnatomy(session: Session): Partial<State> {
  return { ...forgetTradeOff(session), compared: null };
}
