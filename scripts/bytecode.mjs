import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './run.mjs';

/** Plans a phantom, and has src/cli/launch.ts keep the bytecode of all that ran. */
export function keepBytecode() {
  const cwd = mkdtempSync(join(tmpdir(), 'seed-plan-build-'));
  /** @param {string[]} args @param {NodeJS.ProcessEnv} env */
  const seedPlan = (args, env) =>
    execFileSync(process.execPath, [join(ROOT, 'dist/cli.js'), ...args], {
      cwd,
      env,
      stdio: 'pipe',
    });
  try {
    seedPlan(['phantom', '--out', 'study'], process.env);
    seedPlan(['plan', 'study', '--out', 'plan'], { ...process.env, SEED_PLAN_KEEP_BYTECODE: '1' });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
