// Installs the outside tools that the named tests need, where they are missing.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  CONDA_TOOLS,
  findBrowser,
  findPython,
  programsNamed,
  WINDOWS_NODE,
} from './findProgram.mjs';
import { run } from './run.mjs';

/** @param {string[]} names */
const has = (...names) => names.every(name => programsNamed(name).length > 0);

/**
 * `packages` are Debian's. `conda` has, for each folder in CONDA_TOOLS, what micromamba puts there.
 * @type {Record<string, { isThere(): boolean, packages: string[], conda?: Record<string, string[]> }>}
 */
const TOOLS = {
  browser: {
    isThere: () => Boolean(findBrowser()),
    packages: ['chromium-headless-shell', 'fonts-liberation'],
  },
  pydicom: { isThere: () => Boolean(findPython()), packages: ['python3-pydicom', 'python3-numpy'] },
  validators: {
    isThere: () => has('dciodvfy', 'drtdump', 'dcmcrle', 'pdftotext'),
    packages: ['dicom3tools', 'dcmtk', 'poppler-utils'],
  },
  orthanc: {
    isThere: () =>
      has('Orthanc', 'ip', 'unshare', 'openssl') &&
      existsSync('/usr/share/orthanc/plugins/libOrthancDicomWeb.so'),
    packages: ['orthanc', 'orthanc-dicomweb', 'iproute2', 'util-linux', 'openssl'],
  },
  'other-browsers': {
    isThere: () => has('firefox-esr', 'geckodriver', 'WebKitWebDriver', 'xvfb-run', 'xauth'),
    packages: [
      'firefox-esr',
      'webkit2gtk-driver',
      'xvfb',
      'xauth',
      'libgl1-mesa-dri',
      'libegl1',
      'libgles2',
    ],
    conda: { geckodriver: ['geckodriver'] },
  },
  windows: {
    isThere: () => has('wine', 'wineserver') && existsSync(WINDOWS_NODE),
    packages: ['wine', 'wine64'],
    conda: { 'windows-node': ['--platform', 'win-64', '--no-deps', 'nodejs=22'] },
  },
};

/** Debian starts a server as it installs it, and Orthanc would listen on every address. */
const SERVICE_POLICY = '/usr/sbin/policy-rc.d';

/** @param {string[]} packages */
function installWithApt(packages) {
  if (!existsSync(SERVICE_POLICY)) {
    writeFileSync(SERVICE_POLICY, '#!/bin/sh\nexit 101\n', { mode: 0o755 });
    process.on('exit', () => rmSync(SERVICE_POLICY));
  }
  spawnSync('apt-get', ['update', '-qq'], { stdio: 'inherit' });
  run(
    'apt-get',
    ['install', '-y', '-qq', '--no-install-recommends', '-o', 'Dpkg::Use-Pty=0', ...packages],
    { DEBIAN_FRONTEND: 'noninteractive' }
  );
}

const missing = () => process.argv.slice(2).filter(name => !TOOLS[name].isThere());
const packagesOfMissing = () => missing().flatMap(name => TOOLS[name].packages);

const condaOfMissing = () =>
  missing()
    .flatMap(name => Object.entries(TOOLS[name].conda ?? {}))
    .map(([folder, what]) => [
      'create',
      '-qy',
      '-c',
      'conda-forge',
      '-p',
      join(CONDA_TOOLS, folder),
      ...what,
    ]);

if (has('micromamba')) for (const args of condaOfMissing()) run('micromamba', args);
if (missing().length && has('apt-get') && process.getuid?.() === 0)
  installWithApt(packagesOfMissing());
if (missing().includes('browser'))
  run(process.execPath, ['node_modules/playwright-core/cli.js', 'install', 'chromium']);
if (missing().length) {
  console.error(
    `These tests need ${missing().join(', ')}. On Debian: sudo apt-get install ${packagesOfMissing().join(' ')}`
  );
  for (const args of condaOfMissing()) console.error(`Then: micromamba ${args.join(' ')}`);
  process.exit(1);
}
