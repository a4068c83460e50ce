import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const CLI = resolve('dist/cli.js');

/** A new folder, holding the given files. */
export function scratch(files: Record<string, Uint8Array | string> = {}) {
  const folder = mkdtempSync(join(process.env.SEED_PLAN_SCRATCH ?? tmpdir(), 'seed-plan-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function seedPlan(...args: string[]) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });
}

/** What a command prints with --json. Throws if it fails. */
export function seedPlanJson(...args: string[]) {
  const { status, stdout, stderr } = seedPlan(...args, '--json');
  if (status !== 0) throw new Error(`seed-plan exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

export type Server = Awaited<ReturnType<typeof serve>>;

/** Starts `seed-plan serve` on a free port. */
export async function serve(args: string[], env: Record<string, string> = {}, cli = CLI) {
  const child = spawn(process.execPath, [cli, 'serve', '--port', '0', ...args], {
    env: { ...process.env, ...env },
  });
  const exited = once(child, 'close');
  let output = '';
  await new Promise<void>((ready, fail) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', chunk => (output += chunk).includes('Ctrl+C') && ready());
    void exited.then(() => fail(new Error(`The server did not start: ${output}`)));
  });
  return {
    origin: /All studies: (\S+)\//.exec(output)[1],
    studyUrls: output.match(/http\S+StudyInstanceUIDs=\S+/g) ?? [],
    output: () => output,
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}
