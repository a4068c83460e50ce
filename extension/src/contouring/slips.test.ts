import { range } from 'd3-array';
import { explainSlip } from './slips';

const arc = (radius: number, turns = 1) =>
  range(41).map(i => [Math.cos, Math.sin].map(f => radius * f((2 * Math.PI * turns * i) / 40)));
const ringOf = path => Float64Array.from(path.flat());
const gland = ringOf(arc(20));
const drawn = (path, before = [gland]) =>
  explainSlip({ path, startedOn: null, reachMm: 1 }, before, [ringOf(path)]);

test('a new outline must be nearly closed, also on an empty slice', () => {
  for (const turns of [0.85, 1, 1.2]) expect(drawn(arc(18, turns))).toBeNull();
  for (const turns of [0.1, 0.5, 0.7])
    for (const before of [[gland], []]) expect(drawn(arc(18, turns), before)).toMatch(/not closed/);
});

test('a small loop does not replace a gland, but may stand beside it or alone', () => {
  const path = arc(3);
  expect(drawn(path)).toMatch(/much smaller/);
  expect(drawn(path, [])).toBeNull();
  expect(explainSlip({ path, startedOn: null, reachMm: 1 }, [gland], [gland, ringOf(path)])).toBe(
    null
  );
});

test('a correction must come back to the outline', () => {
  const endingAt = (...rest) =>
    explainSlip(
      { path: [[20, 0], ...rest], startedOn: gland, reachMm: 1 },
      [gland],
      [ringOf(arc(19))]
    );
  expect(endingAt([0, 20.5])).toBeNull();
  expect(endingAt([10, 10], [0, 18], [0, 24])).toBeNull();
  expect(endingAt([0, 16])).toMatch(/did not come back/);
  expect(endingAt([5, 0])).toMatch(/did not come back/);
  expect(endingAt([35, 5])).toMatch(/did not come back/);
});
