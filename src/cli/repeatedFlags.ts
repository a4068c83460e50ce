import type { Command } from 'commander';
import { warn } from './print';

/** In the help of every flag that adds to its earlier values. */
export const REPEATABLE = 'may be repeated';

/** Of any other flag the last value holds, which must not pass unseen. */
export function warnOfRepeatedFlags(command: Command): void {
  for (const option of command.options) {
    if (!option.required || option.description.includes(REPEATABLE)) continue;
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (value: string) => {
      if (earlier !== undefined && earlier !== value)
        warn(`${option.long} is given twice. "${value}" is used, and "${earlier}" is not.`);
      earlier = value;
    });
  }
}
