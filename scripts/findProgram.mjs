import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** What Debian lacks is installed here, from conda-forge. */
export const CONDA_TOOLS = join(homedir(), '.cache/seed-plan/tools');
export const WINDOWS_NODE = join(CONDA_TOOLS, 'windows-node/node.exe');

/** The headless shell comes first: it opens OHIF with a quarter less work than the whole browser. */
const BROWSER_NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'microsoft-edge',
  'msedge',
];
const USUAL_BROWSERS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/**
 * Every program of that name on PATH, where Debian keeps servers, or among our tools.
 * @param {string} name
 */
export function programsNamed(name) {
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    '/usr/bin',
    '/usr/sbin',
    join(CONDA_TOOLS, 'geckodriver/bin'),
  ];
  return folders
    .flatMap(folder => [join(folder, name), join(folder, `${name}.exe`)])
    .filter(existsSync);
}

/** @returns {string | undefined} */
export function findBrowser() {
  return (
    process.env.SEED_PLAN_BROWSER ??
    [...BROWSER_NAMES.flatMap(programsNamed), ...USUAL_BROWSERS, chromium.executablePath()].find(
      existsSync
    )
  );
}

/** A Python that has pydicom and NumPy. */
export function findPython() {
  return ['python3', 'python']
    .flatMap(programsNamed)
    .find(python => spawnSync(python, ['-c', 'import pydicom, numpy']).status === 0);
}
