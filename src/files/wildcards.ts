import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '@core/base';

const WILDCARD = /[*?]/;

/** As on Windows: only * and ? are special, and letter case does not matter. */
function toRegExp(pattern: string): RegExp {
  const escaped = pattern.replace(/[.+^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/\*+/g, '.*').replace(/\?/g, '.')}$`, 'isu');
}

function findMatches(path: string): string[] {
  if (existsSync(path)) return [path];
  if (!WILDCARD.test(path) || dirname(path) === path) return [];
  const pattern = toRegExp(basename(path));
  return findMatches(dirname(path))
    .filter(folder => statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    .flatMap(folder =>
      readdirSync(folder)
        .sort()
        .filter(
          name => pattern.test(name) && name.startsWith('.') === basename(path).startsWith('.')
        )
        .map(name => join(folder, name))
    );
}

/** No shell on Windows expands `*.dcm`, so the commands do. */
export function expandWildcards(paths: string[]): string[] {
  return paths.flatMap(path => {
    if (!WILDCARD.test(path)) return [path];
    const matches = findMatches(path);
    if (!matches.length) throw new InputError(`No file matches ${path}. Check the path.`);
    return matches;
  });
}
