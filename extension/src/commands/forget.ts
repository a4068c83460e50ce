import type { Session } from '../service/Session';
import type { Changes } from '../service/state';

// Dropping results that a change would leave out of date.

export function stopTradeOff(session: Session): void {
  session.cancel('tradeOff');
  const { tradeOff } = session.state.comparison;
  if (tradeOff?.remaining)
    session.update({ comparison: { tradeOff: { ...tradeOff, remaining: 0 } } });
}

export function forgetTradeOff(session: Session): Changes {
  stopTradeOff(session);
  return { comparison: { tradeOff: null } };
}

/** What was computed or compared on one anatomy means nothing on another. */
export function forgetOtherAnatomy(session: Session): Changes {
  stopTradeOff(session);
  return { comparison: { tradeOff: null, compared: null } };
}
