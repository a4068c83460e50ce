// Writes the parts of the manual that come from the product: the settings page and the screenshot.
import { rmSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { createPhantom } from '../../src/core/phantom/phantom';
import { scratch, serve } from '../support/cli';
import { launchBrowser, Viewer } from '../support/viewer';
import { settingsPage } from './settingsPage';

async function update() {
  writeFileSync(
    'docs/settings.md',
    await format(settingsPage(), {
      ...(await resolveConfig('docs/settings.md')),
      parser: 'markdown',
    })
  );
  const folder = scratch(createPhantom());
  const [server, browser] = await Promise.all([serve([folder]), launchBrowser()]);
  try {
    const viewer = await Viewer.blank(browser);
    await viewer.page.goto(server.studyUrls[0]);
    await viewer.ready();
    await viewer.optimize();
    await viewer.table('Displacement');
    await viewer.page.mouse.move(0, 0);
    await viewer.page.screenshot({ path: 'docs/screenshot.png' });
  } finally {
    await Promise.all([browser.close(), server.stop()]);
    rmSync(folder, { recursive: true });
  }
}

void update();
