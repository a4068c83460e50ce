import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { max, median, min, range } from 'd3-array';
import { encodeDicom } from '../../src/core/dicom/encode';
import { createPhantom } from '../../src/core/phantom/phantom';
import { CLI, scratch, serve } from '../support/cli';
import { rawDicom } from '../support/rawDicom';
import { phantomStructures, steps } from '../support/structures';
import { launchBrowser, Viewer } from '../support/viewer';
import { baselineSeconds } from './baseline';
import { benchCompressedCt } from './compressedCt';
import { benchFindSeeds } from './findSeeds';
import { benchOptimizeClick } from './optimizeClick';
import { benchPdf } from './pdf';
import { implantFirstHalf, timeReplanClick } from './replanClick';
import { benchTransfer } from './transfer';
import { benchAllSlices, benchFirstOverlay, timeEdit } from './views';

const RUNS = 3;
const VOLUME_CC = 35;
process.env.SEED_PLAN_SCRATCH = mkdtempSync(join(tmpdir(), 'seed-plan-bench-'));

/** The same outlines, with ten points on each edge. */
function densified() {
  const structures = phantomStructures(VOLUME_CC);
  for (const contour of structures.ROIContourSequence.flatMap(roi => roi.ContourSequence)) {
    const ring = [...contour.ContourData, ...contour.ContourData.slice(0, 3)];
    contour.ContourData = steps(0, ring.length - 6, 3).flatMap(i =>
      range(10).flatMap(k =>
        range(3).map(axis => ring[i + axis] + (k / 10) * (ring[i + axis + 3] - ring[i + axis]))
      )
    );
    contour.NumberOfContourPoints *= 10;
  }
  return rawDicom(structures);
}

const folder = scratch({
  gland: encodeDicom(phantomStructures(VOLUME_CC)),
  dense: densified(),
  'points.json': JSON.stringify({ search: { dosePoints: 30_000 } }),
  'memory.cjs':
    "process.on('exit', () => console.error(`peak ${process.resourceUsage().maxRSS}`));",
});

/** One whole command in a new process, so that nothing is warm. */
function runOnce(command: string, file: string, flags: string[]) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['-r', './memory.cjs', CLI, command, file, '--out', 'out', '--json', ...flags],
    { cwd: folder, encoding: 'utf8' }
  );
  if (status !== 0) throw new Error(stderr);
  return {
    command: (performance.now() - started) / 1000,
    seedCount: JSON.parse(stdout).seedCount,
    optimize: JSON.parse(stdout).optimizeSeconds,
    megabytes: Number(/peak (\d+)/.exec(stderr)[1]) / 1024,
  };
}

/** The cohort's gland that is nearest to its mean volume. */
const REAL_GLAND = resolve(
  process.env.SEED_PLAN_SHARED ?? '../shared',
  'data/cohort/s-medium-02.dcm'
);
const GLANDS = { phantom: 'gland', ...(existsSync(REAL_GLAND) && { 'real gland': REAL_GLAND }) };
if (!existsSync(REAL_GLAND)) console.log(`No real gland is timed: ${REAL_GLAND} is missing.`);

function replanOnce(file: string) {
  const args = ['scripts/runTypeScript.mjs', 'test/bench/replan.ts', resolve(folder, file)];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return Number(stdout);
}

function simulateImplants() {
  if (!existsSync(REAL_GLAND))
    return console.log('No implants are simulated: the cohort is missing.');
  const args = ['scripts/runTypeScript.mjs', 'test/bench/simulateImplants.ts'];
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0)
    throw new Error('The simulation of implants failed.');
}

const CASES = {
  ...Object.fromEntries(
    Object.entries(GLANDS).flatMap(([name, file]) =>
      ['default', 'strands'].map(preset => [`${preset}, ${name}`, [file, ['--preset', preset]]])
    )
  ),
  ...Object.fromEntries(
    ['robust', 'paper', 'paper-fitted', 'paper-tuned', 'annealing'].map(preset => [
      preset,
      ['gland', ['--preset', preset]],
    ])
  ),
  'default, 10 × contour points': ['dense', []],
  'default, 10 × dose points': ['gland', ['--settings', 'points.json']],
};

