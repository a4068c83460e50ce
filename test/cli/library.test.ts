import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { ellipsoid, gridAround, nifti, voxelTruth } from '../support/masks';
import { positionsIn } from '../support/postImplant';
import { QUICK } from '../support/structures';

const GRID = gridAround(
  [0, 0, 0],
  [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 2.5],
  ],
  [51, 41, 19]
);
const GLAND = ellipsoid([0, 0, 0], [21, 16, 19]);
const folder = scratch({ 'gland.nii.gz': gzipSync(nifti(GRID, GLAND)) });
const study = scratch();

/** What a function body returns, with the built library in scope as `api`. */
function withLibrary(body: string) {
  const program = `
    const api = require(${JSON.stringify(resolve('dist/index.js'))});
    const { readFileSync: read, readdirSync: list } = require('node:fs');
    const settings = ${JSON.stringify(QUICK)};
    const rtStruct = read('rtstruct.dcm');
    (async () => { ${body} })().then(value => console.log(JSON.stringify(value)));`;
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', program], {
    cwd: study,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

beforeAll(() => {
  const flags = ['--post-implant', '--volume', '20', '--pixel', '0.9', '--slice', '3'];
  expect(seedPlan('phantom', '--out', study, ...flags).status).toBe(0);
});

test('seeds are scored, with their DVHs and the dose at points', () => {
  const { planned, scored, curve, doseGy, faults } = withLibrary(`
    const planned = api.planImplant(rtStruct, { settings });
    const scored = api.evaluateSeeds({ rtStruct, seeds: planned.seeds }, { ...settings, source: 'i125-6711' });
    const [x, y, z] = planned.seeds[0].positionMm;
    const one = api.evaluateSeeds({ rtStruct, seeds: [{ positionMm: [x, y, z], strengthU: 1 }] }, settings);
    const faultOf = work => { try { work(); } catch (error) { return error instanceof api.InputError && error.message; } };
    structuredClone(api.evaluateImplant({ rtStruct, rtPlan: scored.files()['rtplan.dcm'] }));
    return {
      planned, scored, curve: scored.dvhs()[0], doseGy: one.doseAt([[x + 10, y, z]]),
      faults: [() => one.doseAt([[1, 2]]), () => api.evaluateSeeds({ rtStruct, seeds: [{ positionMm: [1, NaN, 3] }] })].map(faultOf),
    };`);
  expect(scored).toMatchObject({
    metrics: planned.metrics,
    verdict: planned.verdict,
    needleCount: planned.needleCount,
  });
  expect(curve.structure).toBe('Prostate');
  expect(curve.volumePercent[curve.doseGy.indexOf(144)]).toBeCloseTo(
    planned.metrics.target.v100Percent,
    3
  );
  // A 6711 seed of 1 U gives 18.736 Gy at 1 cm.
  expect(doseGy).toEqual([expect.closeTo(18.736, 1)]);
  expect(faults).toEqual(Array(2).fill(expect.stringMatching(/index 0 must be three numbers/)));
});

test('a replan keeps the error of a needle that is in, and can be replanned in turn', () => {
  const { before, after, again } = withLibrary(`
    const before = api.planImplant(rtStruct, { settings });
    const implanted = [{ needle: 1, leftMm: 4, posteriorMm: -2, deeperMm: 3 }];
    const after = api.replanImplant({ rtStruct, rtPlan: before.files()['rtplan.dcm'] }, { implanted });
    const csv = 'needle,left_mm,posterior_mm,deeper_mm\\n1,4,-2,3';
    return { before, after, again: api.replanImplant({ rtStruct, rtPlan: after.files()['rtplan.dcm'] }, { implanted: csv }) };`);
  const placeIn = plan => plan.seeds.find(seed => seed.needle === 1).positionMm;
  const expected = [4, -2, 3].map((mm, axis) => expect.closeTo(placeIn(before)[axis] + mm, 3));
  expect([placeIn(after), placeIn(again)]).toEqual([expected, expected]);
  expect(after.replan.reason).toMatch(/^(Carry on|Take the new plan)/);
});

test('seeds are found on a CT as the command finds them', () => {
  const found = withLibrary(`
    const ct = list('post-implant').filter(name => /^ct.*dcm$/.test(name)).map(name => read('post-implant/' + name));
    const prePlan = { rtStruct, rtPlan: read('rtplan.dcm') };
    return api.findSeeds({ ct, rtStruct: read('post-implant/rtstruct.dcm'), prePlan });`);
  const { seeds, metrics, verdict, postImplant } = seedPlanJson(
    'find-seeds',
    study,
    '--out',
    scratch()
  );
  expect(found).toMatchObject({ seeds, metrics, verdict, postImplant });
  expect(found.seedCount).toBe(positionsIn(join(study, 'post-implant/true-seeds.csv')).length);
});

test('a mask becomes a structure set of the same volume', () => {
  const volumeCc = withLibrary(`
    const mask = { name: 'Prostate', fileName: 'gland.nii.gz', bytes: read(${JSON.stringify(join(folder, 'gland.nii.gz'))}) };
    const made = api.readMasks([mask], 'P1');
    const seeds = [{ positionMm: [0, 0, 0] }];
    return api.evaluateSeeds({ rtStruct: made.rtStruct, seeds }, settings).metrics.target.volumeCc;`);
  expect(volumeCc).toBeCloseTo(voxelTruth(GRID, GLAND).volumeCc, 1);
});
