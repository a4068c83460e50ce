// Writes the parts of the manual that come from the product: the settings page and the pictures.
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { makePictures } from './pictures';
import { settingsPage } from './settingsPage';

async function update() {
  writeFileSync(
    'docs/settings.md',
    await format(settingsPage(), {
      ...(await resolveConfig('docs/settings.md')),
      parser: 'markdown',
    })
  );
  await makePictures();
}

void update();
