import { join, resolve } from 'node:path';
import envPaths from 'env-paths';

function folderFor(kind: 'cache' | 'data'): string {
  const home = process.env.SEED_PLAN_HOME;
  return home ? resolve(home) : envPaths('seed-plan', { suffix: '' })[kind];
}

export function cacheFolder(): string {
  return folderFor('cache');
}

/** Not in the cache, because plans saved on the demo study are kept there. */
export function demoFolder(): string {
  return join(folderFor('data'), 'demo');
}
