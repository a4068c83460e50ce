// Writes the built extension and mode to a folder, as two packages and their tarballs.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import spawn from 'cross-spawn';
import { ROOT } from './run.mjs';

/** @param {string} message @returns {never} */
function refuse(message) {
  console.error(`Error: ${message}`);
  process.exit(2);
}

/** @param {string} folder */
const manifestIn = folder => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

if (process.argv.length !== 3) refuse('Name one folder: npm run packages -- FOLDER');
// npm runs a script in the project's folder, and says where the user was.
const destination = resolve(process.env.INIT_CWD ?? '.', process.argv[2]);
if (join(destination, '/').startsWith(ROOT))
  refuse(
    "OHIF would take a second React and Cornerstone from this clone's node_modules. Name a folder outside the clone."
  );

const packages = ['extension', 'mode'].map(kind => {
  const [source, directory] = [join(ROOT, kind), join(destination, `seed-plan-${kind}`)];
  const { name, files } = manifestIn(source);
  const isOurs = existsSync(join(directory, 'package.json')) && manifestIn(directory).name === name;
  if (existsSync(directory) && !isOurs)
    refuse(`${directory} is not a package of Seed Plan, and would be overwritten.`);
  return { kind, name, source, directory, entries: ['package.json', ...files] };
});

for (const { source, directory, entries } of packages) {
  mkdirSync(directory, { recursive: true });
  for (const entry of entries) {
    rmSync(join(directory, entry), { recursive: true, force: true });
    cpSync(join(source, entry), join(directory, entry), { recursive: true });
  }
  const packed = spawn.sync('npm', ['pack', '--loglevel=error', '--pack-destination', '..'], {
    cwd: directory,
    encoding: 'utf8',
  });
  if (packed.status !== 0) refuse(`npm pack failed: ${packed.error?.message ?? packed.stderr}`);
  console.error(`Wrote ${directory} and ${packed.stdout.trim()}`);
}

console.error("Add these entries to the lists in OHIF's platform/app/pluginConfig.json:");
const lists = packages.map(({ kind, name, directory }) => [
  `${kind}s`,
  [{ packageName: name, directory }],
]);
console.log(JSON.stringify(Object.fromEntries(lists), null, 2));
