import { rawDicom } from '../../../test/support/rawDicom';
import { phantomStructures } from '../../../test/support/structures';
import { VENDOR_SEEDS, vendorDose, vendorPlans } from '../../../test/support/vendorPlans';
import { evaluateImplant } from '../../index';

const structures = phantomStructures();
const channelsOf = plan =>
  plan.ApplicationSetupSequence.flatMap(setup => setup.ChannelSequence ?? []);
const check = (rtPlan, { rtDose, settings } = {}) =>
  evaluateImplant(
    {
      rtStruct: rawDicom(structures),
      rtPlan: rawDicom(rtPlan),
      rtDose: rtDose && rawDicom(rtDose),
    },
    { displacement: { trials: 20 }, ...settings }
  );

describe('a plan that does not call itself permanent', () => {
  const lasting = time => {
    const { oncentra } = vendorPlans(structures);
    channelsOf(oncentra).forEach(channel => (channel.ChannelTotalTime = time));
    return check(oncentra).warnings.join();
  };

  test.each([2100, 85, 600, 86_400])('is declined if it lasts %d s', time => {
    expect(() => lasting(time)).toThrow(/temporary implant/);
  });

  test.each([2056.7, 85.7, null])('is warned of if its time is %s', time => {
    expect(lasting(time)).toMatch(/may not be permanent/);
  });

  test('is trusted if it lasts for the mean life in seconds', () => {
    expect(lasting(7_404_142)).not.toMatch(/permanent/);
  });
});

const changed = change => {
  const { variSeed } = vendorPlans(structures);
  change(variSeed);
  return variSeed;
};
const place = (channel, position) =>
  channel.BrachyControlPointSequence.forEach(point => (point.ControlPoint3DPosition = position));

test('seeds that are stored twice, or lie on one spot, are put in doubt', () => {
  const twice = changed(plan =>
    plan.ApplicationSetupSequence.push(...plan.ApplicationSetupSequence)
  );
  const heaped = changed(plan =>
    channelsOf(plan)
      .slice(0, 3)
      .forEach(channel => place(channel, [0, 0, 0]))
  );
  const [doubled, onOneSpot, plain] = [twice, heaped, changed(() => {})].map(plan => check(plan));
  expect(doubled.warnings.join()).toMatch(/Every seed stands twice.*doubled/);
  expect(onOneSpot.warnings.join()).toMatch(/3 seeds lie on one spot, at \(0.0, 0.0, 0.0\)/);
  expect(
    [doubled, onOneSpot, plain].map(({ verdict }) => verdict.caveats.includes('seeds in doubt'))
  ).toEqual([true, true, false]);
});

test('mixed strengths are each named, with their number of seeds', () => {
  const mixed = changed(plan => {
    plan.SourceSequence.push({
      ...plan.SourceSequence[0],
      SourceNumber: 77,
      ReferenceAirKermaRate: 0.3,
    });
    channelsOf(plan)
      .slice(0, 2)
      .forEach(channel => (channel.ReferencedSourceNumber = 77));
  });
  expect(check(mixed).notes.join()).toContain(
    `2 seeds of 0.3 U and ${VENDOR_SEEDS.length - 2} of 0.6 U`
  );
});

test('a prescription in cGy is named as the cause, and one that the user gives is used', () => {
  const plan = changed(
    content =>
      (content.DoseReferenceSequence = [
        { DoseReferenceType: 'TARGET', TargetPrescriptionDose: 11000 },
      ])
  );
  expect(() => check(plan)).toThrow(/as 11000 Gy.*cGy, and mean 110 Gy.*Give the prescription/);
  expect(check(plan, { settings: { prescriptionGy: 110 } })).toMatchObject({
    settings: { prescriptionGy: 110 },
    verdict: { caveats: [] },
  });
});

test.each([
  [{ FrameOfReferenceUID: '1.2.9' }, /different frame of reference/],
  [{ PixelData: undefined }, /no dose grid/],
  [{ DoseUnits: 'RELATIVE' }, /units are "RELATIVE"/],
])('a plan is evaluated without an RT Dose that has %j', (fault, cause) => {
  const plan = changed(() => {});
  const result = check(plan, {
    rtDose: vendorDose(
      structures,
      plan.SOPInstanceUID,
      points => points.slice(0, points.length / 3).fill(1),
      fault
    ),
  });
  expect(result.warnings.at(-1)).toMatch(cause);
  expect(result.warnings.at(-1)).toMatch(/evaluated without the RT Dose/);
  expect([result.doseComparison, result.metrics]).toEqual([undefined, check(plan).metrics]);
});
