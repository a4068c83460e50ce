import { mean } from 'd3-array';
import { anatomyOf, phantomStructures } from '../../../test/support/structures';
import { advisedOutcome } from '../evaluate';
import {
  findViolations,
  holeLabel,
  leftOnTray,
  loadOf,
  needleAt,
  numbered,
  recordImplanted,
  seedsOf,
  startImplant,
  waitingNeedles,
  withChanges,
  withNeedles,
} from '../implant';
import { optimize } from '../optimize';
import { resolveSettings } from '../settings';
import { readImplantedCsv, replanImplant } from './replan';

const AS_PLANNED = { leftMm: 0, posteriorMm: 0, deeperMm: 0 };
const expectedV100 = ({ displacement }) => displacement.v100Percent.mean;

describe.each([
  ['default', 0],
  ['strands', 3],
])('an implant of %s', (preset, marginMm) => {
  const anatomy = anatomyOf(phantomStructures(35), marginMm);
  const plan = optimize(anatomy, resolveSettings({ preset, displacement: { trials: 60 } }));
  const half = plan.needles.slice(0, plan.needles.length >> 1);
  const asPlanned = half.map(({ number }) => ({ needle: number, ...AS_PLANNED }));
  // Errors of under two sigma, all on the patient's right, which leave its anterior base cold.
  const implanted = half.map(({ number, column }) => ({
    needle: number,
    ...(column < 6 ? { leftMm: 2, posteriorMm: 3, deeperMm: -8 } : AS_PLANNED),
  }));
  const replan = replanImplant(plan, anatomy, { implanted });
  const loadOfNumber = (of, number) => loadOf(of.template, numbered(of.needles, number));

  test('carries on where the needles went as planned', () => {
    const { advice, carryOn } = replanImplant(plan, anatomy, { implanted: asPlanned });
    expect([advice, seedsOf(carryOn.plan)]).toEqual(['carry-on', seedsOf(plan)]);
  });

  test('leaves most needles alone after one needle went 2 mm aside and 10 mm too shallow', () => {
    const one = [{ ...asPlanned[0], leftMm: 2, deeperMm: -10 }, ...asPlanned.slice(1)];
    const { changes } = replanImplant(plan, anatomy, { implanted: one });
    expect(changes.filter(({ kind }) => kind !== 'new').length).toBeLessThanOrEqual(
      half.length / 2
    );
  });

  test('wins back coverage after usual errors, on the side that lost it', () => {
    const { advice, carryOn, newPlan } = replan;
    expect(advice).toBe('replan');
    expect(expectedV100(newPlan)).toBeGreaterThan(expectedV100(carryOn) + 0.3);
    expect(newPlan.evaluation.metrics.target.v100Percent).toBeGreaterThan(
      carryOn.evaluation.metrics.target.v100Percent
    );
    const anterior = waitingNeedles(newPlan.plan).filter(({ row }) => row > half.at(-1).row);
    expect(mean(anterior, ({ column }) => column)).toBeLessThan(6);
    expect(
      findViolations(newPlan.plan, anatomy).filter(({ needle }) => !needle?.implanted)
    ).toEqual([]);
  });

  test('keeps the implanted needles, and the load of every number, and lists all that changed', () => {
    const [before, after] = [replan.carryOn.plan, replan.newPlan.plan];
    expect(after.needles.slice(0, half.length)).toEqual(before.needles.slice(0, half.length));
    for (const { number } of after.needles.filter(needle => needle.number <= plan.needles.length))
      expect(loadOfNumber(after, number)).toEqual(loadOfNumber(plan, number));
    const differing = after.implant.loaded
      .map(({ number }) => number)
      .filter(
        number =>
          JSON.stringify(numbered(before.needles, number)) !==
          JSON.stringify(numbered(after.needles, number))
      );
    expect(replan.changes.map(change => change.needle)).toEqual(differing);
  });

  test('with the loaded needles only, uses no other, and is never expected to do worse', () => {
    const loaded = replanImplant(plan, anatomy, { implanted, loadedOnly: true });
    const after = loaded.newPlan.plan;
    for (const { number } of after.needles)
      expect(loadOfNumber(after, number)).toEqual(loadOfNumber(plan, number));
    expect(expectedV100(advisedOutcome(loaded))).toBeGreaterThan(
      expectedV100(loaded.carryOn) - 0.1
    );
  });

  test('takes back from the tray the needles that were left out', () => {
    const started = asPlanned.reduce(recordImplanted, startImplant(plan));
    const short = withNeedles(started, started.needles.slice(0, -2));
    expect(leftOnTray(short)).toHaveLength(2);
    const { advice, newPlan, changes } = replanImplant(short, anatomy, { loadedOnly: true });
    expect([advice, leftOnTray(newPlan.plan)]).toEqual(['replan', []]);
    expect(changes.filter(({ kind }) => kind === 'from tray').map(({ needle }) => needle)).toEqual(
      plan.needles.slice(-2).map(({ number }) => number)
    );
  });

  test('leaves a hole that turns out to be blocked', () => {
    const last = plan.needles.at(-1);
    const blocked = withChanges(plan, {
      rules: { blockedHoles: [holeLabel(plan.template, last)] },
    });
    const { advice, newPlan } = replanImplant(blocked, anatomy, { implanted: asPlanned });
    expect([advice, needleAt(newPlan.plan.needles, last)]).toEqual(['replan', undefined]);
  });

  test('once every needle is in, adds needles to a cold spot if the limit allows', () => {
    const all = plan.needles.map(({ number }) => ({ needle: number, ...AS_PLANNED, deeperMm: -8 }));
    const added = (of, options = {}) =>
      waitingNeedles(
        advisedOutcome(replanImplant(of, anatomy, { implanted: all, ...options })).plan
      );
    expect(added(plan)[0].number).toBe(plan.needles.length + 1);
    expect(added(plan, { loadedOnly: true })).toEqual([]);
    expect(added(withChanges(plan, { rules: { maxNeedles: plan.needles.length } }))).toEqual([]);
  });

  test('refuses by row what cannot be', () => {
    const read = rows => () =>
      readImplantedCsv(`needle,left_mm,posterior_mm,deeper_mm\n1,0,0,0\n${rows}`, plan);
    expect(read('2,1,-2,3')()[1]).toEqual({ needle: 2, leftMm: 1, posteriorMm: -2, deeperMm: 3 });
    expect(read('99,0,0,0')).toThrow(/Row 3 .* no needle 99/);
    expect(read('\n2,0,40,0')).toThrow(/Row 4 .* posterior error of 40 mm/);
    expect(read('1,0,0,2')).toThrow(/Row 3 .* Needle 1 is implanted already/);
  });
});
