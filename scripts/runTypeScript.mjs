// Runs one TypeScript program, such as the benchmark.
import { basename, join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT, run } from './run.mjs';

const [entry, ...args] = process.argv.slice(2);
const outfile = join(ROOT, 'node_modules/.cache/seed-plan', `${basename(entry)}.cjs`);
buildSync({
  absWorkingDir: ROOT,
  entryPoints: [entry],
  outfile,
  bundle: true,
  platform: 'node',
  external: ['playwright-core', 'prettier'],
  logLevel: 'error',
});
run(process.execPath, [outfile, ...args]);