function benchCommand() {
  // The baseline is timed between the plans, so that both meet the same load on the machine.
  const rounds = range(RUNS).map(() => ({
    baseline: baselineSeconds(),
    runs: Object.values(CASES).map(([file, flags]) => runOnce('plan', file, flags)),
    replans: Object.values(GLANDS).map(replanOnce),
  }));
  const baseline = min(rounds, round => round.baseline);
  const best = (i: number, key: string) => min(rounds, round => round.runs[i][key]);
  const row = (i: number) => ({
    'optimize (s)': +best(i, 'optimize').toFixed(2),
    '× faster': Math.round(baseline / best(i, 'optimize')),
    'command (s)': +best(i, 'command').toFixed(2),
    'command × faster': Math.round(baseline / best(i, 'command')),
    'peak MB': Math.round(max(rounds, round => round.runs[i].megabytes)),
    'time / default': +(best(i, 'optimize') / best(0, 'optimize')).toFixed(1),
    'memory / default': +(best(i, 'megabytes') / best(0, 'megabytes')).toFixed(1),
  });
  console.log(
    `${cpus()[0].model}, Node ${process.version}. A ${VOLUME_CC} cc phantom; best of ${RUNS}. Baseline: ${baseline.toFixed(0)} s.`
  );
  console.table(Object.fromEntries(Object.keys(CASES).map((name, i) => [name, row(i)])));
  Object.keys(GLANDS).forEach((name, i) => {
    const seconds = min(rounds, round => round.replans[i]);
    console.log(
      `A replan's search with half the needles in, ${name}: ${seconds.toFixed(3)} s, ${Math.round(baseline / seconds)} × faster.`
    );
  });
  console.log('Aims: default 200 ×, strands 120 ×, a replan 500 ×, paper 80 ×, under 300 MB.');
  benchPdf(RUNS, runOnce, join(folder, 'out'));
  benchFindSeeds(baseline, RUNS, runOnce);
  benchTransfer(RUNS, runOnce);
  return baseline;
}

async function benchViewer(baseline: number) {
  const study = scratch(createPhantom({ volumeCc: VOLUME_CC }));
  const [server, browser] = await Promise.all([serve([study]), launchBrowser()]);
  try {
    await benchOptimizeClick(browser, server.studyUrls[0], baseline, RUNS);
    const viewer = await Viewer.blank(browser);
    await viewer.page.goto(server.studyUrls[0]);
    await viewer.ready();
    await viewer.optimize();
    await viewer.table('Displacement');
    const editMs = [];
    for (let edit = 0; edit < 20; edit++) editMs.push(await timeEdit(viewer, edit));
    console.log(
      `An edit to new isodose lines, DVH and indices: median ${median(editMs).toFixed(0)} ms, slowest of ${editMs.length} ${max(editMs).toFixed(0)} ms. Aim: 100 ms.`
    );
    await benchAllSlices(viewer);
    await implantFirstHalf(viewer);
    const replanMs = [];
    for (let run = 0; run < RUNS; run++) replanMs.push(await timeReplanClick(viewer));
    console.log(
      `In the viewer, Replan to both outcomes: ${(min(replanMs) / 1000).toFixed(2)} s, ${Math.round((1000 * baseline) / min(replanMs))} × faster. Aim: no slower than Optimize.`
    );
    await viewer.page.close();
    await benchFirstOverlay(browser, study);
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
}

void benchViewer(benchCommand())
  .then(simulateImplants)
  .then(() => benchCompressedCt(RUNS, runOnce))
  .finally(() => rmSync(process.env.SEED_PLAN_SCRATCH, { recursive: true }));
