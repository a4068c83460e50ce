import { spawn, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/**
 * npm is a batch file on Windows, which only a shell can start.
 * @param {string} program
 */
const needsShell = program => program === 'npm' && process.platform === 'win32';

/**
 * Runs a program in the project's folder, and exits as it does if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {Record<string, string>} [environment]
 */
export function run(program, args, environment = {}) {
  const { status, error } = spawnSync(program, args, {
    cwd: ROOT,
    stdio: 'inherit',
    shell: needsShell(program),
    env: { ...process.env, ...environment },
  });
  if (error) console.error(`${program} could not be started: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Starts a program beside this one, which then ends only after it, and fails if it fails.
 * @param {string} program
 * @param {string[]} args
 */
export function start(program, args) {
  spawn(program, args, { cwd: ROOT, stdio: 'inherit', shell: needsShell(program) }).on(
    'exit',
    status => {
      if (status !== 0) process.exitCode = status ?? 1;
    }
  );
}
