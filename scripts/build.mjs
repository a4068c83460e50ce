import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import webpack from 'webpack';
import { asModule } from '../.webpack/asModule.mjs';
import configurations from '../.webpack/config.mjs';
import './buildKernel.mjs';
import { bundledLicenses } from './licenses.mjs';
import { ROOT, start } from './run.mjs';

rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
start(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json']);
const plugins = configurations.filter(({ name }) => name === 'extension' || name === 'mode');
const compiler = webpack([...configurations, ...plugins.map(asModule)]);
const stats = await promisify(compiler.run.bind(compiler))();
if (!stats || stats.hasErrors() || stats.hasWarnings()) {
  console.error(stats?.toString('errors-warnings'));
  process.exit(1);
}
for (const name of ['extension', 'mode'])
  cpSync(join(ROOT, name, 'dist'), join(ROOT, 'dist/seed-plan-plugin'), {
    recursive: true,
    filter: path => path !== join(ROOT, name, 'dist/module'),
  });
const licenses = bundledLicenses(stats.stats);
for (const folder of ['dist/seed-plan-plugin', 'extension/dist', 'mode/dist'])
  writeFileSync(join(ROOT, folder, 'licenses.txt'), licenses);
chmodSync(join(ROOT, 'dist/cli.js'), 0o755);
