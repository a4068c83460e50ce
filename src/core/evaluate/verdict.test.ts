import { cylinder, gland, LEVELS, rectum, urethra } from '../../../test/support/pelvis';
import { handPlan, steps, structureSet } from '../../../test/support/structures';
import { buildAnatomy } from '../anatomy';
import { buildCase } from '../case';
import { studyOf } from '../dicom';
import { planJson, planReport } from '../report';
import { assessPlan } from '../workflow';

/** Goals that a few needles meet. */
const EASY = {
  targetV100MinPercent: 50,
  targetD90MinPercent: 50,
  targetV150MaxPercent: 100,
  targetV200MaxPercent: 100,
};
const RING = [
  [4, 1],
  [8, 1],
  [4, 5],
  [8, 5],
  [3, 3],
  [9, 3],
  [6, 6],
  [6, 1],
].map(([column, row]) => [column, row, [0, 2, 4, 6, 7]]);

function assess(rois, changes = {}, needles = RING) {
  const anatomy = buildAnatomy(structureSet(...rois));
  const plan = handPlan(needles, { goals: EASY, ...changes }, anatomy);
  return assessPlan({ plan, anatomy, patientCase: buildCase([]), displacement: null });
}
const verdictOf = result => result.verdict;
const renderOutputs = result => [planReport(result, studyOf(new Map()), null), planJson(result)];
const USUAL = [gland(), urethra(), rectum()];

test('goals are met when all are judged and nothing is amiss', () => {
  const result = assess(USUAL);
  expect(verdictOf(result)).toEqual({
    status: 'met',
    summary: 'Goals met',
    missed: [],
    caveats: [],
    reasons: [],
  });
  for (const paper of renderOutputs(result)) expect(paper).toContain('Goals met');
});

test.each([
  ['3 goals not judged', [gland(), rectum()], {}],
  ['3 goals not judged', [gland(), urethra()], {}],
  ['1 goal not judged', [gland(), urethra(), cylinder('Rectum', 3, [0, 34])], {}],
  [
    '1 goal not judged',
    USUAL,
    { roiGoals: [{ roi: 'Bladder', index: 'D2cc', max: 100, unit: 'Gy' }] },
  ],
  ['1 hard rule broken', USUAL, { rules: { maxNeedles: 7 } }],
  ['anatomy in doubt', [gland(), urethra('Urethra', LEVELS.slice(0, 5)), rectum()], {}],
])('with %s, no paper says that goals are met', (caveat, rois, changes) => {
  const result = assess(rois, changes);
  expect(verdictOf(result)).toMatchObject({
    status: 'unconfirmed',
    caveats: [caveat],
    reasons: [expect.any(String)],
  });
  for (const paper of renderOutputs(result)) {
    expect(paper).not.toMatch(/goals met/i);
    expect(paper).toContain(`no goal missed, but ${caveat.replace('in doubt', 'needs review')}`);
  }
});

test('a missed goal is named with all else that is amiss', () => {
  const verdict = verdictOf(
    assess([gland(), urethra()], { goals: { ...EASY, targetV100MinPercent: 100 } })
  );
  expect(verdict).toMatchObject({
    status: 'missed',
    missed: ['Target V100'],
    summary: '1 goal missed, 3 goals not judged',
  });
});

test('a long catheter does not dilute the figures that the urethra is judged by', () => {
  const [short, long] = [LEVELS, steps(-100, 40, 2.5)].map(
    levels => assess([gland(), urethra('Urethra', levels), rectum()]).evaluation
  );
  const judged = ({ indices }) => indices.find(index => index.name === 'D30' && index.goal).value;
  expect(judged(long)).toBeCloseTo(judged(short), 0);
  expect(long.metrics.urethra.d30Gy).toBeLessThan(0.8 * judged(short));
});

test('needles that break one rule alike get one warning', () => {
  const { warnings } = assess(USUAL, { rules: { maxSeedsInRow: 1 } });
  expect(warnings).toEqual([
    expect.stringMatching(/^Each of 8 needles \(.*\) has 2 seeds in a row/),
  ]);
});
