import { readFileSync } from 'node:fs';
import { mean } from 'd3-array';
import { parseDicom } from '../../src/core/dicom';
import { evaluate, simulateDisplacement } from '../../src/core/evaluate';
import { countSeedsAboveBase, needleCountOf, seedsOf } from '../../src/core/implant';
import { readStructureSet } from '../../src/core/rt';
import { anatomyOf, resolveSettings } from '../../src/core/settings';
import { bestPlan } from '../../src/core/workflow';
import { plainPercent } from '../support/ruleCheck';
import { seedAt } from '../support/structures';
import { data } from './data';

const settings = resolveSettings({
  preset: 'strands',
  strengthU: 0.424,
  structures: { ptv: 'PTV' },
  template: { middleXMm: 0, firstRowYMm: 0, basePlaneZMm: 0 },
});

function figuresOf(plan, anatomy) {
  const { ptv, urethra } = evaluate(plan, anatomy).metrics;
  const seeds = seedsOf(plan).map(seed => seed.positionMm);
  return {
    v100: ptv.v100Percent,
    v150: ptv.v150Percent,
    v200: ptv.v200Percent,
    displaced: simulateDisplacement(plan, anatomy).v100Percent.mean,
    urethraD10: urethra.d10Gy,
    seeds: seeds.length,
    needles: needleCountOf(plan),
    plain: plainPercent(seeds),
    aboveBase: countSeedsAboveBase(plan, anatomy),
  };
}

const meansOf = all =>
  Object.fromEntries(Object.keys(all[0]).map(key => [key, mean(all, one => one[key])]));

const cases = ['case-1', 'case-3', 'case-5'].map(name => {
  const anatomy = anatomyOf(
    readStructureSet(parseDicom(readFileSync(data('experts', name, `${name}.dcm`)))),
    settings
  );
  const theirs = JSON.parse(
    readFileSync(data('experts', name, 'experts.json'), 'utf8')
  ).plansMm.map(positions => {
    const holes = [...new Set(positions.map(([x, y]) => `${x},${y}`))];
    const seeds = positions.map(([x, y, z]) => ({
      ...seedAt([x, y, z], 0.424),
      needle: holes.indexOf(`${x},${y}`),
    }));
    return figuresOf({ kind: 'found', settings, seeds, structures: null }, anatomy);
  });
  return {
    name,
    experts: meansOf(theirs),
    ours: figuresOf(bestPlan(anatomy, settings).plan, anatomy),
  };
});
const [experts, ours] = ['experts', 'ours'].map(side => meansOf(cases.map(one => one[side])));

// docs/validation.md publishes this table.
afterAll(() => {
  const line = figures =>
    Object.values(figures)
      .map(value => value.toFixed(1))
      .join('\t');
  const rows = [...cases, { name: 'mean', experts, ours }].flatMap(one => [
    `${one.name} experts\t${line(one.experts)}`,
    `${one.name} strands\t${line(one.ours)}`,
  ]);
  process.stdout.write(`${[`\t\t${Object.keys(ours).join('\t')}`, ...rows].join('\n')}\n`);
});

test.each([
  ['v100', 99],
  ['displaced', 98.5],
  ['plain', 90],
])('the mean %s of strands is at least %d', (key, limit) => {
  expect(ours[key]).toBeGreaterThanOrEqual(limit);
});

test.each([
  ['v150', 54],
  ['v200', 15.6],
  ['urethraD10', 192],
  ['seeds', 114],
  ['needles', 23.5],
])('the mean %s of strands is at most %d', (key, limit) => {
  expect(ours[key]).toBeLessThanOrEqual(limit);
});

test.each(['aboveBase', 'needles'])("the mean %s of strands is at most the experts'", key => {
  expect(ours[key]).toBeLessThanOrEqual(experts[key]);
});

test("each case has more coverage and a smaller V150 than its experts' mean", () => {
  expect(
    cases.map(one => [one.ours.v100 > one.experts.v100, one.ours.v150 < one.experts.v150])
  ).toEqual(cases.map(() => [true, true]));
});
