import { messageOf } from '@core/base';
import { COMMAND_PREFIX } from '../id';
import type { Ohif } from '../ohif';
import { serviceOf } from '../service/SeedPlanService';
import type { Session } from '../service/Session';
import { editCommands } from './edit';
import { fileCommands } from './files';
import { enter, exit } from './lifecycle';
import { openCommands } from './open';
import { optimizeCommands } from './optimize';
import { saveCommands } from './save';
import { settingsCommands } from './settings';
import { studyCommands } from './study';
import { viewCommands } from './view';

/** Each takes the session and one object of options. */
const COMMANDS = {
  ...studyCommands,
  ...settingsCommands,
  ...optimizeCommands,
  ...editCommands,
  ...openCommands,
  ...saveCommands,
  ...fileCommands,
  ...viewCommands,
};

type Commands = typeof COMMANDS;
type OptionsOf<Name extends keyof Commands> =
  Parameters<Commands[Name]> extends [Session, ...infer Rest] ? Rest : never;

/** Runs one of our commands through OHIF's command manager. */
export type Run = <Name extends keyof Commands>(name: Name, ...options: OptionsOf<Name>) => void;

export function runnerFor({ commandsManager }: Ohif): Run {
  return (name, ...options) =>
    void commandsManager.runCommand(COMMAND_PREFIX + name, (options as object[])[0]);
}

export function getCommandsModule(ohif: Ohif): object {
  const guarded =
    (command: (session: Session, options: never) => unknown, clearsError: boolean) =>
    async (options: never): Promise<void> => {
      const { session, hasPanel } = serviceOf(ohif);
      if (!session) return;
      try {
        if (clearsError && session.state.error) session.update({ error: null });
        await command(session, options);
      } catch (error) {
        if (
          session.signal.aborted ||
          (error instanceof DOMException && error.name === 'AbortError')
        )
          return;
        session.update({ error: messageOf(error) });
        if (!hasPanel) session.notify('error', messageOf(error));
      }
    };
  const definitions = {
    ...Object.fromEntries(
      Object.entries(COMMANDS).map(([name, command]) => [
        name,
        guarded(command, !(name in viewCommands) && name !== 'refreshStudy'),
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
