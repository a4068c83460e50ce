import { readFileSync } from 'node:fs';
import { applyChanges, resolveSettings } from './resolve';

const FORMAT_2 = JSON.parse(readFileSync('test/fixtures/format-2/plan.json', 'utf8')).settings;

/** Today's preset as format 2 stored it: with only the settings of that day, and its mutation rate. */
function storedByFormat2(preset) {
  const today = resolveSettings({ preset });
  const known = group =>
    Object.fromEntries(Object.keys(FORMAT_2[group]).map(key => [key, today[group][key]]));
  return {
    ...today,
    search: { ...known('search'), mutationProbability: 0.1 },
    paper: known('paper'),
  };
}

test('a stored set keeps the optimizer that it had', () => {
  expect(resolveSettings(storedByFormat2('paper'))).toMatchObject({
    search: { mutation: 'add-or-remove', mutationProbability: 0.1 },
    paper: { seedCapMm: null, doseFactor: 1 },
  });
  expect(resolveSettings(storedByFormat2('strands')).search.aboveBaseCost).toBe(0);
});

test('it keeps it through a change of strength or boost', () => {
  for (const changes of [{ strengthU: 0.6 }, { structures: { boost: 'DIL' } }])
    expect(applyChanges(storedByFormat2('paper'), changes).paper.seedCapMm).toBeNull();
});

test("a typed file takes today's preset", () => {
  expect(resolveSettings({ preset: 'paper', paper: { needleWeight: 60 } })).toMatchObject({
    search: { mutation: 'flip-site', mutationProbability: 0.03 },
    paper: { seedCapMm: 5 },
  });
});

test.each([
  ['paper', 'paper-fitted'],
  ['default', 'strands'],
  ['strands', 'default'],
])('a stored set of %s takes nothing with it to %s', (from, preset) => {
  expect(applyChanges(storedByFormat2(from), { preset })).toEqual(resolveSettings({ preset }));
});

test.each(['paper-tuned', 'annealing'])('%s has neither reading', preset => {
  expect(resolveSettings({ preset })).toEqual(resolveSettings(storedByFormat2(preset)));
});
