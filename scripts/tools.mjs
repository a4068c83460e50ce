// Installs the outside tools that the named tests need, where they are missing.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { findBrowser, findPython, programsNamed } from './findProgram.mjs';
import { run } from './run.mjs';

/** @param {string[]} names */
const has = (...names) => names.every(name => programsNamed(name).length > 0);

/** @type {Record<string, { isThere(): boolean, packages: string[] }>} */
const TOOLS = {
  browser: {
    isThere: () => Boolean(findBrowser()),
    packages: ['chromium-headless-shell', 'fonts-liberation'],
  },
  pydicom: { isThere: () => Boolean(findPython()), packages: ['python3-pydicom', 'python3-numpy'] },
  validators: {
    isThere: () => has('dciodvfy', 'drtdump', 'dcmcrle'),
    packages: ['dicom3tools', 'dcmtk'],
  },
  orthanc: {
    isThere: () =>
      has('Orthanc', 'ip', 'unshare', 'openssl') &&
      existsSync('/usr/share/orthanc/plugins/libOrthancDicomWeb.so'),
    packages: ['orthanc', 'orthanc-dicomweb', 'iproute2', 'util-linux', 'openssl'],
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

if (missing().length && has('apt-get') && process.getuid?.() === 0)
  installWithApt(packagesOfMissing());
if (missing().includes('browser'))
  run(process.execPath, ['node_modules/playwright-core/cli.js', 'install', 'chromium']);
if (missing().length) {
  console.error(
    `These tests need ${missing().join(', ')}. On Debian: sudo apt-get install ${packagesOfMissing().join(' ')}`
  );
  process.exit(1);
}
