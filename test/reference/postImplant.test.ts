import { range, sum } from 'd3-array';
import { createRandom } from '../../src/core/base/random';
import { ctPhantom } from '../../src/core/phantom/ct/ctPhantom';
import { studyFiles } from '../../src/core/phantom/study';
import { scratch, seedPlanJson } from '../support/cli';
import { gridOfSeeds } from '../support/ctStudies';
import { positionsOf, scoreOf } from '../support/postImplant';
import { data } from './data';

function bothReadings(folder: string, ...flags: string[]) {
  const theirs = seedPlanJson('evaluate', data(folder));
  const { source, strengthU, prescriptionGy } = theirs.settings;
  const given = ['--source', source, '--strength', strengthU, '--prescription', prescriptionGy];
  const ours = seedPlanJson(
    'find-seeds',
    data(folder),
    '--out',
    scratch(),
    ...given.map(String),
    ...flags
  );
  const [a, b] = [ours, theirs].map(result => result.metrics.target);
  const figures = {
    ...scoreOf(positionsOf(theirs), positionsOf(ours)),
    d90Percent: 100 * (a.d90Gy / b.d90Gy - 1),
    v100Points: a.v100Percent - b.v100Percent,
  };
  console.log(folder, figures);
  return { ...figures, ours, theirs };
}

test("a patient's seeds are found as VariSeed's user marked them, with the count or without", () => {
  const { paired, meanMm, d90Percent, v100Points, ours, theirs } = bothReadings('implant-variseed');
  expect(paired).toBeGreaterThanOrEqual(52);
  expect(meanMm).toBeLessThanOrEqual(1);
  expect(Math.abs(d90Percent)).toBeLessThanOrEqual(2);
  expect(Math.abs(v100Points)).toBeLessThanOrEqual(1);
  expect(ours.postImplant.otherSeeds.pairs).toHaveLength(paired);
  expect(theirs.goals.map(goal => goal.goal)).toEqual(['≥ 85', '≥ 129.6', '≤ 216', '≤ 1']);
  expect(bothReadings('implant-variseed', '--count', '54').ours.seeds).toEqual(ours.seeds);
});

test("a phantom's seeds are all found, and nothing else", () => {
  expect(bothReadings('ct-phantom')).toMatchObject({ paired: 95, false: 0 });
});

test('synthetic CTs from many scanners', () => {
  const random = createRandom(3);
  const between = (low: number, high: number) => +(low + (high - low) * random()).toFixed(2);
  const scores = [0.3, 0.5, 0.75, 1].flatMap(pixelMm =>
    range(1, 4).map(sliceMm => {
      const scanner = {
        pixelMm,
        sliceMm,
        sharpness: between(0.5, 1.1),
        noiseHu: between(8, 35),
        ceilingHu: random() < 0.5 ? 3071 : 30_000,
        seedBuild: ['silverRod', 'goldWire', 'leadPellet'][Math.floor(3 * random())],
      };
      const options = { volumeCc: between(20, 55), randomSeed: Math.round(between(100, 1000)) };
      const scan = ctPhantom(gridOfSeeds(options), { ...options, scanner });
      const folder = scratch(studyFiles(scan, 'ct'));
      const found = seedPlanJson('find-seeds', folder, '--out', scratch());
      return {
        ...scanner,
        ...scoreOf(positionsOf(scan), positionsOf(found)),
      };
    })
  );
  console.table(scores);
  for (const score of scores) {
    expect(score.paired / (score.paired + score.missed)).toBeGreaterThanOrEqual(0.98);
    expect(score.meanMm).toBeLessThanOrEqual(0.5);
  }
  expect(sum(scores, score => score.false)).toBeLessThan(0.01 * sum(scores, score => score.paired));
}, 900_000);
