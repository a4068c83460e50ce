import fc from 'fast-check';
import {
  circle,
  handPlan,
  PLANES,
  QUICK,
  roi,
  square,
  steps,
  structureSet,
} from '../../../test/support/structures';
import { structureIn } from '../anatomy';
import { dvhsOfField, evaluate } from '../evaluate';
import { goalProblems } from '../evaluate/advice';
import { judgeIndices } from '../evaluate/judge';
import { solidContains } from '../geometry';
import { closedHoles, holeLabel, seedsOf, findViolations } from '../implant';
import { optimize } from '../optimize';
import { anatomyOf, applyChanges, parseRoiGoal, resolveSettings } from '../settings';
import { findConflicts } from './conflicts';

// A 40 × 40 × 32.5 mm gland. The lesion is a 10 × 10 × 12.5 mm block in its left back corner.
const set = structureSet(
  roi(
    'Prostate',
    PLANES.map(z => square(20, z))
  ),
  roi(
    'Urethra',
    PLANES.map(z => circle(3, z))
  ),
  roi(
    'Rectum',
    PLANES.map(z => square(10, z, [0, 34]))
  ),
  roi(
    'DIL',
    steps(-20, -10, 2.5).map(z => square(5, z, [13, 13]))
  ),
  roi(
    'PTV',
    steps(-32.5, 2.5, 2.5).map(z => square(22, z))
  ),
  roi(
    'Bladder neck',
    steps(5, 15, 2.5).map(z => square(8, z))
  ),
  roi(
    'Arch',
    steps(-45, -40, 2.5).map(z => square(9, z, [-15, -15]))
  ),
  roi('Nothing', [])
);
const under = changes => {
  const settings = resolveSettings({ ...QUICK, ...changes });
  return { settings, anatomy: anatomyOf(set, settings) };
};
const withGoals = (...texts) => under({ roiGoals: texts.map(parseRoiGoal) });
const planned = ({ anatomy, settings }) => {
  const plan = optimize(anatomy, settings);
  return { plan, ...evaluate(plan, anatomy) };
};
const linear = points =>
  Float64Array.from({ length: points.length / 3 }, (_, i) => 220 + 5 * points[3 * i]);

describe('a goal on any ROI', () => {
  // The bladder neck is 3.2 cc, and gets 180 to 260 Gy, evenly.
  test.each([
    ['V150 <= 50%', 55, '≤ 50', false],
    ['V240Gy <= 1cc', 0.8, '≤ 1', true],
    ['D25 >= 230Gy', 240, '≥ 230', true],
    ['D2cc <= 140%', 210, '≤ 201.6', false],
  ])('%s, in a linear field', (text, value, goal, met) => {
    const { anatomy, settings } = withGoals(`bladder NECK: ${text}`);
    const judged = judgeIndices(anatomy, dvhsOfField(anatomy, linear), settings).at(-1);
    expect(judged).toMatchObject({ goal, met, structure: { name: 'Bladder neck' } });
    expect(judged.value / value).toBeCloseTo(1, 2);
  });

  test('is optimized, unless its weight is zero', () => {
    const dose = weight =>
      planned(
        under({ roiGoals: [{ roi: 'Bladder neck', index: 'D0.1cc', max: 60, unit: '%', weight }] })
      ).indices.at(-1);
    expect([dose(0).met, dose(3).met]).toEqual([false, true]);
  });

  test('on an ROI that is missing, empty or too small is named, and the rest is planned', () => {
    const { anatomy, settings } = withGoals(
      'Bulb: D90 <= 50Gy',
      'Nothing: V100 <= 1cc',
      'DIL: D2cc >= 1Gy'
    );
    expect(goalProblems(settings, anatomy, planned({ anatomy, settings }))).toEqual([
      'Bulb D90 ≤ 50 Gy was not judged: there is no ROI "Bulb".',
      'Nothing V100 ≤ 1 cc was not judged: "Nothing" is empty: it has no contours.',
      'DIL D2cc ≥ 1 Gy was not judged: "DIL" is only 1.25 cc.',
    ]);
  });

  test.each([
    [{ roi: 'A', index: 'Dmost', max: 1, unit: 'Gy' }, /V150, V200Gy, D90, D2cc, Dmax or Dmin/],
    [{ roi: 'A', index: 'V100', max: 1, unit: 'Gy' }, /"A" V100 is a volume/],
    [{ roi: 'A', index: 'D90', max: 1 }, /unit.*must be "%", "cc" or "Gy"/],
    [{ roi: 'A', index: 'D90', min: 2, max: 1, unit: 'Gy' }, /min of 2 above its max of 1/],
    [{ roi: 'A', index: 'D90', unit: 'Gy' }, /needs a min or a max/],
  ])('%j is refused', (goal, message) => {
    expect(() => resolveSettings({ roiGoals: [goal] })).toThrow(message);
  });
});

