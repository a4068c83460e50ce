import { spawnSync } from 'node:child_process';
import { findPython } from '../../scripts/findProgram.mjs';

let interpreter: string | undefined;

/** Runs one of the scripts in test/python, and gives the JSON that it prints. */
export function python(script: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(
    (interpreter ??= findPython()),
    ['-B', `test/python/${script}.py`, ...args],
    { encoding: 'utf8' }
  );
  if (status !== 0) throw new Error(`${script}.py failed: ${stderr}`);
  return JSON.parse(stdout);
}
