import { messageOf } from '@core/base';
import { COMMAND_PREFIX } from '../id';
import type { Ohif } from '../ohif';
import { serviceOf } from '../service/SeedPlanService';
import type { Session } from '../service/Session';
import { enter, exit } from './lifecycle';
import { COMMANDS, runnerFor, type CommandName } from './run';
import { requireStageAllows } from './stages';
import { viewCommands } from './view';

/** These run without the user's asking, so they leave the last failure in view. */
const UNASKED = ['refreshStudy', 'lookForNewPlans', 'reopenPlan', 'followPrePlanLink'];

export function getCommandsModule(ohif: Ohif): object {
  const guarded =
    (name: CommandName, command: (session: Session, options: never) => unknown) =>
    async (options: never): Promise<void> => {
      const { session, hasPanel } = serviceOf(ohif);
      if (!session) return;
      try {
        const clearsError = !(name in viewCommands) && !UNASKED.includes(name);
        if (clearsError && session.state.messages.error)
          session.update({ messages: { error: null } });
        requireStageAllows(session, name);
        await command(session, options);
      } catch (error) {
        if (
          session.signal.aborted ||
          (error instanceof DOMException && error.name === 'AbortError')
        )
          return;
        session.update({ messages: { error: messageOf(error) } });
        if (!hasPanel) session.notify('error', messageOf(error));
      }
    };
  const definitions = {
    ...Object.fromEntries(
      Object.entries(COMMANDS).map(([name, command]) => [
        name,
        guarded(name as CommandName, command),
      ])
    ),
    enter: ({ studyUids }: { studyUids: string[] }) => enter(ohif, studyUids, runnerFor(ohif)),
    exit: () => exit(ohif),
  };
  return {
    definitions: Object.fromEntries(
      Object.entries(definitions).map(([name, commandFn]) => [COMMAND_PREFIX + name, { commandFn }])
    ),
    defaultContext: 'CORNERSTONE',
  };
}
