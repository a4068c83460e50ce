// OHIF publishes no sources on npm, so this stands in for a checkout. It bundles the plugins with
// OHIF's bundler and way of finding them, and splices the result into the prebuilt viewer.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import spawn from 'cross-spawn';
import { scratch } from '../support/cli';

const PEERS = ['react', '@cornerstonejs/core', '@cornerstonejs/tools'];
const IDS = ['@seed-plan/extension', '@seed-plan/mode'];

export function run(cwd: string, program: string, ...args: string[]) {
  const { status, stdout, stderr } = spawn.sync(program, args, { cwd, encoding: 'utf8' });
  if (status !== 0)
    throw new Error(`${program} ${args.join(' ')} exited with ${status}:\n${stdout}\n${stderr}`);
  return stdout;
}

/** The checkout's own React and Cornerstone are those that run in the viewer. */
export function emptyCheckout() {
  const peers = PEERS.flatMap(name => [
    [`peers/${name}/index.js`, `module.exports = window.hostPeers['${name}'];`],
    [
      `peers/${name}/package.json`,
      JSON.stringify({ name, version: name === 'react' ? '18.3.1' : '5.6.8' }),
    ],
  ]);
  const checkout = scratch({
    ...Object.fromEntries(peers),
    'package.json': JSON.stringify({
      dependencies: Object.fromEntries(PEERS.map(name => [name, `file:peers/${name}`])),
    }),
    'pluginImports.js': `window.compiledIn = { ${IDS.map(id => `'${id}': () => import('${id}')`)} };`,
  });
  run(checkout, 'npm', 'install', '--offline', '--no-audit');
  return checkout;
}

/** Builds the checkout, whose pluginConfig.json has these entries, into a copy of the prebuilt viewer. */
export function buildInto(viewerFolder: string, checkout: string, entries = []) {
  const alias = Object.fromEntries(entries.map(entry => [entry.packageName, entry.directory]));
  run(
    checkout,
    process.execPath,
    resolve('test/package/bundleStandIn.mjs'),
    viewerFolder,
    JSON.stringify(alias)
  );

  const app = join(
    viewerFolder,
    readdirSync(viewerFolder).find(name => /^app\.bundle\..*\.js$/.test(name))
  );
  const source = readFileSync(app, 'utf8');
  const [, reactId] =
    /node_modules\/react\/index\.js\nvar react = __webpack_require__\((\d+)\)/.exec(source);
  const start = 'async function loadModule(module) {\n';
  expect(source).toContain(start);
  writeFileSync(
    app,
    source.replace(
      start,
      `pluginImports_extensions.push('${IDS[0]}');
      pluginImports_modes.push('${IDS[1]}');
      ${start}
      if (${JSON.stringify(IDS)}.includes(module)) {
        const { cornerstone, cornerstoneTools } = (await loadModule('@ohif/extension-cornerstone'))
          .getUtilityModule({}).find(entry => entry.name === 'common').exports.getCornerstoneLibraries();
        window.hostPeers = {
          react: __webpack_require__(${reactId}),
          '@cornerstonejs/core': cornerstone,
          '@cornerstonejs/tools': cornerstoneTools,
        };
        await import(location.origin + '/stand-in/main.js');
        return (await window.compiledIn[module]()).default;
      }`
    )
  );
}