describe('goals that contradict each other', () => {
  test('on one structure are refused, by name', () => {
    expect(() => planned(withGoals('DIL: D90 >= 200Gy', 'DIL: V100 <= 50%'))).toThrow(
      'The goals DIL D90 ≥ 200 Gy and DIL V100 ≤ 50 % contradict each other.'
    );
  });

  test('through an overlap are named, and apart they do not', () => {
    const messages = text => {
      const { settings, anatomy } = withGoals(text);
      return findConflicts(settings, anatomy).map(({ message }) => message);
    };
    expect(messages('DIL: V100 <= 10%')).toEqual([
      expect.stringMatching(/Target V100 ≥ 99 % and DIL V100 ≤ 10 %.*overlap/),
    ]);
    expect(messages('Bladder neck: V100 <= 10%')).toEqual([]);
  });

  test('never include two that one dose meets', () => {
    const percent = fc.integer({ min: 5, max: 95 });
    const doseTo = share => 260 - 0.8 * share;
    fc.assert(
      fc.property(percent, percent, (a, b) => {
        const { settings, anatomy } = withGoals(
          `Bladder neck: D${a} >= ${doseTo(a)}Gy`,
          `Bladder neck: V${doseTo(b)}Gy <= ${b}%`
        );
        expect(findConflicts(settings, anatomy)).toEqual([]);
      }),
      { seed: 3, numRuns: 25 }
    );
  });
});

describe('a PTV', () => {
  test('that is drawn takes the goals and the place of the margin, and the gland is reported too', () => {
    const { metrics, indices } = planned(under({ structures: { ptv: 'ptv', targetMarginMm: 5 } }));
    expect([metrics.target.volumeCc, metrics.ptv.volumeCc]).toEqual([
      expect.closeTo(52),
      expect.closeTo(72.6),
    ]);
    expect(metrics.grownTarget).toEqual(metrics.ptv);
    expect(
      indices.filter(({ name, goal }) => name === 'V100' && goal).map(({ label }) => label)
    ).toEqual(['PTV V100', 'Rectum V100']);
  });

  test('from margins reaches as far as each direction says', () => {
    const structures = {
      marginSidesMm: 4,
      marginFrontMm: 2,
      marginBackMm: 1,
      marginBaseMm: 0,
      marginApexMm: 6,
    };
    const { min, max } = structureIn(under({ structures }).anatomy, 'ptv').solid.box;
    [...min, ...max].forEach((mm, i) =>
      expect(Math.abs(mm - [-24, -22, -37.25, 24, 21, 1.25][i])).toBeLessThan(0.31)
    );
  });

  test.each([
    ['Nothing', /"Nothing" is empty.*cannot be the PTV/],
    ['Prostate', /already the target/],
    ['CTV', /no ROI "CTV" to use as the PTV.*Choose the PTV/],
  ])('"%s" is refused', (ptv, message) => {
    expect(() => under({ structures: { ptv } })).toThrow(message);
  });
});

describe('a boost', () => {
  test('puts 150 % on the lesion', () => {
    const { metrics, indices } = planned(under({ structures: { boost: 'DIL' } }));
    expect(metrics.boost.v150Percent).toBeGreaterThan(95);
    expect(indices.find(({ label }) => label === 'Boost V150').goal).toBe('≥ 95');
  });

  test("eases the preset's hot-spot goals while it lasts, and never the user's", () => {
    const plain = resolveSettings({ goals: { targetV200MaxPercent: 18 } });
    const boosted = applyChanges(plain, { structures: { boost: 'DIL' } });
    expect(boosted.goals).toMatchObject({ targetV150MaxPercent: 56, targetV200MaxPercent: 18 });
    expect(applyChanges(boosted, { structures: { boost: null } })).toEqual(plain);
  });
});

describe('part of the gland', () => {
  test.each([
    ['left', [10, 0, -15]],
    ['front', [0, -10, -15]],
    ['apex', [10, 10, -25]],
  ])('the %s half is half of it', (part, inside) => {
    const { solid } = under({ structures: { part } }).anatomy.target;
    const opposite = [-inside[0], -inside[1], -30 - inside[2]];
    expect([solid.volumeCc, solidContains(solid, inside), solidContains(solid, opposite)]).toEqual([
      expect.closeTo(26),
      true,
      false,
    ]);
  });

  test.each([{ part: 'left' }, { target: 'DIL' }])(
    '%j is covered, and the urethra spared',
    structures => {
      const chosen = under({ structures });
      const { plan, metrics } = planned(chosen);
      expect(metrics.target.v100Percent).toBeGreaterThan(98);
      expect(metrics.gland.v100Percent).toBeLessThan(75);
      expect(metrics.urethra.v150Percent).toBeLessThan(1);
      expect(Math.min(...seedsOf(plan).map(seed => seed.positionMm[0]))).toBeGreaterThanOrEqual(-3);
      // The template stays on the whole gland.
      expect([plan.template.middleXMm, plan.template.firstRowYMm]).toEqual([0, 20]);
    }
  );
});

describe('a no-needle structure', () => {
  const chosen = under({ structures: { noNeedles: ['Arch', 'Bladder neck', 'Pubis'] } });

  test('closes the holes behind it, and not those that only point at it', () => {
    const { template } = handPlan([]);
    expect(
      closedHoles({ ...chosen, template })
        .map(hole => holeLabel(template, hole))
        .sort()
    ).toEqual(['B', 'b', 'C'].flatMap(column => ['4', '4.5', '5'].map(row => column + row)).sort());
  });

  test('is kept by the optimizer, flagged after a hand edit, and named if it is missing', () => {
    const { plan, unjudged } = planned(chosen);
    expect(seedsOf(plan).filter(({ positionMm: [x, y] }) => x < -6 && y < -6)).toEqual([]);
    expect(
      findViolations(handPlan([[3, 7, [1, 3]]]), chosen.anatomy).map(({ message }) => message)
    ).toEqual(['Needle b4.5 passes within 1 mm of "Arch".']);
    expect(unjudged).toEqual([
      { what: 'No needle through Pubis', reason: 'there is no ROI "Pubis"' },
    ]);
  });
});
