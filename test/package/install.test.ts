import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratch, serve } from '../support/cli';
import { codeUnder } from '../support/docs';
import { viewerSuite } from '../support/suite';
import { run } from './standIn';

const suite = viewerSuite();

/** The working tree as a repository of its own, so that changes not yet committed are tested too. */
function repository() {
  const folder = scratch();
  for (const file of run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
    .split('\0')
    .filter(existsSync))
    cpSync(file, join(folder, file));
  run(folder, 'git', 'init', '-q');
  run(folder, 'git', 'add', '-A');
  run(
    folder,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-qm',
    'Snapshot'
  );
  return folder;
}

/** Packing builds afresh, so it is done in a copy: other tests are using the build here. */
function tarball() {
  const destination = scratch();
  run(repository(), 'npm', 'pack', '--pack-destination', destination);
  return join(destination, readdirSync(destination)[0]);
}

test.each([
  ['a tarball', tarball],
  ['a git URL', () => `git+${pathToFileURL(repository())}`],
])(
  'installed from %s into an empty folder, the commands, the viewer and the typed library work',
  async (_name, packageSpec) => {
    const folder = scratch({ 'package.json': '{}' });
    run(folder, 'npm', 'install', packageSpec());
    run(folder, 'npx', '--no', 'seed-plan', 'phantom', '--out', 'study', '--volume', '25');
    expect(
      JSON.parse(
        run(folder, 'npx', '--no', 'seed-plan', 'plan', 'study', '--out', 'plan', '--json')
      ).metrics.target.v100Percent
    ).toBeGreaterThan(99);

    const example = codeUnder('docs/library.md', 'Your own objective or optimizer');
    writeFileSync(
      join(folder, 'example.mts'),
      `${example}\n// @ts-expect-error A misspelt setting must not compile.\nexport const wrong = () => planImplant(new Uint8Array(), { settings: { strength: 1 } });\n`
    );
    run(
      folder,
      process.execPath,
      resolve('node_modules/typescript/bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'example.mts'
    );
    expect(run(folder, process.execPath, 'example.mjs')).toMatch(/seeds/);
    expect(
      run(folder, process.execPath, '-p', 'typeof require("seed-plan").planImplant').trim()
    ).toBe('function');

    const installed = join(folder, 'node_modules/seed-plan');
    expect(readFileSync(join(installed, 'dist/seed-plan-plugin/licenses.txt'), 'utf8')).toContain(
      'dcmjs'
    );
    const env = { SEED_PLAN_HOME: scratch() };
    await (await serve([join(folder, 'study')], env, join(installed, 'dist/cli.js'))).stop();
    // With no PATH there is no npm, so the second start can fetch nothing.
    const server = await serve(
      [join(folder, 'study')],
      { ...env, PATH: '' },
      join(installed, 'dist/cli.js')
    );
    try {
      const viewer = await suite.blank();
      await viewer.page.goto(server.studyUrls[0]);
      await viewer.ready();
      await viewer.optimize();
      await viewer.save();
    } finally {
      await server.stop();
    }
  },
  600_000
);
