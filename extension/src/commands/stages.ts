import { isAllowed, requireAllowed, type Action } from '@core/implant';
import type { Session } from '../service/Session';
import type { CommandName } from './run';

/**
 * What each command is to the stage table, which refuses it before it starts. A command that is not
 * listed may start at any stage, and `changeWork` still keeps what the stage holds fixed.
 */
const ACTIONS: Partial<Record<CommandName, Action>> = {
  optimize: 'optimize',
  exploreTradeOff: 'optimize',
  loadTradeOff: 'optimize',
  toggleSeed: 'editNeedles',
  moveNeedle: 'editNeedles',
  removeNeedle: 'editNeedles',
  lockNeedle: 'editNeedles',
  toggleBlocked: 'editNeedles',
  startImplant: 'startImplant',
  recordNeedle: 'recordNeedle',
  recordError: 'recordNeedle',
  offsetNeedle: 'recordNeedle',
  withdrawRecord: 'recordNeedle',
  replan: 'replan',
  acceptReplan: 'replan',
  addSeed: 'reviewSeeds',
  moveSeed: 'reviewSeeds',
  deleteSeed: 'reviewSeeds',
  markReviewed: 'reviewSeeds',
  confirmSeeds: 'reviewSeeds',
};

export function canRun({ derived }: Session, command: CommandName): boolean {
  const action = ACTIONS[command];
  return !action || isAllowed(derived.stage, action);
}

export function requireStageAllows({ derived }: Session, command: CommandName): void {
  const action = ACTIONS[command];
  if (action) requireAllowed(derived.stage, action);
}
