import {
  circle,
  freePlan,
  roi,
  seedAt,
  steps,
  structureSet,
} from '../../../test/support/structures';
import { buildAnatomy } from '../anatomy';
import {
  addSeed,
  afterImplant,
  deleteSeed,
  moveSeed,
  markReviewed,
  withDetection,
} from '../implant/foundSeeds';
import { withChanges } from '../implant/plan';
import { parseStoredPlan, toStoredPlan } from '../implant/storedPlan';
import { planWarnings } from './advice';
import { evaluate } from './evaluator';
import { postImplantOf } from './postImplant';
import { computeSectors } from './sectors';
import { datesOf, detectionWarnings } from './detectionChecks';
import { reachVerdict } from './verdict';

/** 20 mm in radius and 30 mm long, off the origin. */
const cylinder = steps(-14, 14, 2).map(z => circle(20, z, [7, -30]));
const anatomy = buildAnatomy(structureSet(roi('Prostate', cylinder)));
const loose = (...places: number[][]) => freePlan(places.map(place => seedAt(place, 0.5)));
const fieldOf = dose => points =>
  Float64Array.from({ length: points.length / 3 }, (_, i) =>
    dose(...points.slice(3 * i, 3 * i + 3))
  );

test('a cylinder has twelve equal sectors, named as the patient lies', () => {
  // Left is +x, the front is -y and the base is +z.
  const coldest = dose =>
    computeSectors(anatomy.target, fieldOf(dose), 100)
      .filter(sector => sector.v100Percent < 99.9)
      .map(({ level, side }) => `${level} ${side}`);
  expect(coldest((x, _, z) => (x > 7 + 15 && z > 6 ? 0 : 200))).toEqual(['base left']);
  expect(coldest((_, y, z) => (y < -30 - 15 && z < -6 ? 0 : 200))).toEqual(['apex front']);
  const sectors = computeSectors(
    anatomy.target,
    fieldOf((x, y) => 200 - 10 * Math.hypot(x - 7, y + 30)),
    100
  );
  expect(sectors).toHaveLength(12);
  for (const { volumeCc, v100Percent, d90Gy } of sectors) {
    expect(Math.abs(volumeCc / ((Math.PI * 4 * 3) / 12) - 1)).toBeLessThan(0.03);
    expect(Math.abs(v100Percent - 25)).toBeLessThan(1);
    expect(Math.abs(d90Gy - (200 - 200 * Math.sqrt(0.9)))).toBeLessThan(1);
  }
});

test('the share outside the target is one of strength, not of seeds', () => {
  const plan = freePlan([
    seedAt([7, -30, 0], 0.6),
    seedAt([28, -30, 0], 0.1),
    seedAt([8, -30, 16], 0.3),
  ]);
  const { seedCount, strengthPercent } = postImplantOf(plan, anatomy).outsideTarget;
  expect([seedCount, strengthPercent]).toEqual([2, expect.closeTo(40)]);
});

test('an implant has its own goals, and seeds in columns keep those of a pre-plan', () => {
  const goalsOf = plan => evaluate(plan, anatomy).indices.flatMap(index => index.goal || []);
  const [scattered, columns] = [0.3, 0].map(by => loose([5, -30, 0], [5 + by, -30, 10]));
  expect(goalsOf(scattered)).toEqual(['≥ 85', '≥ 129.6']);
  expect(goalsOf(withChanges(scattered, { postImplant: { targetV100MinPercent: 92 } }))[0]).toBe(
    '≥ 92'
  );
  expect(goalsOf(columns)[0]).toBe('≥ 99');
  expect(goalsOf(withChanges(columns, { postImplant: { stage: 'post-implant' } }))[0]).toBe('≥ 85');
  expect(afterImplant(withChanges(scattered, { postImplant: { stage: 'pre-plan' } }))).toBeNull();
});

test('days are counted across a leap day, and an impossible order is warned of', () => {
  const scanned = withDetection(loose([5, -30, 0]), { scanDate: '20280315' });
  const on = implantDate => withChanges(scanned, { order: { implantDate } });
  expect(datesOf(scanned).daysSinceImplant).toBeNull();
  expect(datesOf(on('2028-02-14')).daysSinceImplant).toBe(30);
  expect(detectionWarnings(on('2028-03-15'))).toEqual([]);
  expect(detectionWarnings(on('2028-03-16')).join()).toMatch(/before the implant date/);
});

test('corrections settle doubts, change the count, and are stored', () => {
  const [a, b, c, spot] = [0, 5, 10, 15].map(x => [x, -30, 0]);
  const uncertainSpots = [a, b, c, spot].map(positionMm => ({
    positionMm,
    isSeed: positionMm !== spot,
    reason: '?',
  }));
  const found = withDetection(loose(a, b, c), { implantedCount: 4, uncertainSpots });
  expect(planWarnings(found, anatomy).join()).toMatch(/3 uncertain seeds.*1 seed missing/);
  expect(reachVerdict(found, anatomy, evaluate(found, anatomy)).caveats).toContain(
    'seeds in doubt'
  );
  const plan = deleteSeed(
    moveSeed(addSeed(markReviewed(found, a), [15.004, -31, 0]), 1, [6, -30, 1]),
    2
  );
  expect(plan.seeds.map(seed => seed.positionMm)).toEqual([a, [6, -30, 1], [15, -31, 0]]);
  expect(plan.detection).toMatchObject({ uncertainSpots: [], corrections: 3 });
  expect(planWarnings(withDetection(plan, { implantedCount: 2 }), anatomy).join()).toMatch(
    /1 seed extra.*3 corrections/
  );
  expect(parseStoredPlan(JSON.stringify(toStoredPlan(found)))).toEqual(found);
});
