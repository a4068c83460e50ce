// Debian's Orthanc listens on every address, and a browser's driver obeys whoever reaches it. So
// these tests run where there is only loopback.
import { run } from './run.mjs';

if (process.platform !== 'linux') {
  console.error('The interoperability tests need Linux, for its network namespaces.');
  process.exit(1);
}
// The viewer cannot be fetched from inside.
run(process.execPath, ['scripts/runTypeScript.mjs', 'test/support/fetchViewer.ts']);
const namespace = process.getuid?.() === 0 ? ['--net'] : ['--net', '--map-root-user'];
const jest = [
  process.execPath,
  'node_modules/jest/bin/jest.js',
  ...process.argv.slice(2),
  '--selectProjects',
  'interop',
];
run('unshare', [
  ...namespace,
  'sh',
  '-c',
  'PATH="$PATH:/usr/sbin:/sbin" ip link set lo up && exec "$@"',
  'sh',
  ...jest,
]);
