import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WINDOWS_NODE } from '../../scripts/findProgram.mjs';
import { CLI, scratch, seedPlanJson } from '../support/cli';

const home = scratch();
const env = {
  PATH: process.env.PATH,
  HOME: scratch(),
  LANG: 'C.UTF-8',
  WINEDEBUG: '-all',
  // Or Wine would offer to fetch .NET and a browser.
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
};
afterAll(() => spawnSync('wineserver', ['-k'], { env }));

/** The output goes to files, since Node under Wine cannot write to a Unix pipe. */
function onWindows(...args: string[]) {
  const paths = ['stdout', 'stderr'].map(name => join(env.HOME, name));
  const files = paths.map(path => openSync(path, 'w'));
  const { status } = spawnSync('wine', [WINDOWS_NODE, ...args], {
    cwd: home,
    env,
    stdio: ['ignore', ...files],
  });
  files.forEach(file => closeSync(file));
  const [stdout, stderr] = paths.map(path => readFileSync(path, 'utf8'));
  if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}: ${stderr}`);
  return stdout;
}

test("Windows' Node, under Wine, expands wildcards, replaces a plan and gives the same seeds", () => {
  spawnSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });
  expect(onWindows('-p', 'process.platform').trim()).toBe('win32');
  onWindows(CLI, 'phantom', '--out', 'Fälle 1\\study', '--volume', '20');
  const expected = seedPlanJson('plan', join(home, 'Fälle 1/study'), '--out', join(home, 'out'));

  const planned = JSON.parse(onWindows(CLI, 'plan', 'Fälle 1\\*\\*.DCM', '--out', 'out', '--json'));
  expect(planned.seeds).toEqual(expected.seeds);
  expect(JSON.parse(readFileSync(join(home, 'out/plan.json'), 'utf8'))).toEqual(planned);
  expect(readdirSync(join(home, 'out')).filter(name => name.startsWith('.'))).toEqual([]);
  const evaluated = JSON.parse(onWindows(CLI, 'evaluate', 'Fälle 1', 'out\\rt*.dcm', '--json'));
  expect(evaluated.metrics.target.d90Gy).toBeCloseTo(expected.metrics.target.d90Gy, 6);

  onWindows(CLI, 'cohort', 'Fälle 1', '--presets', 'default', '--out', 'cohort');
  expect(readdirSync(join(home, 'cohort/default/study'))).toContain('rtplan.dcm');
  expect(() => onWindows(CLI, 'phantom', '--out', 'OUT', '--volume', '25')).toThrow(
    /another patient's files/
  );
});
