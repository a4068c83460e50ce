import { COMMAND_PREFIX } from '../id';
import type { Ohif } from '../ohif';
import type { Session } from '../service/Session';
import { askCommands } from './ask';
import { contourCommands } from './contour';
import { editCommands } from './edit';
import { fileCommands } from './files';
import { findSeedsCommands } from './findSeeds';
import { implantCommands } from './implant';
import { loadingCommands } from './loading';
import { openCommands } from './open';
import { optimizeCommands } from './optimize';
import { outlineCommands } from './outline';
import { prePlanCommands } from './prePlan';
import { reviewCommands } from './review';
import { reviewSeedsCommands } from './reviewSeeds';
import { saveCommands } from './save';
import { saveContourCommands } from './saveContours';
import { settingsCommands } from './settings';
import { stackCommands } from './stack';
import { storeReportCommands } from './storeReport';
import { studyCommands } from './study';
import { transferCommands } from './transfer';
import { viewCommands } from './view';

/** Each takes the session and one object of options. */
export const COMMANDS = {
  ...askCommands,
  ...studyCommands,
  ...stackCommands,
  ...contourCommands,
  ...transferCommands,
  ...outlineCommands,
  ...saveContourCommands,
  ...settingsCommands,
  ...loadingCommands,
  ...optimizeCommands,
  ...editCommands,
  ...implantCommands,
  ...findSeedsCommands,
  ...reviewSeedsCommands,
  ...prePlanCommands,
  ...openCommands,
  ...saveCommands,
  ...storeReportCommands,
  ...reviewCommands,
  ...fileCommands,
  ...viewCommands,
};

type Commands = typeof COMMANDS;
export type CommandName = keyof Commands;
type OptionsOf<Name extends keyof Commands> =
  Parameters<Commands[Name]> extends [Session, ...infer Rest] ? Rest : never;

/** Runs one of our commands through OHIF's command manager. */
export type Run = <Name extends keyof Commands>(name: Name, ...options: OptionsOf<Name>) => void;

export function runnerFor({ commandsManager }: Ohif): Run {
  return (name, ...options) =>
    void commandsManager.runCommand(COMMAND_PREFIX + name, (options as object[])[0]);
}
